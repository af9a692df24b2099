import { describe, expect, test } from 'vitest';
import { FileSystem } from '../../fs/index.ts';
import { listGuest, runWasi } from '../index.ts';
import { command, imports } from '../testing/assemble.ts';
import { dataDir, lines, text } from '../testing/helpers.ts';
import { BUFFER, dump, errnosOf, open, OUT, runScript, vectors } from '../testing/script.ts';

describe('the end of a run', () => {
  test('returning from _start is exit 0, and needs no options and no imports', async () => {
    expect(await runWasi(command(''))).toMatchObject({ exitCode: 0, trap: null, cutOff: null });
  });

  test.each([
    [0, 0],
    [1, 1],
    [255, 255],
    [256, 256],
    [-1, 255],
    [-2, 254],
    [-256, 255],
  ])('proc_exit(%i) ends it there, with %i', async (code, status) => {
    const { exitCode, trace } = await runScript([['proc_exit', code], ['sched_yield']]);
    expect(exitCode).toBe(status);
    expect(trace).toMatchObject([{ name: 'proc_exit', args: { code }, unfinished: true }]);
  });

  test('a guest cannot catch its own exit', async () => {
    const body = '(try (do (call $proc_exit (i32.const 3))) (catch_all))';
    expect((await runWasi(command(body, imports('proc_exit', 'i32', '')))).exitCode).toBe(3);
  });

  test.each([
    [command('unreachable'), /unreachable/],
    [command('(drop (i32.div_u (i32.const 1) (i32.const 0)))'), /zero/],
    [command('(drop (i32.load (i32.const -1)))'), /out of bounds/],
    [command('(call $f)', '(func $f (call $f))'), /stack overflow/],
    [command('(throw $t)', '(tag $t)'), /uncaught exception/],
    [command('', '(data (i32.const 65536) "x")'), /out of bounds/],
  ])('a trap is a result: %#', async (program, message) => {
    const trap = expect.stringMatching(message);
    expect(await runWasi(program)).toMatchObject({ exitCode: null, trap, cutOff: null });
  });
});

describe('the process', () => {
  test('gets its arguments and environment as UTF-8', async () => {
    const { stdout } = await runScript(
      [['args_get', OUT, BUFFER], dump(BUFFER, 11), ['environ_get', OUT, BUFFER], dump(BUFFER, 10)],
      { args: ['é', '', 'a 🔥'], env: { Ü: 'a=b', E: '' } },
    );
    expect(text(stdout)).toBe('é\0\0a 🔥\0Ü=a=b\0E=\0');
  });

  test.each(['héllo', new TextEncoder().encode('héllo')])(
    'reads stdin to its end',
    async (stdin) => {
      const read = (...pieces) => ['fd_read', 0, vectors(...pieces), OUT];
      const calls = [
        read([BUFFER, 1], [0, 0], [BUFFER + 1, 1]),
        read([BUFFER + 2, 99]),
        read([9, 9]),
      ];
      const { trace, stdout } = await runScript([...calls, dump(BUFFER, 6)], { stdin });
      expect(trace.slice(0, 3).map(({ results }) => results.read)).toEqual([2, 4, 0]);
      expect(text(stdout)).toBe('héllo');
    },
  );

  test('gets random bytes in any amount', async () => {
    const { stdout } = await runScript([['random_get', BUFFER, 30_000], dump(BUFFER, 30_000)]);
    expect(new Set(stdout.subarray(-5000)).size).toBe(256);
  });

  test('gets an errno where Wasmer would panic', async () => {
    const calls = [
      ['clock_time_get', 4, 0n, OUT],
      ['clock_res_get', 99, OUT],
      ['proc_raise', 6],
    ];
    expect(await errnosOf(calls)).toEqual(['EINVAL', 'EINVAL', 'ENOSYS']);
  });

  test('may use memory that it has grown', async () => {
    const program = command(
      `(drop (call $fd_write (i32.const 1) (i32.const 0) (i32.const 0) (i32.const 8)))
       (drop (memory.grow (i32.const 1)))
       (i32.store (i32.const 0) (i32.const 70000)) (i32.store (i32.const 4) (i32.const 2))
       (i32.store (i32.const 70000) (i32.const 0x6968))
       (drop (call $fd_write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8)))`,
      imports('fd_write', 'i32 i32 i32 i32'),
    );
    expect(text((await runWasi(program)).stdout)).toBe('hi');
  });
});

