// What the standard libraries of C, Zig and Go were seen to rely on, as the calls they make.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { FdFlag, OpenFlag, Right, TimeFlag } from '../abi/constants.ts';
import { compileWasi, runWasi } from '../index.ts';
import { dataDir, text, treeOf } from '../testing/helpers.ts';
import { BUFFER, dump, errnosOf, FOLLOW, open, OUT, READ, ROOT } from '../testing/script.ts';
import { runScript, vectors, WRITE } from '../testing/script.ts';

const FILE = 'data/file-0';
const withFile = () => ({ fs: dataDir(1) });

async function fdstatAfter(call, fd = 4) {
  const { stdout } = await runScript(
    [call, ['fd_fdstat_get', fd, BUFFER], dump(BUFFER, 24)],
    withFile(),
  );
  const [first, , rights, , inheriting] = new Uint32Array(stdout.buffer);
  return { flags: first >> 16, rights, inheriting };
}

describe('wasi-libc', () => {
  test('finds preopens by counting from 3 until EBADF', async () => {
    const preopens = { '/é': '/data', '.': '/' };
    const prestat = (fd) => ['fd_prestat_get', fd, OUT];
    const name = [['fd_prestat_dir_name', 3, BUFFER, 3], dump(BUFFER, 3)];
    const { trace, stdout } = await runScript([...[3, 4, 5].map(prestat), ...name], {
      ...withFile(),
      preopens,
    });
    expect(trace.slice(0, 3).map(({ errno }) => errno)).toEqual([null, null, 'EBADF']);
    expect(text(stdout)).toBe('/é');
  });

  test('takes the access mode of openat from what the directory lets be inherited', async () => {
    const { inheriting } = await fdstatAfter(
      open('data', { flags: OpenFlag.DIRECTORY, rights: 0n }),
    );
    expect(BigInt(inheriting) & (READ | WRITE)).toBe(READ | WRITE);
  });

  test('works out F_GETFL from the rights and the flags', async () => {
    const { flags, rights } = await fdstatAfter(
      open(FILE, { rights: WRITE, fdFlags: FdFlag.APPEND }),
    );
    expect([flags, rights & (Right.FD_READ | Right.FD_READDIR)]).toEqual([FdFlag.APPEND, 0]);
  });

  test("passes on the errno of a call that does not suit the descriptor, so it must be POSIX's", async () => {
    const attempts = [
      [['fd_seek', 1, 0n, 1, OUT], 'ESPIPE'],
      [['fd_pread', 0, vectors([BUFFER, 1]), 0n, OUT], 'ESPIPE'],
      [['fd_sync', 1], 'EINVAL'],
      [['fd_write', 0, vectors('a'), OUT], 'EBADF'],
      [['fd_write', 4, vectors('a'), OUT], 'EBADF'],
      [['fd_filestat_set_size', 4, 0n], 'EINVAL'],
      [['fd_seek', 4, -9n, 1, OUT], 'EINVAL'],
      [['fd_seek', 4, 0n, 3, OUT], 'EINVAL'],
      [['fd_pread', 4, vectors([BUFFER, 1]), -1n, OUT], 'EINVAL'],
      [['fd_readdir', 4, BUFFER, 99, 0n, OUT], 'ENOTDIR'],
      [open('a', { at: 4 }), 'ENOTDIR'],
      [['fd_read', ROOT, vectors([BUFFER, 1]), OUT], 'EISDIR'],
      [['fd_sync', ROOT], null],
      [['path_symlink', 'a', ROOT, `${FILE}/`], 'ENOTDIR'],
    ];
    const errnos = await errnosOf([open(FILE), ...attempts.map(([call]) => call)], withFile());
    expect(errnos.slice(1)).toEqual(attempts.map(([, errno]) => errno));
  });

  test('reopens stdout by renumbering, after which writes to 1 are file system calls', async () => {
    const { fs } = withFile();
    const calls = [
      open(FILE, { rights: WRITE }),
      ['fd_renumber', 4, 1],
      ['fd_write', 1, vectors('F'), OUT],
    ];
    const { stdout, trace } = await runScript(calls, { fs });
    expect([text(stdout), text(fs.root.readFile(FILE)), trace[2].point]).toEqual(['', 'File-0', 2]);
  });

  test('writes with two vectors, and a full disk must give a short count before ENOSPC', async () => {
    const fs = dataDir(0, { limits: { maxBytes: 4096 } });
    const write = ['fd_write', 4, vectors([0, 4096], [0, 10]), OUT];
    const { trace } = await runScript(
      [open('a', { flags: OpenFlag.CREAT, rights: WRITE }), write, write],
      { fs },
    );
    expect([trace[1].results.written, trace[2].errno]).toEqual([4096, 'ENOSPC']);
  });
});

