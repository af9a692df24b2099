import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { treeOfEntries } from '../setup/entries.ts';
import { importTree } from './import-tree.ts';

const zipOf = (name, paths) =>
  new File([zipSync(Object.fromEntries(paths.map((path) => [path, Uint8Array.of(7)])))], name);

test.each([
  ['q.zip', ['proj/a', 'proj/b/c'], '/proj', '/proj/b/c'],
  ['q.zip', ['my proj/a', '__MACOSX/my proj/._a', '.DS_Store'], '/my proj', '/my proj/a'],
  ['flat.ZIP', ['README', 'Makefile', 'src/c'], '/flat', '/flat/src/c'],
  ['one.zip', ['README'], '/one', '/one/README'],
  ['again.zip', ['data/b'], '/data', '/data/b'],
  ['...zip', ['a', 'b'], '/dropped', '/dropped/a'],
])('%s with %j is read at %s', async (name, paths, directory, file) => {
  const fs = treeOfEntries('a');
  expect(await importTree(fs, [zipOf(name, paths)])).toBe(directory);
  expect([...fs.root.readFile(file)]).toEqual([7]);
});

test('loose files get a folder too', async () => {
  const fs = treeOfEntries('a');
  expect(await importTree(fs, [new File(['1'], 'x'), new File(['22'], 'y')])).toBe('/dropped');
  expect(fs.root.readFile('/dropped/y')).toHaveLength(2);
});
