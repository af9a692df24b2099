import { describe, expect, test } from 'vitest';
import {
  AT_FDCWD,
  AT_REMOVEDIR,
  AT_SYMLINK_FOLLOW,
  AT_SYMLINK_NOFOLLOW,
  emptyStat,
  O_CONFINED,
  O_CREAT,
  O_DIRECTORY,
  O_WRONLY,
} from '../index.ts';
import { codeOf, named, readText, treeOf } from '../testing/helpers.ts';

test('an absolute path or link starts at the root, whatever the descriptor', () => {
  const fs = treeOf(['a/b/', 'top']);
  fs.root.symLink('/top', 'a/b/link');
  const inner = fs.root.openDir('a/b');
  expect(inner.realpath('/../../top')).toBe('/top');
  expect(inner.realpath('link')).toBe('/top');
  expect(fs.raw.faccessat(999, '/top')).toBe(0);
  expect(named(fs.raw.faccessat(999, 'top'))).toBe('EBADF');
});

test('`..` after a link leads to the parent of its target', () => {
  const fs = treeOf(['a/b/', 'a/x', 'x']);
  fs.root.symLink('a/b', 'link');
  expect(readText(fs, 'link/../x')).toBe('a/x');
});

test('an open directory and a working directory follow a move', () => {
  const fs = treeOf(['a/inner/', 'b/']);
  const inner = fs.root.openDir('a/inner');
  inner.setAsCwd();
  fs.root.rename('a', 'b/c');
  expect([inner.realpath('..'), fs.cwd.realpath('.')]).toEqual(['/b/c', '/b/c/inner']);
  expect(named(fs.raw.getcwd(new Uint8Array(9)))).toBe('ERANGE');
  fs.root.deleteTree('b');
  expect(fs.sys.getcwd().errno).toBe('ENOENT');
  expect(codeOf(() => fs.cwd.makeDir('x'))).toBe('FileNotFound');
});

describe('a confined descriptor', () => {
  function confined() {
    const fs = treeOf(['secret', 'jail/file', 'jail/sub/']);
    fs.root.symLink('..', 'jail/up');
    fs.root.symLink('/', 'jail/absolute');
    fs.root.symLink('../secret', 'jail/leak');
    fs.root.symLink('../missing', 'jail/dangling');
    fs.root.symLink('../file', 'jail/sub/inside');
    return { fs, raw: fs.raw, jail: fs.raw.openat(AT_FDCWD, 'jail', O_DIRECTORY | O_CONFINED) };
  }

  test.each([
    '..',
    '../secret',
    '/secret',
    '/',
    'sub/../../secret',
    '../jail/file',
    'up/secret',
    'absolute/secret',
    './sub/.././/..',
  ])('refuses %s in every call', (path) => {
    const { fs, raw, jail } = confined();
    const before = fs.save();
    const results = [
      raw.openat(jail, path, O_CREAT | O_WRONLY),
      raw.fstatat(jail, path, emptyStat()),
      raw.faccessat(jail, path),
      raw.fchmodat(jail, path, 0),
      raw.utimensat(jail, path, 0n, 0n),
      raw.mkdirat(jail, path),
      raw.unlinkat(jail, path),
      raw.unlinkat(jail, path, AT_REMOVEDIR),
      raw.renameat(jail, path, jail, 'new'),
      raw.renameat(jail, 'file', jail, path),
      raw.linkat(jail, path, jail, 'new'),
      raw.linkat(jail, 'file', jail, path),
      raw.symlinkat('file', jail, path),
      raw.readlinkat(jail, path, new Uint8Array(9)),
      raw.realpathat(jail, path, new Uint8Array(9)),
    ];
    expect(new Set(results.map(named))).toEqual(new Set(['ENOTCAPABLE']));
    expect(fs.save()).toEqual(before);
  });

  test('refuses to follow a last link out, but can name the link', () => {
    const { raw, jail } = confined();
    expect(named(raw.openat(jail, 'leak', 0))).toBe('ENOTCAPABLE');
    expect(named(raw.openat(jail, 'dangling', O_CREAT))).toBe('ENOTCAPABLE');
    expect(named(raw.linkat(jail, 'leak', jail, 'new', AT_SYMLINK_FOLLOW))).toBe('ENOTCAPABLE');
    expect(named(raw.faccessat(jail, 'up/', 0, AT_SYMLINK_NOFOLLOW))).toBe('ENOTCAPABLE');
    expect(raw.unlinkat(jail, 'leak')).toBe(0);
  });

  test('allows `..` that stays inside, and confines what it opens', () => {
    const { raw, jail } = confined();
    expect([raw.faccessat(jail, 'sub/../file'), raw.faccessat(jail, 'sub/inside')]).toEqual([0, 0]);
    const sub = raw.dup(raw.openat(jail, 'sub', O_DIRECTORY));
    expect(named(raw.faccessat(sub, '../file'))).toBe('ENOTCAPABLE');
  });

  test('is not let out by a mount over its directory', () => {
    const { raw, jail } = confined();
    raw.mount('/jail');
    expect(named(raw.faccessat(jail, 'sub/../../secret'))).toBe('ENOTCAPABLE');
  });
});
