import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { project, race, shell } from './testing/command.ts';

const slow = { timeout: 300_000 };
const lineOf = ({ site }) =>
  site.frames
    .filter(({ file, isLibrary }) => file && !isLibrary)
    .map(({ file, line }) => `${file}:${line}`);

const store = `import { writeFileSync } from 'node:fs';
interface Settings {
  text: string;
}
export function save({ text }: Settings): void {
  writeFileSync('settings', text);
}`;

test.for([
  {
    lines: ['lib/store.ts:6', 'main.ts:2'],
    files: {
      'main.ts': "import { save } from './lib/store.js';\nsave({ text: 'new' as string });",
      'lib/store.ts': store,
    },
  },
  {
    lines: ['app/lib/störe.py:5', 'app/main.py:6'],
    files: {
      'app/main.py': `\ufeffimport os, sys\r\nfrom lib import (  # ours\r\n  save)\r\nassert sorted(os.listdir()) == ['etc', 'settings'] and sys.argv[0] == 'app/main.py'\r\nif __name__ == '__main__':\r\n    save('new 🙂')\r\n`,
      'app/lib/__init__.py': 'from .störe import save',
      'app/lib/störe.py': `from pathlib import Path\nimport plain.names as names\n\ndef save(text):\n    Path(names.FILE).write_text(text, 'utf-8')`,
      'app/plain/names.py': "FILE = 'settings'",
    },
  },
  {
    lines: ['lib/store.c:5', 'app/main.c:3'],
    files: {
      'app/main.c': '#include "../lib/store.h"\nint main(void) {\n  return save("new");\n}',
      'lib/store.h': 'int save(const char *text);',
      'include/names.h': '#define NAME "settings"',
      'lib/store.c': `#include <stdio.h>\n#include <names.h>\n#include "store.h"\nint save(const char *text) {\n  FILE *file = fopen(NAME, "w");\n  return !file || fputs(text, file) < 0 || fclose(file);\n}`,
    },
  },
])('a finding is at $lines, and can be replayed', slow, async ({ files, lines }) => {
  const [folder, [main]] = [project(files), Object.keys(files)];
  const flags = main.endsWith('.c') ? "--cflags '-I include'" : '';
  const found = await shell(folder, `stdlab race ${main} ${flags} --tree tree --only kill --json`);
  expect([found.code, found.stderr]).toEqual([1, '']);
  const { findings } = JSON.parse(found.stdout);
  expect(findings.map(lineOf)).toEqual([lines]);
  const again = await shell(folder, findings[0].replay);
  expect([again.code, again.stdout]).toEqual([1, expect.stringContaining(findings[0].title)]);
});

test('two faults through one line of Python’s library are two, beside __file__', slow, async () => {
  const source = `from pathlib import Path
here = Path(__file__).parent / 'tree'
(here / 'settings').write_text('new')
(here / 'etc/a.conf').write_text('new')`;
  const { stdout } = await race({ 'a.py': source }, '--tree tree --only kill --json');
  expect(JSON.parse(stdout).findings.map(lineOf)).toEqual([['a.py:3'], ['a.py:4']]);
});

test('a module beside a Python script comes before the library’s', slow, async () => {
  const files = {
    'a.py': "import json, token\nopen(token.NAME, 'w').write('new')",
    'token.py': "NAME = 'settings'",
  };
  const { stdout } = await race(files, '--tree tree --only kill --json');
  expect(JSON.parse(stdout).findings.map(lineOf)).toEqual([['a.py:2']]);
});

test('Python is given /tmp, unless it makes a tmp of its own', slow, async () => {
  const uses = "import tempfile\nassert tempfile.mkdtemp().startswith('/tmp/')";
  const makes = "import os\nif not os.path.exists('tmp'):\n    os.mkdir('tmp')";
  for (const [source, code] of [
    [uses, 0],
    [makes, 1],
  ])
    expect((await race({ 'a.py': source }, '--only copy')).code).toBe(code);
});

test('careful Python has no finding', slow, async () => {
  const source = `import os, tempfile
with tempfile.NamedTemporaryFile('w', dir='.', delete=False) as file:
    file.write('new')
    file.flush()
    os.fsync(file.fileno())
os.replace(file.name, 'settings')`;
  expect(await race({ 'a.py': source }, '--tree tree --only kill,copy')).toMatchObject({ code: 0 });
});

test.for(['sourceMap', 'inlineSourceMap', 'damaged'])('a built script with %s', async (kind) => {
  const { outputText, sourceMapText } = ts.transpileModule(`${store}\nsave({ text: 'new' });`, {
    fileName: 'store.ts',
    compilerOptions: {
      [kind.replace('damaged', 'sourceMap')]: true,
      module: 'esnext',
      sourceRoot: '../src',
    },
  });
  const map = kind === 'sourceMap' ? sourceMapText : '{';
  const files = { 'dist/store.js': outputText, 'dist/store.js.map': map };
  const { stdout } = await race(files, '--tree tree --only kill --json');
  expect(lineOf(JSON.parse(stdout).findings[0])[0]).toBe(
    kind === 'damaged' ? 'dist/store.js:3' : 'src/store.ts:6',
  );
});

describe('bad input gets one line, and exit 2', () => {
  test.for([
    [{ 'a.ts': '\nconst a: = 1;' }, /^a\.ts:2: SyntaxError/],
    [{ 'a.py': 'import b', 'b.py': '\ndef f(:' }, /^b\.py:2: SyntaxError/],
    [{ 'a.py': '\n\nimport absent' }, /^a\.py:3: .*No module named 'absent'/],
    [{ 'a.c': '\n#include "absent.h"' }, /^a\.c:2:10: .*'absent.h' file not found/],
    [{ 'a.c': 'int save(void);\nint main(void) { return save(); }' }, /^Nothing defines save\b/],
    [{ 'a.py': 'import os\nos.fork()' }, /^a\.py:2: .*os.fork is not available under WASI/],
    [{ 'a.rs': '' }, /^race takes JavaScript/],
  ])('%j', slow, async ([files, message]) => {
    const { code, stdout, stderr } = await race(files);
    expect([code, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^stdlab: .*\n$/)]);
    expect(stderr.slice('stdlab: '.length)).toMatch(message);
  });
});
