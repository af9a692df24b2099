import { readFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { kitOf, toolchainOf } from '../../scripts/testing/languages.ts';
import { FileSystem } from '../fs/index.ts';
import { explore, sweep } from '../race/index.ts';
import { runWasi } from '../wasi/index.ts';
import { languages } from './catalogue.ts';
import { exampleFilesOf } from './examples.ts';
import aboutC from './c/about.ts';
import aboutPython from './python/about.ts';
import { dataFiles, run, search, settings, slow, text } from './testing/helpers.ts';

/** Does what the terminal would for a language's command. */
async function command(language, args, fs, { directory = '/', stdin = '' } = {}) {
  const printed = { stdout: '', stderr: '' };
  const write = (stream, data) => (printed[stream] += typeof data === 'string' ? data : text(data));
  const input = new TextEncoder().encode(stdin);
  const { exitCode } = await (
    await toolchainOf(language)
  ).runCommand(await kitOf(language), {
    args,
    fs,
    directory,
    write,
    stdin: input,
    run: (program, options) =>
      runWasi(program, {
        ...options,
        ...settings,
        fs,
        stdin: input,
        onStdout: (bytes) => write('stdout', bytes),
        onStderr: (bytes) => write('stderr', bytes),
      }),
  });
  return { exitCode, ...printed };
}

test.each(
  languages.flatMap(({ id }) => Object.entries(exampleFilesOf(id)).map((file) => [...file, id])),
)('the example %s runs without a complaint', slow, async (_path, code, language) => {
  const { exitCode, stdout, stderr } = await run(language, code);
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
  expect(stdout).not.toBe('');
});

describe('C', slow, () => {
  test('an error in an included file is put at its line, and the file counts as an input', async () => {
    const fs = new FileSystem();
    fs.root.writeFile('util.h', '\nint twice(int n) { return m; }\n');
    const code = '#include "util.h"\nint main(void) { int unused; }';
    const build = await (await toolchainOf('c')).build(await kitOf('c'), code, fs);
    expect(build.program).toBeNull();
    expect(build.inputs.map((path) => path.replace('/./', '/'))).toContain('/util.h');
    expect(aboutC.problemsIn(stripVTControlCharacters(build.messages))).toMatchObject([
      { file: '/util.h', line: 2, column: 27, isWarning: false },
      { line: 2, column: 22, isWarning: true },
    ]);
    expect([...fs.inspect()].map(({ path }) => path)).not.toContain('/snippet.c');
  });

  test('a snippet with no main function says so', async () => {
    await expect(run('c', 'int mian(void) { return 0; }')).rejects.toThrow('no main function');
    expect((await run('c', 'int main(int n, char **words) { return n; }')).exitCode).toBe(1);
  });

  test('cc compiles and links several files in the working directory', async () => {
    const fs = new FileSystem();
    fs.root.makeDir('src');
    fs.root.writeFile('src/a b.c', '#include <math.h>\nint f(int n) { return sqrt(n) + EXTRA; }');
    fs.root.writeFile('src/main.c', 'int f(int); int main(void) { return f(49); }');
    const inSource = { directory: '/src' };
    expect(await command('c', ['-c', '-DEXTRA=2', 'a b.c'], fs, inSource)).toMatchObject({
      exitCode: 0,
    });
    expect(await command('c', ['main.c', 'a b.o', '-lm'], fs, inSource)).toMatchObject({
      exitCode: 0,
    });
    expect((await runWasi(fs.root.readFile('src/a.out'))).exitCode).toBe(9);

    const unlinked = await command('c', ['main.c', '-o', 'never'], fs, inSource);
    expect(unlinked).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('undefined symbol: f'),
    });
    expect(() => fs.root.statFile('src/never')).toThrow();
    expect((await command('c', ['absent.c'], fs)).stderr).toContain(
      "no such file or directory: 'absent.c'",
    );
  });

  test('WASI differs as the page says', async () => {
    const { stdout } = await run(
      'c',
      `#include <errno.h>\n#include <stdio.h>\n#include <unistd.h>
      int main(void) {
        volatile int *null = 0;
        *null = *null;
        printf("%d %zu %zu %d", ENOENT, sizeof(long), sizeof null, symlink("/data", "link"));
      }`,
    );
    expect(stdout).toBe('44 4 4 -1');
  });

  const counter = exampleFilesOf('c')['./c/examples/5-lost-update.c'];

  test('a finding names the lines of the two calls', async () => {
    const { findings } = await search(sweep, 'c', counter, { action: { run: {} } });
    const lines = findings.flatMap(({ before, after }) =>
      [before, after].map((site) => site?.frames.find(({ file }) => file === 'snippet.c')?.line),
    );
    expect(findings).not.toEqual([]);
    for (const line of lines)
      expect(counter.split('\n')[line - 1]).toMatch(/f(open|scanf|close)\(/);
  });

  test.each(['-gdwarf-4', '-gdwarf-5'])(
    'a stack has each function’s file and line with %s',
    async (flag) => {
      const fs = dataFiles();
      fs.root.makeDir('lib');
      fs.root.writeFile(
        'lib/drop.c',
        '#include <unistd.h>\n\nint drop(char *path) {\n  for (int n = 0; n < 9; n++);\n  return unlink(path);\n}',
      );
      fs.root.writeFile('main.c', 'int drop(char *);\nint main(void) {\n  drop("data/a.txt");\n}');
      await command('c', [flag, '-o', 'tidy', 'main.c', 'lib/drop.c'], fs);
      const { findings } = await sweep(fs.root.readFile('tidy'), { fs, action: { fail: 'EIO' } });
      expect(findings[0].after.frames).toEqual([
        { name: 'unlink' },
        { name: 'drop', file: 'lib/drop.c', line: 5, column: 10 },
        { name: 'main', file: 'main.c', line: 3, column: 3 },
      ]);
    },
  );

  test('damaged line tables never stop a program from being swept', async () => {
    const fs = dataFiles();
    const code = '#include <unistd.h>\nint main(void) { unlink("data/a.txt"); }';
    const { program } = await (await toolchainOf('c')).build(await kitOf('c'), code, fs);
    const start = Buffer.from(program).lastIndexOf('.debug_line') + '.debug_line'.length;
    for (let offset = 0; offset < 60; offset++) {
      const damaged = program.slice();
      damaged[start + offset] ^= offset % 2 ? 0xff : 0x81;
      const { findings } = await sweep(damaged, { fs, action: { fail: 'EIO' } });
      expect(findings[0].after.frames.map(({ name }) => name)).toEqual(['unlink', 'main']);
    }
  });

  test('a program that checks every call has no finding', async () => {
    const code = `#include <stdio.h>\n#include <sys/stat.h>
      int main(void) { if (mkdir("lock", 0777)) return perror("lock"), 1; puts("won"); }`;
    expect((await search(explore, 'c', code)).findings).toEqual([]);
  });
});

