import { expect, test } from 'vitest';
import { decodeWasiDirents, listGuest, runWasi, unlinkAllGuest } from '../index.ts';
import { dataDir, lines, numbered, pathsOf, text, treeOf } from '../testing/helpers.ts';
import { BUFFER, open, OUT, ROOT, runScript } from '../testing/script.ts';

const readdir = (fd, size, cookie = 0n) => ['fd_readdir', fd, BUFFER, size, cookie, OUT];
const namesIn = ({ bytes }) => decodeWasiDirents(bytes).map(({ name }) => name);

test('128 bytes over 50 files gives all 50, and every read but the last fills the buffer', async () => {
  const args = ['list', '--buffer=128', 'data'];
  const { stdout, trace } = await runWasi(listGuest.bytes(), { fs: dataDir(50), args });
  expect(lines(stdout)).toEqual(numbered(50));
  const sizes = trace.flatMap(({ bytes }) => (bytes?.length ? [bytes.length] : []));
  expect(new Set(sizes.slice(0, -1))).toEqual(new Set([128]));
});

test('a buffer of any size gets the start of the same bytes', async () => {
  const fs = treeOf(['a', 'b'.repeat(255), 'c/', 'é'.repeat(100), 'd'.repeat(255), 'e']);
  const sizes = Array.from({ length: 1000 }, (_, size) => size);
  const { trace } = await runScript(
    [2000, ...sizes].map((size) => readdir(ROOT, size)),
    { fs },
  );
  const [whole, ...parts] = trace.map(({ bytes }) => Buffer.from(bytes).toString('hex'));
  expect(namesIn(trace[0])).toHaveLength(8);
  expect(parts).toEqual(sizes.map((size) => whole.slice(0, 2 * size)));
});

test('a buffer larger than one batch of raw records is filled', async () => {
  const args = ['list', '--buffer=200000', 'data'];
  const { trace } = await runWasi(listGuest.bytes(), { fs: dataDir(3000), args });
  expect(namesIn(trace.find(({ bytes }) => bytes))).toEqual(['.', '..', ...numbered(3000)]);
});

test('where types are unknown, a guest is still told that . and .. are directories', async () => {
  const fs = treeOf(['...', 'dir/']).copy({ platform: 'unknown-types' });
  const { trace } = await runScript([readdir(ROOT, 999)], { fs });
  const kinds = decodeWasiDirents(trace[0].bytes).map(({ kind }) => kind);
  expect(kinds).toEqual(['directory', 'directory', 'unknown', 'unknown']);
});

test('records have the inode and the kind that a stat gives', async () => {
  const fs = treeOf(['file', 'dir/']);
  fs.root.symLink('file', 'link');
  const stats = ['file', 'dir', 'link'].map((name) => ['path_filestat_get', ROOT, 0, name, OUT]);
  const { trace } = await runScript([readdir(ROOT, 999), ...stats], { fs });
  const pick = ({ kind, inode }) => [kind, inode];
  expect(decodeWasiDirents(trace[0].bytes).slice(2).map(pick)).toEqual(
    trace.slice(1).map(({ results }) => pick(results)),
  );
});

test('rewinding shows new files, and a cookie past the end shows none', async () => {
  const calls = [readdir(ROOT, 999), ['path_create_directory', ROOT, 'new'], readdir(ROOT, 999)];
  const { trace } = await runScript([...calls, readdir(ROOT, 999, 10n ** 9n)]);
  expect([0, 2, 3].map((at) => namesIn(trace[at]))).toEqual([['.', '..'], ['.', '..', 'new'], []]);
});

test.each([
  ['linux', 'ENOENT'],
  ['freebsd-12', null],
])('a removed directory reads on %s as %s', async (platform, errno) => {
  const calls = [open('data'), ['path_remove_directory', ROOT, 'data'], readdir(4, 99)];
  const { trace } = await runScript(calls, { fs: dataDir(0, { platform }) });
  expect([trace[2].errno, trace[2].bytes?.length ?? 0]).toEqual([errno, 0]);
});

test('unlinking 5,000 files while listing them removes every one', async () => {
  const fs = dataDir(5000);
  const args = ['unlink-all', '--buffer=4096', 'data'];
  const { stdout } = await runWasi(unlinkAllGuest.bytes(), { fs, args, trace: false });
  expect([text(stdout), pathsOf(fs)]).toEqual(['removed 5000 files\n', []]);
});

test('with index cookies the same program skips files', async () => {
  const fs = dataDir(500, { platform: 'index-cookies' });
  const { stderr } = await runWasi(unlinkAllGuest.bytes(), { fs, args: ['unlink-all', 'data'] });
  expect(text(stderr)).toBe('data: ENOTEMPTY\n');
  expect(pathsOf(fs).length).toBeGreaterThan(200);
});
