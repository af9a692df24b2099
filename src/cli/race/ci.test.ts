import fs from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { project, race, shell } from './testing/command.ts';

const save = (name) => `require('fs').writeFileSync('${name}', 'new');\n`;
const racing = (folder) => (rest) =>
  shell(folder, `unset GITHUB_WORKSPACE; stdlab race --tree tree --only kill ${rest}`);

test('a baseline accepts what is known, fails on what is new, and names what is gone', async () => {
  const folder = project({ 'src/a.cjs': save('settings'), 'b.cjs': save('etc/b.conf') });
  const run = (rest) => racing(folder)(`${rest} --baseline ci/known.json`);
  const known = () => JSON.parse(fs.readFileSync(`${folder}/ci/known.json`, 'utf8')).findings;
  expect(await run('b.cjs')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no baseline'),
  });
  for (const file of ['src/a.cjs', 'b.cjs'])
    expect((await run(`${file} --update-baseline`)).code).toBe(0);
  expect(known().map(({ program }) => program)).toEqual(['a.cjs', 'b.cjs']);

  fs.renameSync(`${folder}/src`, `${folder}/moved`);
  const edit = (source) => fs.writeFileSync(`${folder}/moved/a.cjs`, source);
  edit(`\n\nrequire('fs').statSync('etc');\n${save('settings')}`);
  expect(await run('moved/a.cjs')).toMatchObject({
    code: 0,
    stdout: expect.not.stringContaining('First'),
  });

  edit(save('etc/a.conf'));
  const { code, stdout } = await run('moved/a.cjs');
  expect([code, stdout]).toEqual([1, expect.stringContaining(`${known()[0].id} no longer occurs`)]);
  expect(stdout).toMatch(/^First finding: moved\/a.cjs:1: A file is left half changed/);

  edit('throw 1');
  const before = known();
  expect([(await run('moved/a.cjs --update-baseline')).code, known()]).toEqual([2, before]);
});

test.for(['', '--update-baseline'])('a damaged baseline is left as it is %s', async (flag) => {
  const folder = project({ 'a.cjs': save('settings'), 'known.json': '{\n"format"\n:' });
  const { code, stderr } = await racing(folder)(`a.cjs --baseline known.json ${flag}`);
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/^stdlab: known.json: .*not JSON.*\n$/),
  ]);
  expect(fs.readFileSync(`${folder}/known.json`, 'utf8')).toBe('{\n"format"\n:');
});

test('SARIF passes its schema, with new, accepted and unproved results', async () => {
  const require = createRequire(import.meta.url);
  const isValid = new Ajv({ schemaId: 'id', meta: false, validateSchema: false }).compile(
    require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'),
  );
  const folder = project({ 'é #1.cjs': save('settings'), 'none.cjs': '' });
  await racing(folder)("'é #1.cjs' --baseline known.json --update-baseline");
  fs.appendFileSync(`${folder}/é #1.cjs`, save('etc/a.conf'));
  const sarifOf = async (rest, exitCode) => {
    const { code, stdout } = await racing(folder)(`${rest} --format sarif`);
    const log = JSON.parse(stdout);
    expect([code, isValid(log), isValid.errors]).toEqual([exitCode, true, null]);
    expect(isValid({ ...log, runs: [{ ...log.runs[0], results: [{}] }] })).toBe(false);
    return log.runs[0];
  };
  const at = (startLine) => [
    { physicalLocation: { artifactLocation: { uri: '%C3%A9%20%231.cjs' }, region: { startLine } } },
  ];
  expect((await sarifOf("'é #1.cjs' --baseline known.json", 1)).results).toMatchObject([
    { baselineState: 'new', locations: at(2), suppressions: [] },
    { baselineState: 'unchanged', locations: at(1), suppressions: [{ kind: 'external' }] },
  ]);
  expect((await sarifOf('none.cjs', 2)).invocations[0].executionSuccessful).toBe(false);
});

test('an annotation is one line, with its path from the top of the repository', async () => {
  const folder = project({ 'app/a,100%.cjs': `\n${save('settings')}` });
  const line = 'stdlab race a,* --tree ../tree --only kill --format github';
  const { code, stdout } = await shell(folder, `export GITHUB_WORKSPACE="$PWD"; cd app; ${line}`);
  expect([code, ...stdout.trimEnd().split('\n')]).toEqual([
    1,
    expect.stringMatching(/^::error file=app\/a%2C100%25.cjs,line=2,title=[^,:]+::.*%0AReplay: /),
    expect.stringMatching(/^::notice .*Not safe: 1 finding/),
  ]);
});

test('--recover runs after a crash, in a replay too', async () => {
  const folder = project({
    'a.cjs': `const fs = require('fs');
      fs.writeFileSync('kept.tmp', fs.readFileSync('settings'));
      fs.renameSync('kept.tmp', 'kept');
      ${save('settings')} fs.unlinkSync('kept');`,
    'mends.py': "import os\nif os.path.exists('kept'):\n    os.replace('kept', 'settings')",
    'fails.cjs': "if (require('fs').existsSync('kept')) throw new Error('stuck');",
  });
  expect(await racing(folder)('a.cjs --recover mends.py')).toMatchObject({ code: 0 });
  const { findings } = JSON.parse(
    (await racing(folder)('a.cjs --recover fails.cjs --json')).stdout,
  );
  const { replay } = findings.find(({ stderr }) => stderr.includes('stuck'));
  expect(await shell(folder, replay)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('stuck'),
  });
}, 120_000);

const noLeftovers = "(_, tree) => [...tree.root.iterate()].length === 2 || 'a file is left over'";
test.for([
  ['check.mjs', `export default ${noLeftovers}`],
  ['check.cjs', `module.exports = ${noLeftovers}`],
  [
    'check.ts',
    `import type { Check } from 'stdlab/race';\nexport default (${noLeftovers}) satisfies Check`,
  ],
])('%s holds a program to its own invariant, in a replay too', async ([name, source]) => {
  const script = `${save('new')}require('fs').renameSync('new', 'settings');`;
  const folder = project({ 'a.cjs': script, [name]: source });
  const [{ cause, replay }] = JSON.parse(
    (await racing(folder)(`a.cjs --check ${name} --json`)).stdout,
  ).findings;
  const { code, stdout } = await shell(folder, replay);
  expect([cause, code, stdout]).toEqual([
    'check',
    1,
    expect.stringContaining('a file is left over'),
  ]);
});

test.for([
  ['--check absent.js', 'There is no file absent.js.'],
  ['--check broken.mjs', 'broken.mjs:2: SyntaxError: Unexpected token'],
  ['--check empty.mjs', 'empty.mjs must default-export a function of a result and its tree.'],
  ['--only kil', 'No threat is named "kil". Did you mean "kill"?'],
])('%s is refused in one line', async ([rest, message]) => {
  const files = { 'a.cjs': '', 'broken.mjs': '\nexport default )', 'empty.mjs': '' };
  expect(await race(files, rest)).toEqual({ code: 2, stdout: '', stderr: `stdlab: ${message}\n` });
});
