import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeDirents, SEEK_CUR } from '../../index.ts';
import { named, namesOf, numbered, openData, readRecords, treeOf } from '../../testing/helpers.ts';

test('a record has the bytes of linux_dirent64, and nothing is written past it', () => {
  const fs = treeOf(['ab']);
  const buffer = new Uint8Array(80).fill(0xff);
  expect(fs.raw.getdents64(fs.root.fd, buffer.subarray(1))).toBe(72);
  expect(Buffer.from(buffer.subarray(49, 74)).toString('hex')).toBe(
    '0300000000000000' + '0300000000000000' + '1800' + '08' + '6162' + '000000' + 'ff',
  );
});

test.each([
  [4, 24],
  [5, 32],
  [12, 32],
  [13, 40],
  [255, 280],
])('a name of %i bytes makes a record of %i', (nameLength, length) => {
  const fs = treeOf(['n'.repeat(nameLength)]);
  expect(readRecords(fs, fs.root.fd)[2]).toMatchObject({ length, name: 'n'.repeat(nameLength) });
});

test('a buffer too small for the next record is EINVAL, and loses nothing', () => {
  const fs = treeOf(['a-longer-name']);
  expect(named(fs.raw.getdents64(fs.root.fd, new Uint8Array(23)))).toBe('EINVAL');
  expect(namesOf(readRecords(fs, fs.root.fd, 50))).toEqual(['.', '..']);
  expect(named(fs.raw.getdents64(fs.root.fd, new Uint8Array(39)))).toBe('EINVAL');
  expect(namesOf(readRecords(fs, fs.root.fd, 40))).toEqual(['a-longer-name']);
});

test('a cookie resumes after its entry, on any descriptor, even once the entry is gone', () => {
  const { fs, dir } = openData(100);
  const { cookie } = readRecords(fs, dir.fd, 4096).find(({ name }) => name === 'f79');
  for (const name of numbered(90)) dir.deleteFile(name);
  const other = fs.root.openIterableDir('data');
  expect(fs.raw.lseek(other.fd, cookie)).toBe(cookie);
  const rest = readRecords(fs, other.fd);
  expect(namesOf(rest)).toEqual(numbered(100).slice(90));
  expect(fs.raw.lseek(other.fd, 0, SEEK_CUR)).toBe(rest.at(-1).cookie);
});

test.each([
  ['creating', (dir, name) => dir.writeFile(`${name}+`, '')],
  ['renaming', (dir, name) => dir.rename(name, `${name}+`)],
  ['replacing', (dir, name) => (dir.writeFile('temporary', ''), dir.rename('temporary', name))],
  ['remaking', (dir, name) => (dir.deleteFile(name), dir.writeFile(name, ''))],
])('iteration ends though the reader keeps %s', (_, meddle) => {
  const { dir } = openData(200);
  const seen = [];
  for (const { name } of dir.iterate({ bufferSize: 64 })) {
    if (seen.push(name) > 1000) break;
    meddle(dir, name);
  }
  expect(seen).toEqual(numbered(200));
});

test('an untouched entry comes exactly once, whatever happens around it', () => {
  const name = fc.nat(79).map((number) => `f${number}`);
  const change = fc.tuple(
    fc.constantFrom('create', 'delete', 'rename', 'read', 'read'),
    name,
    name,
  );
  const property = fc.property(
    fc.array(change, { size: 'large' }),
    fc.integer({ min: 24, max: 200 }),
    (changes, size) => {
      const { fs, dir } = openData(60);
      const untouched = new Set(numbered(60));
      const seen = [];
      const read = () => seen.length < seen.push(...namesOf(readRecords(fs, dir.fd, size)));
      for (const [kind, first, second] of changes) {
        if (kind === 'read') read();
        else if (kind === 'create') dir.writeFile(first, '');
        else if (kind === 'delete') fs.raw.unlinkat(dir.fd, first);
        else fs.raw.renameat(dir.fd, first, dir.fd, second);
        // A name that is only written to or renamed over never stops existing.
        if (kind === 'delete' || kind === 'rename') untouched.delete(first);
      }
      while (read());
      expect(seen.filter((name) => untouched.has(name))).toEqual([...untouched]);
      expect(new Set(seen).size).toBe(seen.length);
    },
  );
  fc.assert(property, { seed: 12211, numRuns: 200 });
});

test('decodeDirents refuses bytes that are not whole records', () => {
  const fs = treeOf([]);
  const buffer = new Uint8Array(64);
  fs.raw.getdents64(fs.root.fd, buffer);
  expect(() => decodeDirents(buffer)).toThrow('offset 48');
  expect(() => decodeDirents(buffer, 30)).toThrow('offset 24');
  expect(() => decodeDirents(new Uint8Array(30).fill(0xff))).toThrow(RangeError);
});