describe('Zig', () => {
  test('asks for few rights, and then makes calls that need others', async () => {
    const calls = [
      open(FILE, { rights: 0x20_0026n }),
      ['fd_filestat_set_times', 4, 0n, 5n, TimeFlag.MTIM],
    ];
    expect(await errnosOf(calls, withFile())).toEqual([null, null]);
  });

  test('creates a file with rights that leave out reading', async () => {
    const create = open('new', { flags: OpenFlag.CREAT | OpenFlag.TRUNC, rights: 0xe0_01fdn });
    const calls = [
      create,
      ['fd_write', 4, vectors('a'), OUT],
      ['fd_read', 4, vectors([BUFFER, 1]), OUT],
    ];
    expect(await errnosOf(calls)).toEqual([null, null, 'EBADF']);
  });

  test('tells a directory from a file in deleteTree by the errno of unlinking it', async () => {
    const calls = [
      ['path_unlink_file', ROOT, 'data'],
      ['path_remove_directory', ROOT, FILE],
    ];
    expect(await errnosOf(calls, withFile())).toEqual(['EISDIR', 'ENOTDIR']);
  });
});

describe('Go', () => {
  test('opens a directory as a file, with nearly every right, and makes it non-blocking', async () => {
    const { trace } = await runScript(
      [
        ['path_open', ROOT, FOLLOW, 'data', 0, 0xff7_feben, 0xfff_ffffn, 0, OUT],
        ['fd_fdstat_get', 4, OUT],
        ['fd_fdstat_set_flags', 4, FdFlag.NONBLOCK],
        ['fd_readdir', 4, BUFFER, 8192, 0n, OUT],
      ],
      withFile(),
    );
    expect(trace.map(({ errno }) => errno)).toEqual([null, null, null, null]);
    expect(trace[1].results.kind).toBe('directory');
  });

  test('makes the standard streams non-blocking', async () => {
    const { flags } = await fdstatAfter(['fd_fdstat_set_flags', 0, FdFlag.NONBLOCK], 0);
    expect(flags).toBe(FdFlag.NONBLOCK);
  });
});

describe('a real Go program', () => {
  let esbuild;
  beforeAll(async () => {
    const path = new URL(
      '../../../node_modules/@esbuild/wasi-preview1/esbuild.wasm',
      import.meta.url,
    );
    esbuild = await compileWasi(readFileSync(path));
  });

  test.each([
    ['the default preopens', 'src/a.ts', {}],
    ['Wasmer', '/src/a.ts', { runtime: 'wasmer' }],
    ['a shell’s, in a directory', 'a.ts', { preopens: { '.': '/src', '/': '/', './': '/src' } }],
    ['a directory alone', 'a.ts', { preopens: { '.': '/src' } }],
  ])('finds its files with %s', async (_, path, options) => {
    const fs = treeOf(['src/']);
    fs.root.writeFile('src/a.ts', 'let a: number = 1');
    const limits = { milliseconds: Infinity };
    const { stdout, stderr } = await runWasi(esbuild, {
      fs,
      args: ['esbuild', path],
      limits,
      ...options,
    });
    expect([stdout, stderr].map(text)).toEqual(['let a = 1;\n', '']);
  });
});

test.each(['linux', 'freebsd-14'])(
  'a link that is not followed gives ELOOP on %s',
  async (platform) => {
    const fs = treeOf(['a'], { platform });
    fs.root.symLink('a', 'link');
    expect(await errnosOf([open('link').with(2, 0)], { fs })).toEqual(['ELOOP']);
  },
);

test('a write from several buffers at an offset puts each after the last', async () => {
  const fs = treeOf(['f']);
  const read = ['fd_pread', 4, vectors([BUFFER, 2], [BUFFER + 2, 2]), 2n, OUT];
  const calls = [
    open('f', { rights: READ | WRITE }),
    ['fd_pwrite', 4, vectors('ab', 'cde'), 1n, OUT],
    read,
    dump(BUFFER, 4),
  ];
  const { stdout } = await runScript(calls, { fs });
  expect([fs.root.readFile('f'), stdout].map(text)).toEqual(['fabcde', 'bcde']);
});
