import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeName } from '../../../../fs/index.ts';
import { numberedEntries, treeOfEntries } from './entries.ts';
import { setupLimits } from './state.ts';
import { toPath } from '../../../../process/index.ts';

const pathsOf = (entries) => [...treeOfEntries(entries).inspect()].slice(2).map(({ path }) => path);

test('a line is a file, or a directory if it ends in a slash', () => {
  expect(pathsOf('a b\r\n\n  \nsub/\nx/y/z\n<b>')).toEqual(
    ['a b', 'sub', 'x', 'x/y', 'x/y/z', '<b>'].map((name) => `/data/${name}`),
  );
});

test.each([
  ['a\na', 'that name is taken'],
  ['../a', 'inside the directory'],
  ['\\x2e\\x2e/a', 'inside the directory'],
  ['/a', 'inside the directory'],
  ['a\\x00', 'NUL'],
  ['n'.repeat(256), 'File name too long'],
  ['a\na/b', 'Not a directory'],
])('%j is refused', (entries, cause) => {
  expect(() => treeOfEntries(entries)).toThrow(cause);
});

test('entries are taken up to the limit', () => {
  expect(pathsOf(numberedEntries(setupLimits.entries))).toHaveLength(setupLimits.entries);
  expect(() => treeOfEntries(numberedEntries(setupLimits.entries + 1))).toThrow('limit is 5,000');
});

test('any bytes come back from their escaped form', () => {
  const check = (bytes) => Buffer.from(toPath(escapeName(bytes))).equals(bytes);
  fc.assert(fc.property(fc.uint8Array(), check), { seed: 5, numRuns: 1000 });
});

test('any text gives a tree within /data, or a clear error', () => {
  const unit = fc.constantFrom('a', '.', '/', '\n', '\\', 'x', '2', 'f', '0', '\0', '\ud800', ' ');
  const check = (entries) => {
    let paths;
    try {
      paths = pathsOf(entries);
    } catch (error) {
      expect(error.message).toContain('cannot be an entry');
      return;
    }
    expect(paths.filter((path) => !path.startsWith('/data/'))).toEqual([]);
  };
  fc.assert(fc.property(fc.string({ unit }), check), { seed: 5, numRuns: 1000 });
});
