import { expect, test } from 'vitest';
import { OpenFlag, TimeFlag } from '../abi/constants.ts';
import { treeOf } from '../testing/helpers.ts';
import { BUFFER, errnosOf, FOLLOW, open, OUT, ROOT, WRITE } from '../testing/script.ts';

function jail() {
  const fs = treeOf(['secret/file', 'secret/dir/', 'jail/file', 'jail/sub/', 'other/file']);
  const links = { up: '..', absolute: '/secret', relative: '../secret', chain: 'sub/../up' };
  for (const [name, target] of Object.entries(links)) fs.root.symLink(target, `jail/${name}`);
  fs.root.symLink('../secret/new', 'jail/dangling');
  fs.root.symLink('../file', 'jail/sub/inside');
  return { fs, preopens: { '.': '/jail', other: '/other' } };
}

test.each([
  '../secret',
  '/secret',
  'sub/../../secret',
  '../jail/../secret',
  'up/secret',
  'absolute',
  'relative',
  'chain/secret',
])('no call gets out through %s', async (way) => {
  const [file, made] = [`${way}/file`, `${way}/new`];
  const calls = [
    open(file),
    open(made, { flags: OpenFlag.CREAT, rights: WRITE }),
    ['path_filestat_get', ROOT, FOLLOW, file, OUT],
    ['path_filestat_set_times', ROOT, FOLLOW, file, 0n, 0n, TimeFlag.MTIM],
    ['path_create_directory', ROOT, made],
    ['path_remove_directory', ROOT, `${way}/dir`],
    ['path_unlink_file', ROOT, file],
    ['path_readlink', ROOT, file, BUFFER, 99, OUT],
    ['path_symlink', 'file', ROOT, made],
    ['path_rename', ROOT, file, ROOT, 'taken'],
    ['path_rename', ROOT, 'file', ROOT, made],
    ['path_link', ROOT, 0, file, ROOT, 'taken'],
    ['path_link', ROOT, 0, 'file', ROOT, made],
  ];
  const options = jail();
  const before = options.fs.digest();
  expect(await errnosOf(calls, options)).toEqual(calls.map(() => 'ENOTCAPABLE'));
  expect(options.fs.digest()).toBe(before);
});

test('nor does a last component', async () => {
  const calls = [
    open('..'),
    open('up'),
    open('dangling', { flags: OpenFlag.CREAT, rights: WRITE }),
    ['path_filestat_get', ROOT, 0, 'up/', OUT],
    ['path_link', ROOT, FOLLOW, 'dangling', ROOT, 'taken'],
  ];
  expect(await errnosOf(calls, jail())).toEqual(calls.map(() => 'ENOTCAPABLE'));
});

test('a guest cannot make its own way out', async () => {
  const calls = [
    ['path_symlink', '/secret', ROOT, 'a'],
    ['path_symlink', '../secret', ROOT, 'b'],
    open('b/file'),
    open('sub'),
    open('../../secret', { at: 5 }),
  ];
  expect(await errnosOf(calls, jail())).toEqual([
    'EPERM',
    null,
    'ENOTCAPABLE',
    null,
    'ENOTCAPABLE',
  ]);
});

test('dots and links that stay inside work, as does moving between preopens', async () => {
  const options = jail();
  const calls = [
    open('sub/../file'),
    open('sub/inside'),
    ['path_rename', 4, 'file', ROOT, 'moved'],
  ];
  expect(await errnosOf(calls, options)).toEqual([null, null, null]);
  expect(options.fs.root.readFile('jail/moved')).toHaveLength(4);
});
