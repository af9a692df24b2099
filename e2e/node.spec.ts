import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { globSync } from 'tinyglobby';
import { bundleScript } from '../scripts/build/bundle-script.ts';
import { fromRoot } from '../scripts/build/paths.ts';
import { expect, test } from './support/test.ts';

/** Each script begins at a line `=== name`, and each of its files at a line `--- path`. */
const scripts = readFileSync(fromRoot('e2e/fixtures/node-scripts.txt'), 'utf8')
  .split(/^=== /m)
  .slice(1)
  .map((section) => {
    const [name, ...files] = section.split(/^--- /m);
    return { name: name.trim(), files: files.map((file) => /^(.*)\n([^]*)/.exec(file).slice(1)) };
  });

/** The files under a folder, as pairs of a path and a text. */
const filesIn = (cwd, patterns = '**') =>
  globSync(patterns, { cwd, dot: true, followSymbolicLinks: false }).map((path) => [
    path,
    readFileSync(join(cwd, path), 'utf8'),
  ]);

async function runInRealNode({ files, args = [], stdin = '' }, before = []) {
  const cwd = await mkdtemp(join(tmpdir(), 'stdlab-script-'));
  for (const [path, text] of files) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const options = { cwd, input: stdin, encoding: 'utf8', env: {}, timeout: 60_000 };
  const { stdout, status } = spawnSync(
    process.execPath,
    [...before, files[0][0], ...args],
    options,
  );
  const result = { stdout, exitCode: status, files: Object.fromEntries(filesIn(cwd)) };
  await rm(cwd, { recursive: true });
  return result;
}

let runner;
test.describe.configure({ mode: 'default' });
test.beforeEach(async ({ page }) => {
  runner ??= await bundleScript('e2e/support/script-runner.ts', { globalName: 'runScript' });
  await page.addScriptTag({ content: runner });
});

async function runInSandbox(page, script) {
  const result = await page.evaluate((given) => globalThis.runScript(given), script);
  return { ...result, stdout: stripVTControlCharacters(result.stdout) };
}

async function expectAsInNode(page, script) {
  const expected = await runInRealNode(script);
  expect.soft(expected.stdout, `${script.name} prints something`).not.toBe('');
  const { stdout, exitCode, files, stderr, error } = await runInSandbox(page, script);
  const context = `${script.name}\n${stderr}${JSON.stringify(error) ?? ''}`;
  expect.soft({ stdout, exitCode, files }, context).toEqual(expected);
}

test('pasted scripts print, exit and leave files as they do in the real Node @main', async ({
  page,
}) => {
  expect(scripts.length).toBeGreaterThan(20);
  for (const script of scripts) await expectAsInNode(page, { ...script, pasted: true });
});

test('the same scripts do the same when they are redirected, as for stdlab race', async () => {
  const flags = [
    '--experimental-vm-modules',
    '--experimental-import-meta-resolve',
    '--no-warnings',
  ];
  const redirecting = [...flags, fromRoot('e2e/support/redirect-script.mjs')];
  for (const { name, files } of scripts) {
    // Modules come from the disk, so one that the script writes cannot be loaded.
    if (name.startsWith('require: folders')) continue;
    // Only the page rewrites a `catch`. The command ends such a loop from outside.
    const script = {
      name,
      files: files.map(([path, text]) => [
        path,
        text.replace('for (;;) try { process.exit', 'try { process.exit'),
      ]),
    };
    const { stdout } = await runInRealNode(script, redirecting);
    const expected = await runInRealNode(script);
    expect.soft(JSON.parse(stdout || '{}'), script.name).toEqual(expected);
  }
});

test('jobs that were waiting together come before an immediate, in the page too', async ({
  page,
}) => {
  const code = `const fs = require('fs');
    fs.access('.', () => (console.log('a'), setImmediate(console.log, 'immediate')));
    fs.access('.', () => console.log('b'));`;
  const { stdout } = await runInSandbox(page, { files: [['main.js', code]], pasted: true });
  expect(stdout).toBe('a\nb\nimmediate\n');
});

test('a script for the shell gets its arguments and its input', async ({ page }) => {
  const readers = [
    `console.log(require('fs').readFileSync(0, 'utf8'), process.argv.slice(2))`,
    `process.stdin.pipe(process.stdout)`,
    `require('readline').createInterface({ input: process.stdin }).on('line', console.log)`,
    `const options = { verbose: { type: 'boolean', short: 'v' } };
     console.log(require('util').parseArgs({ options, allowPositionals: true }))`,
  ];
  for (const name of readers) {
    const files = [['bin/main.js', `#!/usr/bin/env node\n${name}`]];
    await expectAsInNode(page, { name, files, args: ['-v', 'é'], stdin: 'one\r\ntwo 🔥\nthree' });
  }
});

test('a file of settings is loaded as in Node', async ({ page }) => {
  const main = `process.env.SET = 'kept'; process.loadEnvFile();
    for (const name of ['A', 'B', 'C', 'D', 'E', 'SET', 'NO']) console.log([process.env[name]]);`;
  const settings = `A=1 # note\r\nexport B = "x\\ny #"\nC='one\ntwo'\n# NO=1\nD=\nE=a=b\nSET=lost`;
  const files = [
    ['main.js', main],
    ['.env', settings],
  ];
  await expectAsInNode(page, { name: 'loadEnvFile', files, pasted: true });
});