describe('output', () => {
  test('is streamed, between the calls that made it', async () => {
    const events = [];
    const write = (fd, piece) => ['fd_write', fd, vectors(piece), OUT];
    await runScript([write(1, 'a'), write(2, 'b'), write(1, 'c')], {
      onStdout: (bytes) => events.push(`out ${text(bytes)}`),
      onStderr: (bytes) => events.push(`err ${text(bytes)}`),
      onCall: ({ name }) => events.push(name),
    });
    expect(events).toEqual(['out a', 'fd_write', 'err b', 'fd_write', 'out c', 'fd_write']);
  });

  test('is kept up to its limit', async () => {
    const write = ['fd_write', 1, vectors('abc'), OUT];
    const result = await runScript([write, write, write], { limits: { outputBytes: 4 } });
    expect([result.cutOff, text(result.stdout)]).toEqual(['outputBytes', 'abca']);
  });

  test.each([
    [false, 'unknown'],
    [true, 'character-device'],
  ])('with terminal: %s is of type %s', async (terminal, kind) => {
    const { trace } = await runScript([['fd_fdstat_get', 1, OUT]], { terminal });
    expect(trace[0].results.kind).toBe(kind);
  });
});

describe("the caller's file system", () => {
  const failing = () => {
    throw new Error('mine');
  };

  test.each([
    ['an exit', {}, null],
    ['a limit', { limits: { calls: 1 } }, null],
    ['a callback that throws', { onCall: failing }, 'mine'],
    ['a bad preopen', { preopens: { a: '/', b: '/no' } }, 'Cannot preopen "/no" as "b": ENOENT'],
  ])('has no descriptor left open after %s', async (_, options, message) => {
    const fs = dataDir(1);
    const before = fs.usage;
    const run = runScript([open('data'), open('data/file-0')], { fs, ...options });
    await (message ? expect(run).rejects.toThrow(message) : run);
    expect(fs.usage).toEqual(before);
  });

  test('applies its interceptions to the guest', async () => {
    const fs = dataDir(2);
    fs.intercept({ call: 'getdents64', nth: 2, fail: 'EIO' });
    const { stdout, stderr } = await runWasi(listGuest.bytes(), { fs, args: ['list', 'data'] });
    expect([lines(stdout), lines(stderr)]).toEqual([['file-0', 'file-1'], ['data: EIO']]);
  });
});

test.each([
  [{ fs: {} }, /fs must be a FileSystem/],
  [{ args: 'a b' }, /args must be an array/],
  [{ args: ['a', 1] }, /args\[1\] must be a string/],
  [{ args: ['a\0'] }, /NUL/],
  [{ env: { 'A=': 'b' } }, /"A=" cannot name/],
  [{ env: { A: undefined } }, /env\.A must be a string/],
  [{ stdin: 5 }, /stdin must be/],
  [{ preopens: ['/'] }, /preopens must map/],
  [{ runtime: 'node' }, /No runtime is named "node"/],
  [{ limits: { seconds: 1 } }, /No limit is named "seconds"/],
  [{ limits: { steps: NaN } }, /limits\.steps must be/],
  [{ actions: [{ before: -1, action: { makeDir: 'a' } }] }, /cannot be -1/],
])('the options %j are refused by name', async (options, message) => {
  await expect(runWasi(command(''), { fs: new FileSystem(), ...options })).rejects.toThrow(message);
});
