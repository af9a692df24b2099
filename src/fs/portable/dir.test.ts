import { describe, expect, test } from 'vitest';
import { FileSystem } from '../index.ts';
import {
  bytes,
  codeOf,
  errorOf,
  namesOf,
  pathsOf,
  readText,
  text,
  treeOf,
} from '../testing/helpers.ts';

describe('errors', () => {
  test.each([
    ['readFile', ['missing'], 'FileNotFound', 'ENOENT', 'openat'],
    ['readFile', ['dir'], 'IsDir', 'EISDIR', 'read'],
    ['writeFile', ['dir', ''], 'IsDir', 'EISDIR', 'openat'],
    ['createFile', ['file', { exclusive: true }], 'PathAlreadyExists', 'EEXIST', 'openat'],
    ['openDir', ['file'], 'NotDir', 'ENOTDIR', 'openat'],
    ['makeDir', ['dir'], 'PathAlreadyExists', 'EEXIST', 'mkdirat'],
    ['makePath', ['file'], 'NotDir', 'ENOTDIR', 'mkdirat'],
    ['makePath', ['file/a/b'], 'NotDir', 'ENOTDIR', 'mkdirat'],
    ['makePath', [''], 'FileNotFound', 'ENOENT', 'mkdirat'],
    ['deleteDir', ['dir'], 'DirNotEmpty', 'ENOTEMPTY', 'unlinkat'],
    ['deleteFile', ['dir'], 'IsDir', 'EISDIR', 'unlinkat'],
    ['rename', ['file', 'dir'], 'IsDir', 'EISDIR', 'renameat'],
    ['rename', ['dir', 'file'], 'NotDir', 'ENOTDIR', 'renameat'],
    ['rename', ['file', 'dir/a', { noReplace: true }], 'PathAlreadyExists', 'EEXIST', 'renameat'],
    ['readLink', ['file'], 'NotLink', 'EINVAL', 'readlinkat'],
    ['realpath', ['dir/missing'], 'FileNotFound', 'ENOENT', 'realpathat'],
    ['access', ['missing'], 'FileNotFound', 'ENOENT', 'faccessat'],
  ])('%s%j is %s', (method, args, code, errno, call) => {
    const fs = treeOf(['file', 'dir/a']);
    const before = fs.digest();
    expect(errorOf(() => fs.root[method](...args))).toMatchObject({
      code,
      errno,
      call,
      path: args[0],
    });
    expect([fs.digest(), fs.usage.descriptors]).toEqual([before, [3]]);
  });

  test('say in one short line what failed and why', () => {
    const { root } = new FileSystem();
    expect(String(errorOf(() => root.rename('a\n', 'b')))).toBe(
      'FsError: FileNotFound: renameat "a\\n" to "b": No such file or directory (ENOENT)',
    );
    expect(errorOf(() => root.readFile('x'.repeat(1e6))).message.length).toBeLessThan(300);
  });

  test.each([
    ['ECONNRESET', 'ECONNRESET', 104],
    ['EXDEV', 'EXDEV', 18],
    [9999, undefined, 9999],
  ])('%s from mkdirat is Unexpected, and keeps its number', (fail, errno, number) => {
    const fs = new FileSystem();
    fs.intercept({ fail });
    expect(errorOf(() => fs.root.makeDir('a'))).toMatchObject({
      code: 'Unexpected',
      errno,
      number,
    });
  });

  test('EINTR is retried in every call, but not for ever', () => {
    const fs = new FileSystem();
    let calls = 0;
    const stop = fs.intercept({ when: () => ++calls % 3 !== 0, fail: 'EINTR' });
    fs.root.makePath('a/b');
    fs.root.writeFile('a/b/c', 'data');
    fs.root.updateFile('a/b/c', fs.root, 'copy/c');
    fs.root.deleteTree('a');
    expect([readText(fs, 'copy/c'), namesOf(fs.root.walk())]).toEqual(['data', ['copy', 'c']]);
    expect(fs.usage.descriptors).toEqual([3]);
    stop();
    fs.intercept({ fail: 'EINTR' });
    expect(codeOf(() => fs.root.makeDir('x'))).toBe('Interrupted');
  });
});

test('handles close with `using`, and a closed one never reaches another file', () => {
  const fs = treeOf(['a/b']);
  let kept;
  {
    using root = fs.root;
    using dir = root.openDir('a');
    using file = dir.openFile('b');
    kept = dir;
    expect(fs.usage.descriptors).toEqual([3, dir.fd, file.fd]);
  }
  const reused = fs.root.openDir('a');
  kept.close();
  expect(fs.usage.descriptors).toEqual([3, reused.fd]);
  expect(codeOf(() => kept.readFile('b'))).toBe('BadHandle');
});