test('packages from npm run from /node_modules', async ({ page }) => {
  const packages = 'fs-extra,graceful-fs,jsonfile,universalify,proper-lockfile,retry,signal-exit';
  const main = `const fse = require('fs-extra');
    (async () => {
      await fse.outputJson('from/deep/a.json', { a: 1 });
      await fse.copy('from', 'to');
      await fse.move('to/deep', 'moved');
      await fse.remove('from');
      console.log(await fse.readJson('moved/a.json'), await fse.pathExists('from'));
    })();`;
  const installed = filesIn(fromRoot(), `node_modules/{${packages}}/**/*.{js,json}`);
  const files = [['main.js', main], ...installed];
  await expectAsInNode(page, { name: 'fs-extra', files, pasted: true });
});

test('TypeScript files import each other, by any of their names', async ({ page }) => {
  const files = Object.entries({
    'main.ts': `import { twice, Colour, type Pair } from './lib/index.js';
      import same from './lib/util';
      const { twice: required } = require('./lib/util.ts');
      const { detectBom } = await import('stdlab/text');
      const { createNodeFs } = await import('stdlab/node');
      const pair: Pair = [twice(2), same(Colour.Green)];
      for await (const chunk of createNodeFs(fs).createReadStream('n')) console.log(chunk);
      console.log(pair, required === twice, typeof detectBom, Object.keys(await import('./late.ts')).length > 0);`,
    'lib/index.ts': `export { twice, Pair } from './util.ts'; export enum Colour { Red, Green }`,
    'lib/util.ts': `\ufeffexport type Pair = [number, number];
      export const twice = (n: number): number => n * 2;
      export default <T,>(value: T): T => value;`,
    'late.ts': `export * from 'stdlab/inspect';`,
    n: 'N',
  });
  expect(await runInSandbox(page, { files, pasted: true })).toMatchObject({
    stdout: '<Buffer 4e>\n[ 4, 1 ] true function true\n',
    exitCode: 0,
  });
});

test('what cannot work says why, at the place that asked for it', async ({ page }) => {
  const others = [
    ['broken.ts', 'export const a = 1;\nlet b = ;'],
    ['throws.js', '// first\nexports.f = () => {\n  null.x;\n};'],
    ['waits.mjs', 'await 1;'],
    ['bad.json', '{'],
  ];
  for (const [code, message, frame] of [
    ["\nfs.readFileSync('a')", /fs\.readFileSync is Node's.*import fs from 'node:fs'/, { line: 2 }],
    ['await fs.promises.rm("a")', /import fs from 'node:fs'/, { line: 1, column: 10 }],
    ["import 'node:net'", /node:net.*the sandbox has: assert/, { column: 8 }],
    [
      "const { exec } = require('child_process');\nexec('ls')",
      /exec is not supported/,
      { line: 2 },
    ],
    ["require('http')", /"http".*the sandbox has/, { line: 1 }],
    ["require('left-pad')", /"left-pad".*\/node_modules/, { line: 1 }],
    ["import './nowhere.ts'", /no such file, looking from \//, { line: 1, column: 8 }],
    ["import { nope } from 'path'; nope()", /path has no export named "nope"/, { column: 10 }],
    ["import './broken.ts'", /Unexpected token/, { file: '/broken.ts', line: 2, column: 9 }],
    ["require('./throws').f()", /null/, { file: '/throws.js', line: 3, column: 8 }],
    ["require('./waits.mjs')", /awaits at its top level/, { line: 1 }],
    ["require('./bad.json')", /^\/bad\.json: /, { line: 1 }],
    ["require('fs').watch('.')", /fs\.watch/, { line: 1 }],
    ["const fs = require('fs');\nfs.statSync('x')", /ENOENT.*stat 'x'/, { line: 2, column: 4 }],
    ["import fs from 'fs/promises';\nawait fs.rm('x')", /ENOENT/, { line: 2 }],
  ]) {
    const files = [['main', code], ...others];
    const { error } = await runInSandbox(page, { files, pasted: true });
    expect.soft(error?.message, code).toMatch(message);
    expect.soft(error?.frames[0] ?? {}, code).toMatchObject(frame);
  }
});

test("a sweep that a Node snippet makes itself sees its function's output and timers", async ({
  page,
}) => {
  const code = `import { createNodeFs } from 'stdlab/node';
    import { sweep } from 'stdlab/race';
    const options = { fs, action: { deleteTree: '/main' } };
    const list = async (fs) => console.log(await createNodeFs(fs).promises.readdir('/'));
    const { outcomes } = await sweep(list, options);
    const late = await sweep((fs) => void (fs.root.stat(), setTimeout(() => {}, 5)), options);
    console.log(outcomes.length, late.unproved.some((reason) => /pending/.test(reason)));`;
  expect(await runInSandbox(page, { files: [['main', code]], pasted: true })).toMatchObject({
    stdout: expect.stringMatching(/^[1-9] true\n$/),
    error: undefined,
  });
});
