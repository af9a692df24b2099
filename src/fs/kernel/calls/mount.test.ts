import { expect, test } from 'vitest';
import { AT_REMOVEDIR, O_CREAT, O_RDWR, O_TRUNC, W_OK } from '../../index.ts';
import { codeOf, named, namesOf, pathsOf, readText, treeOf } from '../../testing/helpers.ts';

function mounted(options?) {
  const fs = treeOf(['disk/hidden', 'outside']);
  expect(fs.sys.mount('/disk', options).ok).toBe(true);
  return fs;
}

test('a mount hides a directory until it is unmounted, and takes its files with it', () => {
  const fs = mounted();
  fs.root.makePath('disk/a');
  fs.root.writeFile('disk/a/new', 'some bytes');
  expect(namesOf(fs.root.openDir('/').walk())).toEqual(['disk', 'a', 'new', 'outside']);
  expect(fs.root.realpath('disk/a/../../disk/a/new')).toBe('/disk/a/new');
  expect(fs.root.statFile('disk').dev).not.toBe(fs.root.stat().dev);
  expect(fs.sys.umount('/disk').ok).toBe(true);
  expect(pathsOf(fs)).toEqual(['disk', 'disk/hidden', 'outside']);
  expect(fs.usage).toMatchObject({ bytes: 18, inodes: 4 });
});

test('a read-only mount gives EROFS for every change, and can be read', () => {
  const fs = mounted();
  const { raw } = fs;
  fs.root.writeFile('disk/a', 'kept');
  fs.root.makeDir('disk/d');
  fs.sys.mount('/disk', { remount: true, readOnly: true });
  const before = fs.save();
  const results = [
    raw.openat(3, 'disk/new', O_CREAT),
    raw.openat(3, 'disk/a', O_RDWR),
    raw.openat(3, 'disk/a', O_TRUNC),
    raw.mkdirat(3, 'disk/new'),
    raw.symlinkat('a', 3, 'disk/new'),
    raw.linkat(3, 'disk/a', 3, 'disk/new'),
    raw.renameat(3, 'disk/a', 3, 'disk/new'),
    raw.unlinkat(3, 'disk/a'),
    raw.unlinkat(3, 'disk/d', AT_REMOVEDIR),
    raw.fchmodat(3, 'disk/a', 0),
    raw.utimensat(3, 'disk/a', 'now', 'now'),
    raw.faccessat(3, 'disk/a', W_OK),
  ];
  expect(new Set(results.map(named))).toEqual(new Set(['EROFS']));
  expect([readText(fs, 'disk/a'), fs.save()]).toEqual(['kept', before]);
  expect(codeOf(() => fs.root.deleteTree('disk/a'))).toBe('ReadOnlyFileSystem');
});

test('a capped mount fills up alone', () => {
  const fs = mounted({ maxBytes: 4, maxInodes: 2 });
  expect(codeOf(() => fs.root.writeFile('disk/a', '12345'))).toBe('NoSpaceLeft');
  expect(fs.sys.mkdirat(3, 'disk/b').errno).toBe('ENOSPC');
  fs.root.writeFile('outside', '123456789');
  expect(fs.sys.mount('/disk', { remount: true, maxBytes: 3 }).errno).toBe('EINVAL');
  fs.sys.mount('/disk', { remount: true, maxBytes: 5 });
  fs.root.writeFile('disk/a', '12345');
  expect(readText(fs, 'disk/a')).toBe('12345');
});

test('names cannot cross a mount', () => {
  const fs = mounted();
  expect(fs.sys.renameat(3, 'outside', 3, 'disk/a').errno).toBe('EXDEV');
  expect(fs.sys.linkat(3, 'outside', 3, 'disk/a').errno).toBe('EXDEV');
  expect(codeOf(() => fs.root.rename('outside', 'disk/a'))).toBe('RenameAcrossMountPoints');
  fs.root.copyFile('outside', fs.root, 'disk/a');
  expect(readText(fs, 'disk/a')).toBe('outside');
});

test('a mount point cannot be removed, moved or replaced', () => {
  const { sys, root } = mounted();
  root.makeDir('other');
  expect(sys.unlinkat(3, 'disk', AT_REMOVEDIR).errno).toBe('EBUSY');
  expect(sys.renameat(3, 'disk', 3, 'moved').errno).toBe('EBUSY');
  expect(sys.renameat(3, 'other', 3, 'disk').errno).toBe('EBUSY');
});

test('an open file, a working directory or another mount keeps a mount busy', () => {
  const fs = mounted();
  const file = fs.root.createFile('disk/a');
  expect(fs.sys.umount('disk').errno).toBe('EBUSY');
  expect(fs.sys.mount('disk', { remount: true, readOnly: true }).errno).toBe('EBUSY');
  file.close();

  const other = fs.spawn();
  other.sys.chdir('disk');
  expect(fs.sys.umount('disk').errno).toBe('EBUSY');
  other.exit();

  fs.root.makeDir('disk/inner');
  fs.sys.mount('disk/inner');
  expect(fs.sys.umount('disk').errno).toBe('EBUSY');
  expect([fs.sys.umount('disk/inner').ok, fs.sys.umount('disk').ok]).toEqual([true, true]);
});

test('mounts stack, and come off in turn', () => {
  const fs = mounted();
  fs.root.writeFile('disk/lower', '');
  fs.sys.mount('disk');
  expect([pathsOf(fs), fs.root.realpath('disk/..')]).toEqual([['disk', 'outside'], '/']);
  fs.sys.umount('disk');
  expect(pathsOf(fs)).toContain('disk/lower');
});

test('what cannot be mounted or unmounted says why', () => {
  const { sys } = treeOf(['file', 'plain/']);
  const results = [
    [sys.mount('missing'), 'ENOENT'],
    [sys.mount('file'), 'ENOTDIR'],
    [sys.mount('/'), 'EBUSY'],
    [sys.mount('plain', { maxBytes: -1 }), 'EINVAL'],
    [sys.mount('plain', { remount: true }), 'EINVAL'],
    [sys.mount('file', { remount: true }), 'EINVAL'],
    [sys.umount('plain'), 'EINVAL'],
    [sys.umount('file'), 'EINVAL'],
    [sys.umount('/'), 'EBUSY'],
  ];
  expect(results.map(([result]) => result.errno)).toEqual(results.map(([, errno]) => errno));
});
