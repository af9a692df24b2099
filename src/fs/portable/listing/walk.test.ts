import { expect, test } from 'vitest';
import { FileSystem } from '../../index.ts';
import { bytes, codeOf, errorOf, pathsOf, text, treeOf } from '../../testing/helpers.ts';

const walked = (walker) => Array.from(walker, ({ path }) => path);

/** A chain of directories `d`, each followed by a file `z`, so that every level is come back to. */
function comb(depth: number, options?) {
  const fs = new FileSystem(options);
  let dir = fs.root.openDir('.');
  for (let level = 0; level < depth; level++) {
    const next = dir.makeOpenPath('d');
    dir.writeFile('z', `${level}`);
    dir.close();
    dir = next;
  }
  dir.close();
  return fs;
}

test('gives each directory before its entries, and follows no link', () => {
  const fs = treeOf(['a/b/c', 'a/d', 'e/']);
  fs.root.symLink('..', 'a/loop');
  expect([...fs.root.walk()].map(({ path, depth }) => `${depth} ${path}`)).toEqual([
    '1 a',
    '2 a/b',
    '3 a/b/c',
    '2 a/d',
    '2 a/loop',
    '1 e',
  ]);
  expect(walked(fs.root.walk({ enter: ({ name }) => name !== 'a' }))).toEqual(['a', 'e']);
});

test('keeps the bytes of a path', () => {
  const { root } = new FileSystem();
  const path = Uint8Array.of(0xe9, ...bytes('/é'));
  root.makePath(path);
  const last = [...root.walk()].at(-1);
  expect([last.path, last.pathBytes]).toEqual(['\ufffd/é', path]);
});

test('closes its descriptors on a break, on an error and with `using`', () => {
  const fs = treeOf(['a/b/c', 'locked/']);
  fs.raw.fchmodat(3, 'locked', 0);
  for (const { name, dir } of fs.root.walk()) {
    dir.close();
    if (name === 'c') break;
  }
  {
    using walker = fs.root.walk();
    walker.next();
  }
  expect(errorOf(() => [...fs.root.walk()])).toMatchObject({
    code: 'AccessDenied',
    path: 'locked',
  });
  expect(fs.usage.descriptors).toEqual([3]);
});

test('passes over a directory that vanishes, or reports it', () => {
  const run = (onRemoved) => {
    const { root } = treeOf(['a/x', 'b/y']);
    return walked(root.walk({ onRemoved, enter: () => (root.deleteTree('a'), true) }));
  };
  expect(run('end')).toEqual(['a', 'b', 'b/y']);
  expect(codeOf(() => run('throw'))).toBe('DirNotFound');
});

test.each([1024, 6])('comes back to every level with %i descriptors', (maxDescriptors) => {
  const fs = comb(100, { limits: { maxDescriptors: maxDescriptors + 1 } });
  const levels = [];
  for (const { name, dir } of fs.root.walk()) if (name === 'z') levels.push(dir.statFile('z').ino);
  const files = [...fs.inspect()].filter(({ name }) => name === 'z');
  expect(levels).toEqual(files.map(({ ino }) => ino));
});

test('does not follow `..` out when a deep directory is moved away', () => {
  const fs = comb(100);
  fs.root.makeDir('elsewhere');
  const levels = [];
  for (const { name, depth, dir } of fs.root.walk({ enter: ({ name }) => name === 'd' })) {
    if (name !== 'z') continue;
    if (depth === 100) fs.root.rename('d/'.repeat(20), 'elsewhere/moved');
    levels.push(depth - Number(text(dir.readFile('z'))));
  }
  expect(levels).toEqual(Array(100).fill(1));
});

test('reports a directory that it had closed and cannot find again', () => {
  const fs = comb(100);
  function enter({ depth }) {
    if (depth < 100) return true;
    fs.root.rename('d/'.repeat(20), 'moved');
    fs.root.deleteTree('d/'.repeat(10));
    return false;
  }
  const error = errorOf(() => [...fs.root.walk({ enter, onRemoved: 'throw' })]);
  expect([error.code, error.path.split('/').length, fs.usage.descriptors]).toEqual([
    'DirNotFound',
    10,
    [3],
  ]);
});

test('a tree 10,000 deep is walked, copied, saved, loaded and deleted', () => {
  const fs = comb(10_000);
  let count = 0;
  let deepest = '';
  for (const { path, depth, name } of fs.root.walk()) {
    count++;
    if (depth === 10_000 && name === 'd') deepest = path;
  }
  expect([count, deepest.length]).toEqual([20_000, 19_999]);

  const loaded = FileSystem.load(fs.copy().save());
  expect([loaded.digest(), [...loaded.inspect()].length]).toEqual([fs.digest(), 20_001]);
  using bottom = loaded.root.makeOpenPath(deepest);
  expect([loaded.usage.inodes, codeOf(() => bottom.realpath('.'))]).toEqual([
    20_001,
    'NameTooLong',
  ]);
  fs.root.deleteTree('d');
  loaded.root.deleteTreeMinStackSize('d');
  expect([pathsOf(fs), pathsOf(loaded), fs.usage.descriptors]).toEqual([['z'], ['z'], [3]]);
});
