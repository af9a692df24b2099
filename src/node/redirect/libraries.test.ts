// The findings of content/guides/races-in-code-you-already-use.md: each by a sweep, and on a real disk.
import { redirected } from './index.ts';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import fse from 'fs-extra';
import { glob } from 'glob';
import gracefulFs from 'graceful-fs';
import lockfile from 'proper-lockfile';
import { rimraf } from 'rimraf';
import { FileSystem } from 'stdlab/fs';
import { assertSafe, explore, sweep } from 'stdlab/race';
import { describe, expect, test } from 'vitest';
import writeFileAtomic from 'write-file-atomic';
import { createNodeFs } from '../index.ts';
import { enterRealFolder } from '../fs/testing/twin.ts';

function plant({ mkdirSync, writeFileSync }) {
  for (const folder of ['data', 'secret']) mkdirSync(folder);
  for (const path of ['data/a', 'data/b', 'secret/a']) writeFileSync(path, path);
}

function tree() {
  const files = new FileSystem();
  plant(createNodeFs(files));
  return files;
}

const sweepOf = (code, action, fs = tree()) => sweep(redirected(code), { fs, action });

function onARealDisk(finding) {
  using folder = enterRealFolder(tmpdir());
  plant(fs);
  const script = fileURLToPath(new URL('testing/on-a-real-disk.mjs', import.meta.url));
  // Few descriptors, so that they can all be used up.
  const command = ['-c', 'ulimit -n 256 && exec "$@"', 'sh', process.execPath, script, finding];
  return JSON.parse(execFileSync('sh', command, { cwd: folder.path, encoding: 'utf8' }));
}

describe('fs-extra', () => {
  test('move with overwrite loses the destination if the source vanishes', async () => {
    const move = () => fse.move('/data/a', '/data/b', { overwrite: true });
    const [worst] = (await sweepOf(move, { deleteTree: '/data/a' })).findings;
    expect(worst).toMatchObject({ verdict: 'damage', files: [{ path: '/data/b' }] });
    const files = worst.after.frames.map(({ file }) => file);
    expect(files.join()).toMatch(/node_modules\/fs-extra\/.*libraries\.test\.ts/);
    expect(onARealDisk('move')).toEqual(['ENOENT', false]);
  });

  test('a plain rename does not', async () => {
    assertSafe(await sweepOf(() => fse.rename('/data/a', '/data/b'), { deleteTree: '/data/a' }));
  });

  test('copy succeeds with an empty copy if the source goes once it is open', async () => {
    const { findings } = await sweepOf(() => fse.copy('/data', '/out'), { deleteTree: '/data' });
    const silent = findings.find(({ verdict }) => verdict === 'silent');
    expect(silent.after.call).toMatch(/^(fstat|getdents64)/);
    expect(onARealDisk('copy')).toEqual(['ok', []]);
  });
});

test('glob finds nothing, and says nothing, when descriptors run out', async () => {
  const find = async () => (await glob('/data/*')).length;
  const { outcomes } = await sweepOf(find, { fail: 'EMFILE' });
  const silent = outcomes.filter(({ verdict }) => verdict === 'silent');
  expect(silent.map(({ stdout }) => `${Buffer.from(stdout)}`)).toEqual(['0\n']);
  expect(onARealDisk('glob')).toEqual([[], 2]);
});

describe('rimraf', () => {
  test('empties another directory if its own is swapped for a link', async () => {
    const { findings } = await sweepOf(() => rimraf('/data'), { symLink: '/data', to: '/secret' });
    expect(findings[0].verdict).toBe('damage');
    expect(findings[0].files[0].path).toBe('/secret/a');
    expect(onARealDisk('rimraf')).toEqual(['ENOTDIR', []]);
  });

  test('does not mind a file that vanishes', async () => {
    assertSafe(await sweepOf(() => rimraf('/data'), { deleteTree: '/data/a' }));
  });
});

