import { describe, expect, test } from 'vitest';
import { copyGuest, guestLibrary, guests, listGuest, loadConfigGuest } from '../index.ts';
import { sweep } from 'stdlab/race';
import { removeGuest, runWasi } from '../index.ts';
import { dataDir, lines, numbered, pathsOf, text, treeOf } from '../testing/helpers.ts';

const run = (guest, args, options) =>
  runWasi(guest.bytes(), { args: [guest.name, ...args], ...options });

test.each(guests)('$name has its source, and says how to use it', async (guest) => {
  const imported = [...guest.source.matchAll(/from '\.\/(.*)'/g)].map(([, path]) => `${path}.ts`);
  expect(Object.keys(guestLibrary)).toEqual(expect.arrayContaining(['lib/files.ts', ...imported]));
  const { exitCode, stderr } = await run(guest, []);
  expect([exitCode, text(stderr)]).toEqual([2, expect.stringContaining(`usage: ${guest.name} `)]);
});

describe('list', () => {
  test.each([
    ['crash', 'deleteTree', null, 'unexpected errno: ENOENT\n'],
    ['quiet', 'deleteTree', 0, ''],
    ['report', 'deleteTree', 1, 'data: DirNotFound\n'],
    ['report', 'recreateDir', 1, 'data: DirNotFound\n'],
    ['recheck', 'deleteTree', 1, 'data: DirNotFound\n'],
    ['recheck', 'recreateDir', 0, ''],
  ])('with the policy %s meets %s between two reads', async (policy, action, exitCode, stderr) => {
    const result = await run(listGuest, [`--policy=${policy}`, '--buffer=128', 'data'], {
      fs: dataDir(9),
      actions: [{ before: 2, action: { [action]: '/data' } }],
    });
    expect([result.exitCode, text(result.stderr)]).toEqual([exitCode, stderr]);
    expect(lines(result.stdout)).toEqual(['file-0', 'file-1']);
  });

  test('grows a buffer that is too small for a name, and prints names as they are', async () => {
    const fs = treeOf(['n'.repeat(255)]);
    fs.root.writeFile(Uint8Array.of(0xe9), '');
    const { stdout } = await run(listGuest, ['--buffer=1', '.'], { fs });
    expect(Buffer.from(stdout).toString('latin1')).toBe(`${'n'.repeat(255)}\né\n`);
  });

  test.each([
    ['/', 'work'],
    ['.', 'sub'],
    ['./sub/', 'deep'],
    ['/work/sub', 'deep'],
    ['/mnt', 'deep'],
  ])('finds %s among several preopens', async (path, entry) => {
    const preopens = { '/': '/', '.': '/work', '/mnt': '/work/sub' };
    const { stdout } = await run(listGuest, [path], { fs: treeOf(['work/sub/deep']), preopens });
    expect(lines(stdout)).toEqual([entry]);
  });
});

test('load-config loads half of its files and exits with 0', async () => {
  const fs = treeOf(['etc/README', ...numbered(4, (index) => `etc/${index}.conf`)]);
  const actions = [{ before: 10, action: { deleteTree: '/etc' } }];
  const { exitCode, stdout } = await run(loadConfigGuest, ['etc'], { fs, actions });
  expect([exitCode, ...lines(stdout)]).toEqual([0, '0.conf', '1.conf', 'loaded 2 files']);
});

test('copy copies files, directories and links, and remove takes the copy away', async () => {
  const fs = treeOf(['a/file', 'a/sub/é', 'a/empty/']);
  const large = Uint8Array.from({ length: 40_000 }, (_, index) => index % 251);
  fs.root.writeFile('a/large', large);
  fs.root.symLink('../a', 'a/link');
  const original = fs.digest();

  expect((await run(copyGuest, ['a', 'b'], { fs })).exitCode).toBe(0);
  const swapped = fs.copy();
  swapped.root.deleteTree('a');
  swapped.root.rename('b', 'a');
  expect(swapped.digest()).toBe(original);

  expect((await run(removeGuest, ['b'], { fs })).exitCode).toBe(0);
  expect(fs.digest()).toBe(original);
});

test.each([{ deleteTree: '/data/sub' }, { writeFile: '/data/sub/late' }, { recreateDir: '/data' }])(
  'remove succeeds whenever %j happens',
  async (action) => {
    const fs = treeOf(['data/a', 'data/sub/b', 'data/sub/c']);
    const { outcomes } = await sweep(removeGuest.bytes(), { fs, args: ['remove', 'data'], action });
    expect(outcomes).toMatchObject([{ exitCode: 0, tree: treeOf([]).digest() }]);
    expect(pathsOf(fs)).toHaveLength(5);
  },
);
