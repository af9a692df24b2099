import { describe, expect, test } from 'vitest';
import { AT_FDCWD, FileSystem, O_NOFOLLOW } from '../index.ts';
import { codeOf, named, namesOf, openData, pathsOf, treeOf } from '../testing/helpers.ts';

describe.each([
  ['linux', 'ENOENT', 'EISDIR', 'ELOOP', 4096, 40],
  ['freebsd-12', 0, 'EPERM', 'EMLINK', 1024, 32],
  ['freebsd-14', 'ENOENT', 'EPERM', 'EMLINK', 1024, 32],
  ['index-cookies', 'ENOENT', 'EISDIR', 'ELOOP', 4096, 40],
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

test.each(['macos', 'constructor'])('the platform %s is refused, with the choices', (platform) => {
  expect(() => new FileSystem({ platform })).toThrow(
    `No platform is named "${platform}". There are: linux,`,
  );
});
