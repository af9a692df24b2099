import { expect, test } from 'vitest';
import { OpenFlag } from '../abi/constants.ts';
import { decodeWasiDirents, formatWasiCall, runWasi } from '../index.ts';
import { command, imports } from '../testing/assemble.ts';
import { dataDir } from '../testing/helpers.ts';
import { BUFFER, open, OUT, READ, ROOT, runScript, vectors, WRITE } from '../testing/script.ts';

test('calls read like strace, with names escaped', async () => {
  const calls = [
    open('a"\n', { flags: OpenFlag.CREAT | OpenFlag.EXCL, rights: READ | WRITE }),
    ['fd_write', 4, vectors('hi', '\x1b'), OUT],
    ['fd_seek', 4, -1n, 2, OUT],
    ['fd_filestat_set_size', 4, 2n ** 64n - 1n],
    ['path_unlink_file', ROOT, Uint8Array.of(0xe9)],
    ['fd_close', 4],
    ['fd_close', 4],
    ['proc_exit', 1],
  ];
  const { trace } = await runScript(calls, { actions: [{ before: 5, action: { fail: 'EINTR' } }] });
  expect(trace.map(formatWasiCall)).toEqual([
    'path_open(fd=3, lookup=SYMLINK_FOLLOW, path="a\\"\\n", flags=CREAT|EXCL, rights=FD_READ|FD_WRITE) = 0 (opened=4)',
    'fd_write(fd=4, data="hi\\x1b", size=3) = 0 (written=3)',
    'fd_seek(fd=4, offset=-1, whence=END) = 0 (position=2)',
    'fd_filestat_set_size(fd=4, size=18446744073709551615) = EINVAL',
    'path_unlink_file(fd=3, path="\\xe9") = ENOENT',
    'fd_close(fd=4) = EINTR (INJECTED)',
    'fd_close(fd=4) = 0',
    'proc_exit(code=1) = ?',
  ]);
});

test('a read of a directory has its bytes and the raw calls beneath, as plain data', async () => {
  const calls = [open('data'), ['fd_readdir', 4, BUFFER, 90, 0n, OUT]];
  const result = await runScript(calls, { fs: dataDir(3) });
  const { raw, bytes } = result.trace[1];
  expect(raw.map(({ call }) => call)).toEqual(['lseek', 'getdents64']);
  expect(bytes).toHaveLength(90);
  expect(decodeWasiDirents(bytes)).toMatchObject([
    { offset: 0, size: 25, name: '.', kind: 'directory' },
    { offset: 25, size: 26, name: '..', kind: 'directory' },
    { offset: 51, size: 30, name: 'file-0', kind: 'file' },
  ]);
  expect(structuredClone(result)).toEqual(result);
});

test('a trace stops at 100,000 calls, and a listener goes on', async () => {
  const endless = command('(loop (drop (call $sched_yield)) (br 0))', imports('sched_yield', ''));
  let heard = 0;
  const limits = { calls: 100_005, milliseconds: Infinity };
  const { trace } = await runWasi(endless, { limits, onCall: () => heard++ });
  expect([trace.length, heard]).toEqual([100_000, 100_005]);
});

test('a trace stops at 32 MiB of data, and can be turned off', async () => {
  const write = ['fd_pwrite', 4, vectors(...Array(16).fill([0, 65_536])), 0n, OUT];
  const calls = [open('a', { flags: OpenFlag.CREAT, rights: WRITE }), ...Array(40).fill(write)];
  expect((await runScript(calls)).trace).toHaveLength(32);
  expect(await runScript(calls, { trace: false })).toMatchObject({
    trace: [],
    used: { calls: 41 },
  });
});
