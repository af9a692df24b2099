import { expect, test } from 'vitest';
import { FileSystem } from '../../../../fs/index.ts';
import { toBytes, starterFiles } from '../../../../shell/index.ts';
import { listRows, readTree } from './rows.ts';

test('folders come first, names are escaped, and a closed folder hides its entries', () => {
  const fs = starterFiles();
  const rows = listRows(readTree(fs), new Set([fs.root.statFile('data').ino]));
  expect(rows.map(({ label }) => label).join(' ')).toBe(
    'data names café caf\\xe9 two\\nlines 🔥.txt README.txt latest',
  );
  expect(rows[3].pathBytes()).toEqual(Uint8Array.of(...toBytes('/names/caf'), 0xe9));
});

test.each([
  [200, 0],
  [201, 1],
])('a folder of %i entries leaves out %i', (count, omitted) => {
  const fs = new FileSystem();
  for (let index = 0; index < count; index++) fs.root.writeFile(`${index}`, '');
  const rows = listRows(readTree(fs), new Set());
  expect([rows.length, rows.at(-1).omitted]).toEqual([200, omitted]);
});

test('a very deep tree is cut short, and its neighbours still show', () => {
  const fs = new FileSystem();
  fs.root.writeFile('last', '');
  for (let depth = 0; depth < 15_000; depth++) {
    fs.raw.mkdirat(-100, 'd');
    fs.raw.chdir('d');
  }
  const rows = listRows(readTree(fs), new Set());
  expect([rows.length, rows.at(-1).label]).toEqual([1001, 'last']);
});
