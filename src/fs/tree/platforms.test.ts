import { describe, expect, test } from 'vitest';
import { AT_FDCWD, decodeDirents, FileSystem, O_NOFOLLOW } from '../index.ts';
import { codeOf, named, namesOf, openData, pathsOf, treeOf } from '../testing/helpers.ts';

describe.each([
  ['linux', 'ENOENT', 'EISDIR', 'ELOOP', 4096, 40],
  ['freebsd-12', 0, 'EPERM', 'EMLINK', 1024, 32],
  ['freebsd-14', 'ENOENT', 'EPERM', 'EMLINK', 1024, 32],
  ['index-cookies', 'ENOENT', 'EISDIR', 'ELOOP', 4096, 40],
  ['linux-ext4', 'ENOENT', 'EISDIR', 'ELOOP', 4096, 40],
  ['unknown-types', 'ENOENT', 'EISDIR', 'ELOOP', 4096, 40],
])('%s', (platform, removed, unlinking, opening, maxPath, maxLinks) => {
  test('reads a removed directory its own way, and the portable iterator ends', () => {
    const { fs, dir } = openData(200, { platform });
    fs.root.deleteTree('data');
    expect(pathsOf(fs)).toEqual([]);
    expect(named(fs.raw.getdents64(dir.fd, new Uint8Array(64)))).toBe(removed);
    expect([...dir.iterate()]).toEqual([]);
  });

  test('has its own errnos, and the same portable codes', () => {
    const fs = treeOf(['folder/'], { platform });
    fs.root.symLink('folder', 'link');
    expect(fs.sys.unlinkat(AT_FDCWD, 'folder').errno).toBe(unlinking);
    expect(fs.sys.openat(AT_FDCWD, 'link', O_NOFOLLOW).errno).toBe(opening);
    expect(codeOf(() => fs.root.deleteFile('folder'))).toBe('IsDir');
    expect(codeOf(() => fs.root.openFile('link', { noFollow: true }))).toBe('SymLinkLoop');
  });

  test('limits the length of a path and the links in it', () => {
    const { raw, root } = treeOf(['0'], { platform });
    expect(raw.faccessat(AT_FDCWD, '0'.padStart(maxPath - 1, '/'))).toBe(0);
    expect(named(raw.faccessat(AT_FDCWD, '0'.padStart(maxPath, '/')))).toBe('ENAMETOOLONG');
    for (let link = 1; link <= maxLinks + 1; link++) root.symLink(`${link - 1}`, `${link}`);
    expect(raw.faccessat(AT_FDCWD, `${maxLinks}`)).toBe(0);
    expect(named(raw.faccessat(AT_FDCWD, `${maxLinks + 1}`))).toBe('ELOOP');
  });
});

test('freebsd-12 gives no way to notice a removal', () => {
  const { fs, dir } = openData(3, { platform: 'freebsd-12' });
  fs.root.deleteTree('data');
  expect([...dir.iterate({ onRemoved: 'throw' })]).toEqual([]);
});

test('index-cookies skips as many entries as the reader has unlinked', () => {
  const { dir } = openData(10, { platform: 'index-cookies' });
  for (const { name } of dir.iterate({ bufferSize: 48 })) dir.deleteFile(name);
  expect(namesOf(dir.iterate())).toEqual(['f2', 'f3', 'f6', 'f7']);
});

describe('linux-ext4', () => {
  const platform = 'linux-ext4';

  test('lists in an order that depends on the seed and the names alone', () => {
    const orderOf = (seed, names) =>
      namesOf(treeOf(names, { platform, seed }).root.iterate()).join('');
    const names = [...'abcdefgh'];
    expect([...orderOf(0, names)].sort()).toEqual(names);
    expect(orderOf(0, names.toReversed())).toBe(orderOf(0, names));
    expect(new Set([names.join(''), orderOf(0, names), orderOf(1, names)]).size).toBe(3);
  });

  test('shows a renamed entry under both names, one or neither, and any other just once', () => {
    const { dir } = openData(3000, { platform });
    const entries = dir.iterate({ bufferSize: 32_768 });
    const seen = [entries.next().value.name];
    for (let index = 0; index < 1000; index++) dir.rename(`f${index}`, `g${index}`);
    seen.push(...namesOf(entries));
    const names = new Set(seen);
    const times = (index) => names.has(`f${index}`) + names.has(`g${index}`);
    const counts = [0, 0, 0];
    for (let index = 0; index < 1000; index++) counts[times(index)]++;
    // On a real ext4 disk about 220 came under neither name, and as many under both.
    for (const count of [counts[0], counts[2]]) expect(Math.abs(count - 240)).toBeLessThan(60);
    expect(seen).toHaveLength(names.size);
    for (let index = 1000; index < 3000; index++) expect(times(index)).toBe(1);
  });

  test('shows no late entry in a directory that one read covers, until it is rewound', () => {
    for (let seed = 0; seed < 300; seed++) {
      const { dir } = openData(3, { platform, seed });
      const entries = dir.iterate();
      entries.next();
      dir.writeFile('late', '');
      expect(namesOf(entries)).toHaveLength(2);
      expect(namesOf(dir.iterate())).toContain('late');
    }
  });

  test('loses no entry where hashes collide, read one at a time while unlinking', () => {
    const { dir } = openData(100_000, { platform });
    for (const { name } of dir.iterate({ bufferSize: 32 })) dir.deleteFile(name);
    expect(namesOf(dir.iterate())).toEqual([]);
  });
});

test('unknown-types hides d_type, which the portable layer looks up', () => {
  const fs = treeOf(['data/a', 'data/sub/b', 'data/z'], { platform: 'unknown-types' });
  const dir = fs.root.openIterableDir('data');
  const buffer = new Uint8Array(256);
  const records = decodeDirents(buffer, fs.raw.getdents64(dir.fd, buffer));
  expect(records.map(({ type, kind }) => [type, kind])).toEqual(Array(5).fill([0, 'unknown']));

  const entries = dir.iterate();
  expect(entries.next().value).toMatchObject({ name: 'a', kind: 'file' });
  dir.deleteFile('z');
  expect([...entries]).toMatchObject([{ name: 'sub', kind: 'directory' }]);
  expect([...dir.walk()].map(({ path }) => path)).toEqual(['a', 'sub', 'sub/b']);
  fs.root.deleteTree('data');
  expect(pathsOf(fs)).toEqual([]);
});

test.each(['macos', 'constructor'])('the platform %s is refused, with the choices', (platform) => {
  expect(() => new FileSystem({ platform })).toThrow(
    `No platform is named "${platform}". There are: linux,`,
  );
});