describe('proper-lockfile', () => {
  const take = redirected(() => lockfile.lockSync('/data/a') && 'mine');

  test('has one winner of a free lock', async () => {
    assertSafe(await sweep(take, { fs: tree(), action: { run: {} } }));
  });

  test('keeps an update whole against a second copy that retries, where none loses it', async () => {
    const add = async () => writeFileAtomic('/data/a', `${await fse.readFile('/data/a')}+`);
    async function addLocked() {
      const release = await lockfile.lock('/data/a', { retries: 10 });
      await add().finally(release);
    }
    assertSafe(await sweepOf(addLocked, { run: {} }));
    expect((await sweepOf(add, { run: {} })).findings).toMatchObject([{ cause: 'lost-update' }]);
  });

  test('has two winners of a stale one', async () => {
    const files = tree();
    files.root.makeDir('data/a.lock');
    const { findings } = await sweep(take, { fs: files, action: { run: {} } });
    expect(findings).toMatchObject([
      { verdict: 'silent', after: { call: expect.stringContaining('AT_REMOVEDIR') } },
    ]);
    expect(onARealDisk('lock')).toEqual(['mine', 'mine']);
  });
});

test('proper-lockfile has two holders of a stale lock that it releases, and one of a free lock', async () => {
  const program = redirected(async () => {
    const release = await lockfile.lock('/data/a');
    await fse.appendFile('/data/a', '+').finally(release);
  });
  const files = tree();
  assertSafe(await explore(program, { fs: files, only: ['copy'] }));
  files.root.makeDir('data/a.lock');
  const { findings } = await explore(program, { fs: files, only: ['copy'] });
  expect(findings).toMatchObject([{ cause: 'two-holders', threats: ['copy'] }]);
});

describe('write-file-atomic', () => {
  test('fails only by ignoring the count of a write, where writing in place is not safe', async () => {
    const exploring = (write, skip) =>
      explore(
        redirected(() => write('/data/a', 'new')),
        { fs: tree(), skip },
      );
    assertSafe(await exploring(writeFileAtomic, ['errors']));
    expect((await exploring(writeFileAtomic)).findings).toMatchObject([
      { verdict: 'damage', threats: ['errors'] },
    ]);
    expect((await exploring(fse.outputFile, ['errors'])).findings[0].verdict).toBe('damage');
  });

  test('is not left waiting by a run that was killed', async () => {
    const { outcomes } = await sweepOf(() => writeFileAtomic('/data/a', 'new'), { kill: true });
    expect(outcomes.filter(({ cutOff }) => cutOff)).toEqual([]);
    expect(outcomes.length).toBeGreaterThan(1);
  });
});

test('a short read may change the order in which overlapping callbacks print', async () => {
  const print = () => {
    for (const path of ['/data/a', '/data/b']) fs.readFile(path, () => console.log(path));
  };
  const result = await sweepOf(print, { short: true });
  expect(result.outcomes.length).toBeGreaterThan(1);
  assertSafe(result);
});

test('graceful-fs waits out EMFILE, where node:fs fails', async () => {
  const failures = async ({ readFile }) => {
    const read = () => readFile('/data/a', (error) => process.exit(error ? 1 : 0));
    const { outcomes } = await sweepOf(read, { fail: 'EMFILE' });
    return outcomes.filter(({ exitCode }) => exitCode !== 0).length;
  };
  expect([await failures(gracefulFs), await failures(fs)]).toEqual([0, 1]);
});

test('all this works under node:test, with libraries that load in the middle of a run', () => {
  using folder = enterRealFolder();
  fs.mkdirSync('a.lock');
  const [hooks, file] = ['tsx', './testing/under-node-test.mjs'].map((name) =>
    createRequire(import.meta.url).resolve(name),
  );
  const args = ['--import', hooks, '--test', '--test-reporter=tap', file];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout).toMatch(/# pass 2\n# fail 0/);
  expect(fs.readdirSync(folder.path)).toEqual(['a.lock']);
});
