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

test('a zip with a read-only folder can be imported twice', async () => {
  const readOnly = { os: 3, attrs: 0o40555 << 16 };
  const zip = new File([zipSync({ docs: [{ a: Uint8Array.of(7) }, readOnly] })], 'docs.zip');
  const fs = treeOfEntries('a');
  for (let time = 0; time < 2; time++) expect(await importTree(fs, [zip])).toBe('/docs');
  expect(fs.sys.fstatat(fs.root.fd, '/docs').value.mode & 0o777).toBe(0o555);
});

test('loose files get a folder too', async () => {
  const fs = treeOfEntries('a');
  expect(await importTree(fs, [new File(['1'], 'x'), new File(['22'], 'y')])).toBe('/dropped');
  expect(fs.root.readFile('/dropped/y')).toHaveLength(2);
});
