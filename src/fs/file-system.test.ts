import { describe, expect, test } from 'vitest';
import { FileSystem } from './index.ts';
import { codeOf, countingClock, pathsOf, readText, treeOf } from './testing/helpers.ts';

describe('a process', () => {
  test('shares the tree, and has its own descriptors, working directory and umask', () => {
    const fs = treeOf(['a/b/']);
    fs.sys.chdir('a');
    fs.sys.umask(0o077);
    const file = fs.root.createFile('open');
    const child = fs.spawn();
    expect([child.cwd.realpath('.'), child.raw.umask(0)]).toEqual(['/a', 0o077]);
    expect(child.sys.fstat(file.fd).errno).toBe('EBADF');
    child.sys.chdir('b');
    child.cwd.writeFile('x', '');
    fs.cwd.writeFile('y', '');
    expect(['a/b/x', 'a/y'].map((path) => fs.root.statFile(path).mode)).toEqual([
      0o100666, 0o100600,
    ]);
  });

  test('lets go of everything when it ends, and can do no more', () => {
    const fs = treeOf(['file']);
    const child = fs.spawn();
    const file = child.root.openFile('file');
    fs.root.deleteFile('file');
    expect(fs.usage.bytes).toBe(4);
    child.exit();
    child.exit();
    file.close();
    expect([fs.usage.bytes, child.usage.descriptors]).toEqual([0, []]);
    expect(codeOf(() => child.cwd.makeDir('/a'))).toBe('BadHandle');
  });
});

describe('a copy', () => {
  test('goes its own way, and has nothing open', () => {
    const fs = treeOf(['a', 'b', 'deleted']);
    const file = fs.root.openFile('a', { append: true });
    fs.root.openFile('deleted');
    fs.root.deleteFile('deleted');
    const copy = fs.copy();
    expect(copy.usage).toEqual({ bytes: 2, inodes: 3, descriptors: [3] });
    file.writeAll('!');
    copy.root.deleteFile('b');
    expect([readText(fs, 'a'), readText(copy, 'a'), pathsOf(fs)]).toEqual(['a!', 'a', ['a', 'b']]);
  });

  test('shares contents', () => {
    const fs = new FileSystem();
    fs.root.writeFile('big', new Uint8Array(2 ** 22).fill(1));
    const before = process.memoryUsage().arrayBuffers;
    const copies = Array.from({ length: 50 }, () => fs.copy());
    for (const copy of copies) copy.root.openFile('big', { access: 'write' }).pwriteAll('x', 9000);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 22);
  });

  test('takes another platform, clock or limits', () => {
    const fs = treeOf(['a'], { limits: { maxInodes: 9 } });
    const copy = fs.copy({ platform: 'freebsd-12', clock: () => 7n, limits: { maxBytes: 5 } });
    copy.root.makeDir('new');
    expect([copy.platform.name, copy.root.statFile('new').mtimeNs]).toEqual(['freebsd-12', 7n]);
    expect(copy.limits).toEqual({ maxBytes: 5, maxInodes: 9, maxDescriptors: 1024 });
    expect(() => fs.copy({ limits: { maxInodes: 1 } })).toThrow('past the new limits');
  });
});

describe('a digest', () => {
  test('ignores times, inode numbers and order', () => {
    const other = treeOf(['gone', 'c', 'a/b'], { clock: countingClock() });
    other.root.deleteFile('gone');
    expect(other.digest()).toBe(treeOf(['a/b', 'c']).digest());
  });

  test('tells every other change apart, also after it was taken once', () => {
    const changes = [
      () => {},
      ({ root }) => root.writeFile('c', 'C'),
      ({ root }) => root.writeFile('c', 'c\0'),
      ({ root }) => root.openFile('c', { access: 'write' }).writeAll('x'),
      ({ root }) => root.rename('c', 'd'),
      ({ root }) => root.rename('c', 'a/c'),
      ({ root }) => root.writeFile('d', ''),
      ({ root }) => root.makeDir('d'),
      ({ root }) => root.symLink('a', 'd'),
      ({ root }) => root.symLink('c', 'd'),
      ({ root }) => root.hardLink('c', 'd'),
      ({ root }) => root.copyFile('c', root, 'd'),
      ({ raw }) => raw.fchmodat(3, 'c', 0o600),
      ({ raw }) => raw.mount('a'),
    ];
    const digests = changes.map((change) => {
      const fs = treeOf(['a/b', 'c']);
      fs.digest();
      change(fs);
      return fs.digest();
    });
    expect(new Set(digests).size).toBe(changes.length);
  });
});

test('inspect sees past permissions and mounts, and leaves no mark', () => {
  const fs = treeOf(['locked/a', 'disk/hidden'], { clock: countingClock() });
  fs.root.symLink('locked', 'link');
  fs.raw.fchmodat(3, 'locked', 0);
  fs.sys.mount('disk', { maxBytes: 9 });
  const before = fs.save();
  expect([...fs.inspect()]).toMatchObject([
    { path: '/', depth: 0, kind: 'directory' },
    { path: '/locked', depth: 1, mode: 0o40000 },
    { path: '/locked/a', depth: 2, size: 8 },
    { path: '/disk', mount: { readOnly: false, maxBytes: 9, usedBytes: 0 } },
    { path: '/link', target: new TextEncoder().encode('locked') },
  ]);
  expect(fs.save()).toEqual(before);
});
