import { expect, test } from 'vitest';
import { AT_FDCWD, FileSystem, O_CREAT, O_RDWR, O_TRUNC } from '../index.ts';
import { bytes, codeOf, named, pathsOf, readText, statOf, treeOf } from '../testing/helpers.ts';

const create = (fs, path) => fs.raw.openat(AT_FDCWD, path, O_CREAT | O_RDWR);

test('a write past maxBytes is short, and the next is ENOSPC', () => {
  const fs = new FileSystem({ limits: { maxBytes: 10 } });
  const fd = create(fs, 'a');
  expect(fs.raw.write(fd, bytes('0123456789abc'))).toBe(10);
  expect(named(fs.raw.write(fd, bytes('abc')))).toBe('ENOSPC');
  expect(fs.raw.pwrite(fd, bytes('XY'), 2)).toBe(2);
  expect(named(fs.raw.fallocate(fd, 0, 11))).toBe('ENOSPC');
  expect(named(fs.raw.symlinkat('t'.repeat(129), AT_FDCWD, 'link'))).toBe('ENOSPC');
  expect(readText(fs, 'a')).toBe('01XY456789');
});

test('space comes back only when a deleted file is closed everywhere', () => {
  const fs = treeOf(['12345'], { limits: { maxBytes: 5 } });
  const fd = create(fs, '12345');
  const twin = fs.raw.dup(fd);
  fs.root.deleteFile('12345');
  fs.raw.close(fd);
  expect(codeOf(() => fs.root.writeFile('b', 'x'))).toBe('NoSpaceLeft');
  fs.raw.close(twin);
  fs.root.writeFile('b', '12345');
  expect(fs.usage).toEqual({ bytes: 5, inodes: 2, descriptors: [3] });
});

test('past maxInodes nothing can be made, but names can still move and go', () => {
  const fs = treeOf(['a', 'b/'], { limits: { maxInodes: 3 } });
  const before = fs.digest();
  const { raw } = fs;
  const results = [
    create(fs, 'c'),
    raw.mkdirat(AT_FDCWD, 'c'),
    raw.symlinkat('a', AT_FDCWD, 'c'),
    raw.linkat(AT_FDCWD, 'a', AT_FDCWD, 'c'),
    raw.mount('b'),
  ];
  expect(results.map(named)).toEqual(Array(5).fill('ENOSPC'));
  expect(fs.digest()).toBe(before);
  fs.root.rename('a', 'b/a');
  fs.root.deleteFile('b/a');
  expect(raw.mkdirat(AT_FDCWD, 'c')).toBe(0);
});

test('past maxDescriptors is EMFILE, before anything is made or emptied', () => {
  const fs = treeOf(['a']);
  for (let fd = 4; fd < 1024; fd++) expect(fs.raw.dup(3)).toBe(fd);
  expect(named(fs.raw.dup(3))).toBe('EMFILE');
  expect(named(create(fs, 'b'))).toBe('EMFILE');
  expect(named(fs.raw.openat(AT_FDCWD, 'a', O_RDWR | O_TRUNC))).toBe('EMFILE');
  fs.raw.close(500);
  expect([readText(fs, 'a'), pathsOf(fs), fs.raw.dup(3)]).toEqual(['a', ['a'], 500]);
});

test('a name is limited in bytes, not characters', () => {
  const fs = treeOf([`${'é'.repeat(127)}x`]);
  expect(named(create(fs, 'é'.repeat(128)))).toBe('ENAMETOOLONG');
  expect(codeOf(() => fs.root.makePath(`a/b/${'é'.repeat(128)}`))).toBe('NameTooLong');
  expect(pathsOf(fs)).toHaveLength(1);
});

test('a file has at most 65,000 names', () => {
  const { raw, root } = treeOf(['a']);
  for (let link = 1; link < 65_000; link++) raw.linkat(3, 'a', 3, `${link}`);
  expect(root.statFile('a').nlink).toBe(65_000);
  expect(named(raw.linkat(3, 'a', 3, 'more'))).toBe('EMLINK');
});

test('a write at a huge offset takes one block, in a copy and a snapshot too', () => {
  const fs = new FileSystem();
  const fd = create(fs, 'huge');
  const last = Number.MAX_SAFE_INTEGER;
  expect(fs.raw.pwrite(fd, bytes('abc'), last - 2)).toBe(2);
  expect(statOf(fs, fd)).toMatchObject({ size: last, blocks: 8 });
  expect(named(fs.raw.pwrite(fd, bytes('a'), 2 ** 62))).toBe('EFBIG');
  expect(named(fs.raw.ftruncate(fd, 2 ** 62))).toBe('EFBIG');
  expect(named(fs.raw.fallocate(fd, 0, 2 ** 50))).toBe('ENOSPC');
  expect(codeOf(() => fs.root.readFile('huge'))).toBe('FileTooBig');
  expect(codeOf(() => fs.root.readFile('huge', { maxBytes: Infinity }))).toBe('FileTooBig');
  fs.root.copyFile('huge', fs.root, 'twin');

  const loaded = FileSystem.load(fs.copy().save());
  const tail = new Uint8Array(3);
  expect(loaded.root.openFile('twin').pread(tail, last - 3)).toBe(3);
  expect([tail, loaded.usage.bytes, loaded.digest()]).toEqual([bytes('\0ab'), 8192, fs.digest()]);
});

test.each([{ maxBytes: -1 }, { maxBytes: Infinity }, { maxInodes: 0 }, { maxDescriptors: 4.5 }])(
  'the limit %o is refused',
  (limits) => {
    expect(() => new FileSystem({ limits })).toThrow(
      `${Object.keys(limits)} must be a whole number from`,
    );
  },
);