describe('makePath', () => {
  test.each(['a/b/c', '/a//b/./c/', 'a/b/../b/c', 'a/b/c/..'])(
    'makes %s, again and again',
    (path) => {
      const fs = new FileSystem();
      fs.root.makePath(path);
      fs.root.makePath(path);
      expect(pathsOf(fs)).toEqual(['a', 'a/b', 'a/b/c']);
    },
  );

  test('goes through a link, and gives its mode to the last directory only', () => {
    const { root } = treeOf(['real/']);
    root.symLink('real', 'link');
    root.makePath('link');
    root.makePath('link/a/b', { mode: 0o500 });
    expect(['real/a', 'real/a/b'].map((path) => root.statFile(path).mode)).toEqual([
      0o40755, 0o40500,
    ]);
  });

  test.each(['makeOpenPath', 'makeOpenPathIterable'])('%s opens what it made', (method) => {
    const fs = new FileSystem();
    using dir = fs.root[method]('a/b');
    dir.writeFile('x', '');
    expect([namesOf(dir.iterate()), dir.realpath('x')]).toEqual([['x'], '/a/b/x']);
  });
});

describe('readFile', () => {
  const { root } = treeOf(['12345']);

  test('takes a cap, a hint that may be wrong, and a sentinel', () => {
    for (const sizeHint of [undefined, 0, 2, 5, 99]) {
      expect(root.readFile('12345', { maxBytes: 5, sizeHint })).toEqual(bytes('12345'));
      expect(root.readFile('12345', { sentinel: 0, sizeHint })).toEqual(bytes('12345\0'));
      expect(codeOf(() => root.readFile('12345', { maxBytes: 4, sizeHint }))).toBe('FileTooBig');
    }
    expect(() => root.readFile('12345', { maxBytes: -1 })).toThrow('maxBytes must be');
  });

  test('reads into a buffer, and never cuts short', () => {
    const buffer = new Uint8Array(8);
    const filled = root.readFile('12345', buffer);
    expect([text(filled), filled.buffer === buffer.buffer]).toEqual(['12345', true]);
    expect(root.readFile('12345', new Uint8Array(5))).toHaveLength(5);
    expect(codeOf(() => root.readFile('12345', new Uint8Array(4)))).toBe('FileTooBig');
  });

  test('gets all of a file that grows meanwhile', () => {
    const fs = treeOf(['a']);
    fs.intercept({
      call: 'read',
      nth: 1,
      before: () => fs.root.writeFile('a', 'x'.repeat(9000), { append: true }),
    });
    expect(readText(fs, 'a')).toBe(`a${'x'.repeat(9000)}`);
  });
});

test('links are made, read, resolved and told apart', () => {
  const { root } = treeOf(['dir/file']);
  root.symLink('dir/../dir/file', 'soft');
  root.hardLink('dir/file', 'hard');
  expect([root.readLink('soft'), root.realpath('soft')]).toEqual(['dir/../dir/file', '/dir/file']);
  expect(root.realpath('soft', new Uint8Array(9))).toEqual(bytes('/dir/file'));
  expect(codeOf(() => root.readLink('soft', new Uint8Array(9)))).toBe('NameTooLong');
  expect(root.statFile('soft')).toEqual(root.statFile('hard'));
  expect(root.statFile('soft', { noFollow: true })).toMatchObject({ kind: 'symlink', size: 15 });
  expect(codeOf(() => root.symLink('x', 'soft'))).toBe('PathAlreadyExists');
});

test('rename moves between directories, but not between file systems', () => {
  const fs = treeOf(['a/x', 'b/']);
  fs.root.openDir('a').rename('x', 'y', { newDir: fs.root.openDir('b') });
  expect(pathsOf(fs)).toEqual(['a', 'b', 'b/y']);
  expect(() => fs.root.rename('a', 'c', { newDir: fs.copy().root })).toThrow('same process');
});

test('permissions are read, set and obeyed', () => {
  const fs = treeOf(['dir/file'], { clock: () => 5000 });
  const dir = fs.root.openDir('dir');
  dir.setPermissions(0o100);
  expect(dir.metadata()).toMatchObject({
    kind: 'directory',
    permissions: 0o100,
    readOnly: true,
    created: new Date(5000),
  });
  expect(codeOf(() => fs.root.openIterableDir('dir'))).toBe('AccessDenied');
  expect(codeOf(() => fs.root.access('dir', { access: 'write' }))).toBe('AccessDenied');
  expect(codeOf(() => dir.deleteFile('file'))).toBe('AccessDenied');
  const blind = fs.root.openDir('dir');
  expect(text(blind.readFile('file'))).toBe('dir/file');
  blind.setPermissions(0o700);
  dir.deleteFile('file');
});

test('setAsCwd moves fs.cwd and leaves fs.root', () => {
  const fs = treeOf(['dir/a', 'dir/b']);
  const dir = fs.root.openDir('dir');
  dir.setAsCwd();
  expect([namesOf(fs.cwd.iterate()), namesOf(fs.root.iterate())]).toEqual([['a', 'b'], ['dir']]);
  const [first] = fs.cwd.iterate();
  expect([first.name, fs.cwd.stat().ino, fs.usage.descriptors]).toEqual([
    'a',
    dir.stat().ino,
    [3, 4],
  ]);
});
