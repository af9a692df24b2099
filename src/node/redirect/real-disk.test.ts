// Each case is a process of its own, since much of this happens at exit. It uses the built package.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';

const scratch = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/stdlab-disk-`));
afterAll(() => fs.rmSync(scratch, { recursive: true }));
const built = (name) => new URL(`../../../dist/lib/${name}/index.js`, import.meta.url);
const REAL = { 'build/kept': 'real', state: 'real' };

function contentsOf(folder) {
  const paths = fs.readdirSync(folder, { recursive: true }).filter((path) => !/\.mjs$/.test(path));
  return Object.fromEntries(
    paths
      .filter((path) => !fs.statSync(join(folder, path)).isDirectory())
      .map((path) => [path, fs.readFileSync(join(folder, path), 'latin1')]),
  );
}

/** Runs `main` as a test that has `lib` and `swept`, in a folder with the `REAL` files. */
async function run({ runner = '', lib = '', main, flags = [], tree = [] }) {
  const cwd = fs.mkdtempSync(`${scratch}/case-`);
  const imports =
    "import fs from 'node:fs'; import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
  const files = {
    ...REAL,
    'runner.mjs': `${imports} ${runner}`,
    'lib.mjs': `${imports} ${lib}`,
    'main.mjs': `import * as runner from './runner.mjs';
      import { redirected } from '${built('node/redirect')}';
      import { FileSystem } from '${built('fs')}';
      import * as lib from './lib.mjs';
      ${imports}
      const files = new FileSystem();
      for (const path of ${JSON.stringify(tree)}) files.root.writeFile(path, '');
      const swept = async (code) => redirected(code)(files);
      ${main}`,
  };
  for (const [path, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(cwd, path)), { recursive: true });
    fs.writeFileSync(join(cwd, path), text);
  }
  const result = await new Promise((resolve) =>
    execFile(process.execPath, [...flags, 'main.mjs'], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
  return { ...result, disk: contentsOf(cwd), cwd };
}

/** A module that does `flush` for each path that `save` was given, once `later` calls back. */
const queueing = (
  later,
  flush,
) => `const queue = []; export const save = (path) => void queue.push(path);
  const flush = async () => { for (const path of queue.splice(0)) { ${flush}; } };
  ${later}`;
const onInterval =
  'export const timer = setInterval(() => queue.length && (clearInterval(timer), flush()), 1);';
const onExit = "process.on('exit', () => { for (const path of queue) { FLUSH; } });";
const atExit = (flush) => queueing(onExit.replace('FLUSH', flush), '');
const overwrite = "fs.writeFileSync(path, 'swept')";

describe.concurrent('what a run left in a module', () => {
  test.for(['lib', 'runner'])('is not tidied away at exit by the %s', async (who) => {
    const result = await run({
      [who]: atExit('fs.rmSync(path, { recursive: true })'),
      main: `await swept(() => { fs.mkdirSync('build'); ${who}.save('./build/'); });`,
    });
    expect(result).toMatchObject({ code: 0, stderr: '' });
    expect(result.disk).toEqual(REAL);
  });

  const loop = `let wake; export const ring = () => wake();
    new Promise((resolve) => (wake = resolve)).then(flush);`;
  const cases = {
    'an interval': [queueing(onInterval, overwrite), "lib.save('state')"],
    'an interval, after an await': [
      queueing(onInterval, "await fs.promises.stat('.'); await fs.promises.writeFile(path, '')"),
      "lib.save('state')",
    ],
    'a timer that sets itself again, with a stream': [
      queueing(
        '(function wait() { setTimeout(queue.length ? flush : wait, 1); })();',
        "fs.createWriteStream(path).end('swept')",
      ),
      "lib.save('state')",
    ],
    'an interval, to a new file': [
      queueing(onInterval, overwrite),
      "fs.existsSync('new'); lib.save('new')",
    ],
    'an interval, to a draft beside a path that was used': [
      queueing(onInterval, "fs.writeFileSync('.draft', 'swept'); fs.renameSync('.draft', path)"),
      "fs.existsSync('state'); lib.save('state')",
    ],
    'an interval, into a folder that was used': [
      queueing(onInterval, overwrite),
      "fs.mkdirSync('build'); lib.save('build/new')",
    ],
    'an exit listener, by a rename': [atExit("fs.renameSync(path, 'moved')"), "lib.save('state')"],
    'an exit listener, to a folder above': [
      atExit('fs.rmSync(path, { recursive: true })'),
      "fs.mkdirSync('build/a', { recursive: true }); lib.save('build')",
    ],
    'an exit listener, by a command': [
      atExit("require('child_process').execSync('rm -r ' + path)"),
      "fs.mkdirSync('build'); lib.save('build')",
    ],
    'an exit listener, by a descriptor': [
      atExit("fs.writeSync(path, 'swept')"),
      "const fd = fs.openSync('log', 'w'); fs.writeSync(fd, 'a'); lib.save(fd)",
    ],
    'a chain of promises': [queueing(loop, overwrite), "lib.save('state'); lib.ring()", ['state']],
  };
  test.for(Object.keys(cases))('is refused when it comes from %s', async (name) => {
    const [lib, code, tree] = cases[name];
    const { stderr, disk } = await run({ lib, tree, main: `await swept(() => { ${code} });` });
    expect(stderr).toMatch(/on the real disk is refused: a swept run/);
    expect(disk).toEqual(REAL);
  });
});

describe.concurrent('after a run, the disk is still open to', () => {
  const sweep =
    "await swept(() => { fs.mkdirSync('data'); fs.writeFileSync('/data/a', ''); fs.writeFileSync('state', ''); });";
  const cases = {
    'the test, even at a path that was swept': [
      {
        main: `${sweep} fs.writeFileSync('state', 'mine'); await fs.promises.rm('build', { recursive: true });`,
      },
      { state: 'mine' },
    ],
    'the same module, at other paths': [
      {
        lib: "export const save = (path) => fs.promises.writeFile(path, 'new');",
        main: "await swept(() => lib.save('/a')); await lib.save('build/kept');",
      },
      { ...REAL, 'build/kept': 'new' },
    ],
    'a runner that writes its cache at exit': [
      { runner: "process.on('exit', () => fs.writeFileSync('build/kept', 'cache'));", main: sweep },
      { ...REAL, 'build/kept': 'cache' },
    ],
    'a module that keeps files of its own': [
      {
        lib: `fs.mkdirSync('own'); fs.writeFileSync('own/a', '');
          process.on('exit', () => { fs.rmSync('own', { recursive: true }); for (const text of 'ab') fs.writeFileSync('log', text); });`,
        main: sweep,
      },
      { ...REAL, log: 'b' },
    ],
    'an earlier timer, for a new file away from what was swept': [
      { lib: queueing(onInterval, overwrite), main: `${sweep} lib.save('build/new');` },
      { ...REAL, 'build/new': 'swept' },
    ],
    'a timer that began later': [
      {
        lib: "export const save = (path) => setTimeout(() => fs.writeFileSync(path, 'new'));",
        main: `${sweep} lib.save('build/kept');`,
      },
      { ...REAL, 'build/kept': 'new' },
    ],
    'whatever removes a temporary folder whose paths were swept': [
      {
        lib: 'export const remove = (path) => setTimeout(fs.rm, 0, path, { recursive: true }, (error) => { if (error) throw error; });',
        main: `const folder = await fs.promises.mkdtemp('tmp-'); fs.writeFileSync(folder + '/a', '');
          await swept(() => { fs.mkdirSync(folder); fs.writeFileSync(folder + '/a', ''); }); lib.remove(folder);`,
      },
      REAL,
    ],
  };
  test.for(Object.keys(cases))('%s', async (name) => {
    const [files, expected] = cases[name];
    const { code, stderr, disk } = await run(files);
    expect({ code, stderr, disk }).toEqual({ code: 0, stderr: '', disk: expected });
  });
});

describe.concurrent('what Node has built in', () => {
  /** Prints how each of the calls ends, in a run of its own. */
  const trying = (calls) =>
    calls
      .map(
        (call) =>
          `console.log(await swept(async () => { ${call}; }).then(() => 'done', (error) => error.code));`,
      )
      .join('\n');

  test('is refused if it would write', async () => {
    const calls = [
      "require('net').createServer().listen('socket')",
      "require('net').createServer().listen({ path: 'socket' })",
      "require('trace_events').createTracing({ categories: ['node'] }).enable()",
      "require('v8').writeHeapSnapshot()",
      "require('v8').setHeapSnapshotNearHeapLimit(1)",
      "require('v8').setFlagsFromString('--prof')",
      'process.report.writeReport()',
      "require('cluster').fork()",
      "new (await import('node:wasi')).WASI({ version: 'preview1' })",
      "await runner.writeFile('state', 'swept')",
      ...(process.execve ? ["process.execve('/bin/rm', ['rm', 'state'])"] : []),
      ...(isBuiltin('node:ffi') ? ["require('node:ffi').dlopen('libc.so.6')"] : []),
    ];
    const runner = 'export const { writeFile } = fs.promises;';
    const { stdout, disk } = await run({ runner, main: trying(calls) });
    const endings = stdout.trim().split('\n');
    expect(calls.filter((_, index) => endings[index] !== 'ERR_STDLAB_REFUSED')).toEqual([]);
    expect(disk).toEqual(REAL);
  });

  test('reaches the swept files or is refused, where that depends on the version', async () => {
    const calls = [
      "await new Promise((resolve) => runner.writeFile('state', 'swept', resolve))",
      "runner.cpSync('build', 'copy', { recursive: true })",
      "await runner.cp('build', 'copy', { recursive: true })",
      "runner.rmSync('build', { recursive: true })",
      "fs.Utf8Stream && new fs.Utf8Stream({ dest: 'state' }).end('swept')",
      "await require('zlib').ZipFile?.open('state', { writable: true })",
    ].map((call) => `fs.mkdirSync('build', { recursive: true }); ${call}`);
    const runner = 'export const { writeFile, cpSync, rmSync } = fs, { cp } = fs.promises;';
    const { stdout, disk } = await run({ runner, main: trying(calls) });
    expect([stdout.trim().split('\n').length, disk]).toEqual([calls.length, REAL]);
  });

  test('does not write later for what a run has set', async () => {
    const main = `await swept(() => {
        require('module').enableCompileCache?.('cache');
        process.report.reportOnUncaughtException = true;
      });
      await import('./lib.mjs?again'); throw new Error('the end');`;
    const { stderr, cwd } = await run({ main });
    expect(stderr).toContain('Error: the end');
    expect(fs.readdirSync(cwd).sort()).toEqual([
      'build',
      'lib.mjs',
      'main.mjs',
      'runner.mjs',
      'state',
    ]);
  });

  test.skipIf(!isBuiltin('node:sqlite'))(
    'leaves a database alone, however it is reached',
    async () => {
      const runner = `import { DatabaseSync } from 'node:sqlite'; export { DatabaseSync };
      export const db = new DatabaseSync('real.db'); db.exec('create table t (a); insert into t values (1)');
      export const emptying = db.prepare('delete from t');`;
      const modules = [
        "require('node:sqlite')",
        "await import('node:sqlite')",
        "process.getBuiltinModule('node:sqlite')",
        'runner',
      ];
      const calls = [
        ...modules.map((module) => `new (${module}).DatabaseSync('real.db').exec('delete from t')`),
        "runner.db.exec('delete from t')",
        'runner.emptying.run()',
      ];
      const main = `${trying(calls)} console.log(runner.db.prepare('select * from t').all().length);`;
      const { stdout } = await run({ runner, main });
      expect(stdout).toBe(`${'ERR_STDLAB_REFUSED\n'.repeat(calls.length)}1\n`);
    },
  );

  test.skipIf(!('Storage' in globalThis))('leaves localStorage alone', async () => {
    const main = `const kept = localStorage; kept.a = 'real';
      ${trying(["localStorage.a = 'swept'", 'kept.clear()'])} console.log(kept.a);`;
    const { stdout } = await run({ main, flags: ['--localstorage-file=storage'] });
    expect(stdout).toBe('ERR_STDLAB_REFUSED\nERR_STDLAB_REFUSED\nreal\n');
  });
});