describe('Python', slow, () => {
  test.each([
    ['x = 1\nprint(x +)\n', { line: 2, message: expect.stringMatching(/^SyntaxError/) }],
    [
      'import json\n\njson.loads("{")\n',
      { line: 3, message: expect.stringContaining('JSONDecodeError') },
    ],
    [
      'try:\n    1 / 0\nexcept Exception:\n    [][0]\n',
      { line: 4, message: expect.stringMatching(/^IndexError/) },
    ],
    ['import broken\n', { file: '/broken.py', line: 2, message: 'KeyError: 1' }],
    ['def f(): f()\nf()', { line: 1, message: expect.stringMatching(/^RecursionError/) }],
  ])('the traceback of %j is put at its line', async (code, problem) => {
    const fs = new FileSystem();
    fs.root.writeFile('broken.py', '\n{}[1]\n');
    const before = fs.digest();
    const { exitCode, stderr } = await run('python', code, fs);
    expect(exitCode).toBe(1);
    expect(aboutPython.problemsIn(stripVTControlCharacters(stderr))).toEqual([problem]);
    expect(stderr).not.toMatch(/launch|<string>|wlr/);
    expect(fs.digest()).toBe(before);
  });

  test('a snippet starts as a script does', async () => {
    const code =
      'import sys\nprint(__name__, sys.argv, [n for n in dir() if n[0] != "_"])\nsys.exit(3)';
    expect(await run('python', code)).toEqual({
      exitCode: 3,
      stdout: "__main__ ['/snippet.py'] ['sys']\n",
      stderr: '',
    });
  });

  test.each([
    [['show.py', '-c', 'x'], '', "['show.py', '-c', 'x'] /work"],
    [['-Oc', 'import sys; print(sys.argv, __debug__)', 'a'], '', "['-c', 'a'] False"],
    [['-m', 'json.tool', '--compact'], '{"a": 1}', '{"a":1}'],
    [[], 'print(2 ** 10)', '1024'],
    [['--version'], '', 'Python 3.12.0'],
  ])('python %j', async (args, stdin, line) => {
    const fs = new FileSystem();
    fs.root.makeDir('work');
    fs.root.writeFile('work/show.py', 'import os, sys\nprint(sys.argv, os.getcwd())');
    const { stdout, stderr } = await command('python', args, fs, { directory: '/work', stdin });
    expect(stdout + stderr).toBe(`${line}\n`);
  });

  test('WASI differs as the page says', async () => {
    const code = `import errno, importlib, os, shutil, threading
def fails(act):
    try: act()
    except Exception: return True
print(errno.ENOENT, shutil.rmtree.avoids_symlink_attacks, fails(lambda: os.symlink("/data", "l")))
print(fails(threading.Thread().start), fails(lambda: __import__("subprocess").run("ls")), fails(lambda: __import__("socket").socket()))
print([name for name in "ssl ctypes fcntl mmap json".split() if not fails(lambda: importlib.import_module(name))])`;
    expect((await run('python', code)).stdout).toBe(
      "44 False True\nTrue True True\n['fcntl', 'json']\n",
    );
  });

  test('only the script’s own calls are points, and each has its function and line', async () => {
    const code = `import json, os\n\ndef größe(path):\n    if os.path.exists(path):\n\n        return os.stat(path).st_size\n\ngröße("data/a.txt")\n`;
    const { outcomes, findings } = await search(sweep, 'python', code, {
      action: { deleteTree: '/data' },
    });
    expect(outcomes.flatMap(({ points }) => points).length).toBeLessThanOrEqual(3);
    expect(findings).toMatchObject([{ verdict: 'spurious' }]);
    expect(findings[0].after.frames).toEqual([
      { name: 'größe', file: 'snippet.py', line: 6 },
      { name: '', file: 'snippet.py', line: 8 },
    ]);
  });

  test('a script that asks forgiveness has no finding', async () => {
    const code = `import os\ntry:\n    os.unlink("data/a.txt")\nexcept FileNotFoundError:\n    pass\n`;
    expect((await search(explore, 'python', code)).findings).toEqual([]);
  });
});

test('the guide on four libraries states what its Zig program prints, and shows its source', async () => {
  const guide = readFileSync('content/guides/four-libraries.md', 'utf8');
  const [, code, stated] = /```zig\n(.*?)```\s*```output\n(.*?)```/s.exec(guide);
  expect(readFileSync('wasm/zig/vanish.zig', 'utf8')).toContain(code);
  const options = { fs: new FileSystem(), args: ['vanish', '2000'], ...settings };
  expect(text((await runWasi(readFileSync('wasm/zig/vanish.wasm'), options)).stdout)).toBe(stated);
});
