import { expect, test } from 'vitest';
import { decodeDirents } from '../../index.ts';
import { codeOf, namesOf, numbered, openData, treeOf } from '../../testing/helpers.ts';

test('gives each kind, and leaves out the dots', () => {
  const { root } = treeOf(['file', 'folder/', '...']);
  root.symLink('folder', 'link');
  expect([...root.iterate()].map(({ name, kind, ino }) => [name, kind, ino])).toEqual([
    ['file', 'file', 3],
    ['folder', 'directory', 4],
    ['...', 'file', 5],
    ['link', 'symlink', 6],
  ]);
});

test('shows its buffer and cursor, and its entries outlive the buffer', () => {
  const entries = openData(5).dir.iterate({ bufferSize: 100 });
  const first = entries.next().value;
  expect([entries.filled, entries.cursor]).toEqual([96, 72]);
  expect(namesOf(decodeDirents(entries.buffer, entries.filled))).toEqual(['.', '..', 'f0', 'f1']);
  expect(namesOf(entries)).toEqual(numbered(5).slice(1));
  expect([...first.nameBytes]).toEqual([0x66, 0x30]);
  expect(openData(0).dir.iterate().buffer).toHaveLength(1024);
});

test('each iterator starts from the beginning, and they can take turns', () => {
  const { dir } = openData(30);
  const outer = [];
  for (const { name } of dir.iterate({ bufferSize: 50 })) {
    outer.push(name);
    expect(namesOf(dir.iterate({ bufferSize: 75 }))).toEqual(numbered(30));
  }
  expect(outer).toEqual(numbered(30));
});

test('stays ended until it is reset', () => {
  const { dir } = openData(1);
  const entries = dir.iterate();
  expect(namesOf(entries)).toEqual(['f0']);
  dir.writeFile('new', '');
  expect(entries.next().done).toBe(true);
  entries.reset();
  expect(namesOf(entries)).toEqual(['f0', 'new']);
});

test('carries on after an error without losing an entry', () => {
  const { fs, dir } = openData(4);
  fs.intercept({ call: 'getdents64', nth: 2, fail: 'EIO' });
  const entries = dir.iterate({ bufferSize: 72 });
  entries.next();
  expect(codeOf(() => entries.next())).toBe('InputOutput');
  expect(namesOf(entries)).toEqual(['f1', 'f2', 'f3']);
});

test('refuses bad options, and says when a name does not fit', () => {
  const { dir } = openData(1);
  expect(() => dir.iterate({ bufferSize: 0 })).toThrow('bufferSize must be from 1');
  expect(() => dir.walk({ onRemoved: 'ignore' })).toThrow('onRemoved must be one of');
  expect(codeOf(() => dir.iterate({ bufferSize: 16 }).next())).toBe('BufferTooSmall');
});
