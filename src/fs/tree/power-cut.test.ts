import { describe, expect, test } from 'vitest';
import { AT_FDCWD, FileSystem, O_APPEND, O_DSYNC, O_SYNC, O_WRONLY } from '../index.ts';
import { bytes, pathsOf, readText, treeOf } from '../testing/helpers.ts';

function withOld() {
  const fs = new FileSystem();
  fs.root.writeFile('notes', 'old');
  fs.sync();
  return fs;
}

const append = (fs, text) => fs.root.writeFile('notes', text, { append: true });
const openNotes = (fs) => fs.root.openFile('notes', { access: 'write' });

describe.each([
  ['a rewrite', (fs) => fs.root.writeFile('notes', 'newer'), ['', '\0\0\0\0\0', 'old', 'newer']],
  ['an append', (fs) => append(fs, '+new'), ['old', 'old\0\0\0\0', 'old', 'old+new']],
  ['an overwrite', (fs) => openNotes(fs).writeAll('N'), ['old', 'old', 'old', 'Nld']],
  ['a truncation', (fs) => openNotes(fs).setEndPos(1), ['o', 'o', 'old', 'o']],
  [
    'a rename of a new file',
    ({ root }) => (root.writeFile('draft', 'new'), root.rename('draft', 'notes')),
    ['', '\0\0\0', '', 'new'],
  ],
  [
    'an append on each side of a sync',
    (fs) => (append(fs, '1'), openNotes(fs).sync(), append(fs, '2')),
    ['old1', 'old1\0', 'old1', 'old12'],
  ],
])('after %s', (_, change, left) => {
  test.each(['absent', 'zeros', 'old', 'there'].map((fate, at) => [fate, left[at]]))(
    'the fate %s leaves %j, on the disk',
    (unsynced, text) => {
      const fs = withOld();
      change(fs);
      expect(fs.cutPower({ unsynced })).toEqual(unsynced === 'there' ? [] : ['/notes']);
      expect(readText(fs, 'notes')).toBe(text);
      expect(fs.unsynced()).toEqual([]);
    },
  );
});

test('fsync through any descriptor keeps the data of that file alone', () => {
  const fs = treeOf(['a', 'b']);
  fs.root.openFile('a').sync();
  expect(fs.unsynced()).toEqual(['/', '/b']);
  fs.cutPower();
  expect([readText(fs, 'a'), readText(fs, 'b')]).toEqual(['a', '']);
});

test.each([
  ['O_SYNC', O_SYNC, 'old+'],
  ['O_DSYNC', O_DSYNC, 'old+'],
  ['neither flag', 0, 'old'],
])('a write with %s, and a close', (_, flag, left) => {
  const fs = withOld();
  const fd = fs.raw.openat(AT_FDCWD, 'notes', O_WRONLY | O_APPEND | flag);
  fs.raw.write(fd, bytes('+'));
  fs.raw.close(fd);
  fs.cutPower();
  expect(readText(fs, 'notes')).toBe(left);
});

test('syncing a directory covers its names, and neither its files nor its parent', () => {
  const fs = treeOf(['data/a']);
  expect(fs.raw.fsync(fs.root.openIterableDir('data').fd)).toBe(0);
  expect(fs.unsynced()).toEqual(['/', '/data/a']);
});

test.each([
  ['a rename', (root) => root.rename('a/file', 'b/file'), ['/a', '/b']],
  ['a removal', (root) => root.deleteFile('a/file'), ['/a']],
  ['a new directory', (root) => root.makeDir('b/sub'), ['/b']],
  ['a symbolic link', (root) => root.symLink('x', 'b/link'), ['/b']],
  ['a read', (root) => root.readFile('a/file'), []],
])('what %s leaves unsynced, and a cut keeps the names', (_, change, unsynced) => {
  const fs = treeOf(['a/file', 'b/']);
  fs.sync();
  change(fs.root);
  expect(fs.unsynced()).toEqual(unsynced);
  const paths = pathsOf(fs);
  expect(fs.cutPower()).toEqual([]);
  expect(pathsOf(fs)).toEqual(paths);
});

test('only one file can lose its data', () => {
  const fs = treeOf(['a', 'b']);
  expect(fs.cutPower({ only: '/b' })).toEqual(['/b']);
  expect([readText(fs, 'a'), readText(fs, 'b'), fs.unsynced()]).toEqual(['a', '', []]);
});

test('a copy has the same cache, and a cut in either leaves the other alone', () => {
  const fs = withOld();
  append(fs, '+new');
  const [first, second] = [fs.copy(), fs.copy()];
  first.cutPower();
  first.root.openFile('notes', { access: 'write' }).writeAll('X');
  expect([readText(fs, 'notes'), fs.unsynced()]).toEqual(['old+new', ['/notes']]);
  fs.cutPower({ unsynced: 'zeros' });
  second.cutPower({ unsynced: 'old' });
  const left = [first, fs, second].map((one) => readText(one, 'notes'));
  expect(left).toEqual(['Xld', 'old\0\0\0\0', 'old']);
});

test('a loaded snapshot is all on the disk', () => {
  expect(FileSystem.load(treeOf(['data/a']).save()).unsynced()).toEqual([]);
});

test.each([undefined, '/notes', '/twin'])('hard links share one fate, with only: %s', (only) => {
  const fs = withOld();
  fs.raw.linkat(AT_FDCWD, 'notes', AT_FDCWD, 'twin');
  append(fs, '+new');
  expect(fs.cutPower({ only })).toHaveLength(1);
  expect([readText(fs, 'notes'), readText(fs, 'twin')]).toEqual(['old', 'old']);
});

test.each(['absent', 'zeros', 'old'])('the space in use is right after the fate %s', (unsynced) => {
  const fs = withOld();
  fs.root.writeFile('notes', new Uint8Array(10_000).fill(1));
  fs.cutPower({ unsynced });
  expect(fs.usage.bytes).toBe(unsynced === 'old' ? 3 : fs.copy().usage.bytes);
  fs.root.deleteFile('notes');
  expect(fs.usage.bytes).toBe(0);
});

test('an unknown fate is refused, and nothing is lost', () => {
  const fs = treeOf(['a']);
  expect(() => fs.cutPower({ unsynced: 'zeroes' })).toThrow(/"zeroes".*"?zeros/);
  expect([readText(fs, 'a'), fs.unsynced()]).toEqual(['a', ['/', '/a']]);
});

test('atomicFile and copyFile sync before they rename', () => {
  const fs = withOld();
  const pending = fs.root.atomicFile('notes');
  pending.file.writeAll('new');
  pending.finish();
  fs.root.copyFile('notes', fs.root, 'copy');
  expect(fs.cutPower()).toEqual([]);
  expect([readText(fs, 'notes'), readText(fs, 'copy')]).toEqual(['new', 'new']);
});
