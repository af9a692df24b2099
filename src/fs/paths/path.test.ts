import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { latin1, nulTerminated, utf16be, utf32le, utf8, wtf16 } from '../../text/index.ts';
import { escapeName, FileSystem } from '../index.ts';
import { bytes, errorOf, namesOf, pathsOf, readText, treeOf } from '../testing/helpers.ts';

test.each([
  ['bytes', bytes('café/é')],
  ['a Buffer', Buffer.from('xcafé/é').subarray(1)],
  ['bytes from another realm', runInNewContext('Uint8Array').from(bytes('café/é'))],
  ['UTF-8', utf8.from('café/é')],
  ['UTF-16', utf16be.from('café/é')],
  ['UTF-32', utf32le.from('café/é')],
  ['Latin-1', latin1.from('café/é')],
  ['NUL-terminated UTF-8', nulTerminated(utf8).view(bytes('café/é\0rest'))],
  ['NUL-terminated WTF-16', nulTerminated(wtf16).from('café/é')],
])('a path in %s names the same file', (_, path) => {
  const fs = treeOf(['café/é']);
  expect(readText(fs, path)).toBe('café/é');
  fs.root.deleteTree(path);
  expect(errorOf(() => fs.root.readFile(path)).path).toBe('café/é');
  fs.root.makePath(path);
  expect(pathsOf(fs)).toEqual(['café', 'café/é']);
});

test('lone surrogates stay distinct, as WTF-8, and a lossy view keeps its bytes', () => {
  const { root } = new FileSystem();
  root.writeFile('\ud800', '');
  root.writeFile(wtf16.from('\ud801'), '');
  root.writeFile(utf8.lossy(Uint8Array.of(0xff)), '');
  expect([...root.iterate()].map(({ nameBytes }) => [...nameBytes])).toEqual([
    [0xed, 0xa0, 0x80],
    [0xed, 0xa0, 0x81],
    [0xff],
  ]);
});

test('names are neither normalised nor folded, and none is special to JavaScript', () => {
  const names = [
    '\u00e9',
    'e\u0301',
    'A',
    'a',
    '\ufeffa',
    '__proto__',
    'constructor',
    'a\\b',
    '😀',
  ];
  expect(namesOf(treeOf(names).root.iterate())).toEqual(names);
});

test.each(['a\0b', bytes('a\0'), undefined, 7])('%o is a bad path, and touches nothing', (path) => {
  const fs = treeOf(['a']);
  for (const method of ['deleteTree', 'makePath', 'readFile', 'deleteFile', 'readLink']) {
    expect(errorOf(() => fs.root[method](path)).code).toBe('BadPathName');
  }
  expect(errorOf(() => fs.root.rename('a', path)).code).toBe('BadPathName');
  expect(pathsOf(fs)).toEqual(['a']);
});

test('a view is written in its own encoding, and other values are refused before emptying', () => {
  const { root } = new FileSystem();
  root.writeFile('a', utf16be.from('é'));
  expect(() => root.writeFile('a', 7)).toThrow('File data must be');
  expect(root.readFile('a')).toEqual(Uint8Array.of(0, 0xe9));
});

test.each([
  ['plain é 😀', 'plain é 😀'],
  ['a\nb\\n', 'a\\nb\\\\n'],
  ['\x1b[31m\x7f\x9b', '\\x1b[31m\\x7f\\xc2\\x9b'],
  ['a\u202eb', 'a\\xe2\\x80\\xaeb'],
  [Uint8Array.of(0xe9, 0x41, 0xed, 0xa0, 0x80), '\\xe9A\\xed\\xa0\\x80'],
])('escapeName makes name %# safe to print', (name, shown) => {
  expect(escapeName(name)).toBe(shown);
});
