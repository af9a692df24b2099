import { describe, expect, test } from 'vitest';
import { Errno, FileSystem, O_CREAT, O_DIRECTORY, O_WRONLY } from './index.ts';
import {
  errorOf,
  named,
  namesOf,
  numbered,
  openData,
  pathsOf,
  readRecords,
  readText,
  statOf,
  treeOf,
} from './testing/helpers.ts';

describe('a directory deleted while it is open', () => {
  test('is ENOENT to each layer in its own way', () => {
    const { fs, dir } = openData(3);
    fs.root.deleteTree('data');
    const buffer = new Uint8Array(1024);
    expect(fs.raw.getdents64(dir.fd, buffer)).toBe(-2);
    expect(fs.sys.getdents64(dir.fd, buffer)).toEqual({ ok: false, errno: 'ENOENT', number: 2 });
    expect([...dir.iterate()]).toEqual([]);
    expect(errorOf(() => [...dir.iterate({ onRemoved: 'throw' })])).toMatchObject({
      code: 'DirNotFound',
      errno: 'ENOENT',
      call: 'getdents64',
      path: 'data',
    });
    const crash = errorOf(() => [...dir.iterate({ onRemoved: 'unexpected' })]);
    expect(crash).toMatchObject({ code: 'Unexpected', number: 2 });
  });

  test('still gives what was buffered', () => {
    const { fs, dir } = openData(100);
    const quiet = dir.iterate();
    const loud = dir.iterate({ onRemoved: 'throw' });
    const seen = [loud.next().value.name];
    quiet.next();
    fs.root.deleteTree('data');
    const error = errorOf(() => {
      for (const { name } of loud) seen.push(name);
    });
    // 1024 bytes hold 42 records of 24, and two are the dots.
    expect(seen).toEqual(numbered(40));
    expect(error.code).toBe('DirNotFound');
    expect(namesOf(quiet)).toEqual(numbered(40).slice(1));
  });

  test('stays deleted when the path exists again', () => {
    const { fs, dir } = openData(1);
    fs.root.deleteTree('data');
    fs.root.makeDir('data');
    fs.root.writeFile('data/new', '');
    expect(fs.raw.getdents64(dir.fd, new Uint8Array(1024))).toBe(-Errno.ENOENT);
    expect(statOf(fs, dir.fd).nlink).toBe(0);
    expect(named(fs.raw.openat(dir.fd, 'x', O_CREAT | O_WRONLY))).toBe('ENOENT');
    expect(named(fs.raw.mkdirat(dir.fd, 'x'))).toBe('ENOENT');
    expect(fs.raw.openat(dir.fd, '.', O_DIRECTORY)).toBeGreaterThan(0);
  });

  test('has no dots after a rewind', () => {
    const { fs, dir } = openData(0);
    expect(namesOf(readRecords(fs, dir.fd))).toEqual(['.', '..']);
    fs.root.deleteDir('data');
    expect(fs.raw.lseek(dir.fd, 0)).toBe(0);
    const buffer = new Uint8Array(64);
    expect(named(fs.raw.getdents64(dir.fd, buffer))).toBe('ENOENT');
    expect(buffer).toEqual(new Uint8Array(64));
  });
});

test('unlinking each of 5,000 entries as it is read sees each once', () => {
  const { fs, dir } = openData(5000);
  const seen = [];
  for (const { name } of dir.iterate()) {
    seen.push(name);
    dir.deleteFile(name);
  }
  expect(seen).toEqual(numbered(5000));
  fs.root.deleteDir('data');
  expect(pathsOf(fs)).toEqual([]);
});

test('files made after opening appear after a rewind', () => {
  const { fs, dir } = openData(0);
  expect([...dir.iterate()]).toEqual([]);
  dir.writeFile('one', '');
  dir.writeFile('two', '');
  fs.raw.lseek(dir.fd, 0);
  expect(namesOf(readRecords(fs, dir.fd))).toEqual(['.', '..', 'one', 'two']);
  expect(namesOf(dir.iterate())).toEqual(['one', 'two']);
});

describe.each(['deleteTree', 'deleteTreeMinStackSize'])('%s', (method) => {
  test('carries on when a child vanishes after being listed', () => {
    const fs = treeOf(['data/a', 'data/b', 'data/c']);
    fs.intercept({
      call: 'unlinkat',
      when: ({ args }) => args[1] === 'b',
      before: () => fs.root.deleteFile('data/b'),
    });
    const errnos = [];
    fs.trace(({ errno }) => errnos.push(errno));
    fs.root[method]('data');
    expect(errnos).toContain('ENOENT');
    expect(pathsOf(fs)).toEqual([]);
  });

  test('retries when a file appears', () => {
    const fs = treeOf(['data/a', 'data/b']);
    fs.intercept({ call: 'getdents64', nth: 2, before: () => fs.root.writeFile('data/late', '') });
    const errnos = [];
    fs.trace(({ errno }) => errnos.push(errno));
    fs.root[method]('data');
    expect(errnos).toContain('ENOTEMPTY');
    expect(pathsOf(fs)).toEqual([]);
  });
});

test('a name that is the byte E9 is listed, opened and deleted by that byte', () => {
  const fs = new FileSystem();
  fs.root.writeFile(Uint8Array.of(0xe9), 'latin');
  fs.root.writeFile('é', 'unicode');
  const [latin, unicode] = fs.root.iterate();
  expect(latin).toMatchObject({ name: '\ufffd', nameBytes: Uint8Array.of(0xe9) });
  expect(unicode).toMatchObject({ name: 'é', nameBytes: Uint8Array.of(0xc3, 0xa9) });
  expect(readText(fs, latin.nameBytes)).toBe('latin');
  fs.root.deleteFile(latin.nameBytes);
  expect(namesOf(fs.root.iterate())).toEqual(['é']);
});

test('different files have different, non-zero inode numbers', () => {
  const fs = treeOf(['a', 'b', 'disk/']);
  fs.sys.mount('disk');
  fs.root.writeFile('disk/a', '');
  const numbers = ['.', 'a', 'b', 'disk', 'disk/a'].map((path) => fs.root.statFile(path).ino);
  expect(new Set([0, ...numbers]).size).toBe(6);
});
