import { describe, expect, test } from 'vitest';
import { OpenFlag } from '../../../wasi/abi/constants.ts';
import { copyGuest, listGuest } from '../../../wasi/index.ts';
import { replay, sweep } from '../../index.ts';
import { command, imports } from '../../../wasi/testing/assemble.ts';
import { dataDir, lines, text, treeOf } from '../../../wasi/testing/helpers.ts';
import {
  BUFFER,
  dump,
  open,
  OUT,
  ROOT,
  script,
  vectors,
  WRITE,
} from '../../../wasi/testing/script.ts';

const action = { deleteTree: '/data' };
const list = listGuest.bytes();
const listing = (policy, count = 6) => ({
  fs: dataDir(count),
  args: ['list', `--policy=${policy}`, '--buffer=128', 'data'],
  action,
});

test('a quiet lister exits with 0 and part of the list, and those outcomes are marked', async () => {
  const { runs, outcomes, calls, summary } = await sweep(list, listing('quiet'));
  expect(calls.map((call) => call.split('(')[0]).join(' ')).toBe(
    'path_open fd_readdir fd_readdir fd_readdir fd_close',
  );
  expect(runs).toBe(5);
  expect(outcomes.map((o) => [o.points, o.exitCode, lines(o.stdout).length, o.dangerous])).toEqual([
    [[0], 1, 0, false],
    [[1], 0, 0, true],
    [[2], 0, 2, true],
    [[3, 4], 0, 6, false],
  ]);
  expect(summary).toBe(
    'Covered all 5 points. Found 4 outcomes: silent at 2 points. Not safe: 1 finding.',
  );
});

test.each(['report', 'crash'])('a lister with the policy %s has none', async (policy) => {
  const { outcomes } = await sweep(list, listing(policy));
  expect(outcomes.map(({ dangerous }) => dangerous)).toEqual(Array(5).fill(false));
});

test('runs that differ only in their tree are told apart, with the names that differ', async () => {
  const fs = treeOf(['data/a', 'data/sub/b']);
  const { outcomes } = await sweep(copyGuest.bytes(), { fs, args: ['copy', 'data', 'to'], action });
  const missing = (...paths) => paths.map((path) => ({ path, change: 'missing' }));
  expect(outcomes.filter(({ exitCode }) => exitCode === 0).map(({ changes }) => changes)).toEqual([
    missing('/to/a', '/to/sub'),
    missing('/to/sub/b'),
    [],
  ]);
  expect(outcomes.filter(({ dangerous }) => dangerous)).toHaveLength(2);
});

test('a failure that a program ignores is dangerous', async () => {
  const write = (piece) => ['fd_write', 4, vectors(piece), OUT];
  const program = script([
    open('f', { flags: OpenFlag.CREAT, rights: WRITE }),
    write('a'),
    write('b'),
  ]);
  const { outcomes } = await sweep(program, { action: { fail: 'ENOSPC' } });
  expect(outcomes.map(({ dangerous, changes }) => [dangerous, changes[0].change])).toEqual([
    [true, 'missing'],
    [true, 'changed'],
    [true, 'changed'],
  ]);
});

test("the caller's file system is untouched, and the result is plain data", async () => {
  const options = listing('quiet');
  const before = [[...options.fs.inspect()], options.fs.usage];
  const result = await sweep(list, options);
  expect([[...options.fs.inspect()], options.fs.usage]).toEqual(before);
  expect(structuredClone(result)).toEqual(result);
});

test('an action that cannot be done is reported, not passed for safety', async () => {
  const result = await sweep(list, { ...listing('quiet'), action: { deleteTree: '/dta' } });
  expect(result.actionErrors).toHaveLength(5);
  expect(result.summary).toMatch(/could not be done at 5 points: \/dta: No such file/);
});

describe('replay', () => {
  test('gives each point its outcome again', async () => {
    const options = listing('crash');
    for (const { points, exitCode, trap, stdout, stderr, tree } of (await sweep(list, options))
      .outcomes) {
      const onEnd = (left) => expect(left.digest()).toBe(tree);
      const again = await replay(list, {
        ...options,
        actions: [{ before: points[0], action }],
        onEnd,
      });
      expect(again).toMatchObject({ exitCode, trap, stdout, stderr });
    }
    expect.assertions(10);
  });

  const noisy = script([
    ['path_create_directory', ROOT, 'new'],
    ['path_filestat_get', ROOT, 0, 'new', BUFFER],
    ['clock_time_get', 0, 0n, BUFFER],
    ['random_get', BUFFER + 8, 32],
    ['fd_sync', ROOT],
    dump(BUFFER, 64),
  ]);

  test('is exact though the program prints the time, file times and random bytes', async () => {
    const { outcomes } = await sweep(noisy, { fs: dataDir(1), action });
    expect(outcomes).toMatchObject([{ points: [0, 1, 2], dangerous: false }]);
    expect((await replay(noisy, { fs: dataDir(1) })).stdout).toEqual(outcomes[0].stdout);
    expect((await replay(noisy, { fs: dataDir(1), seed: 1 })).stdout).not.toEqual(
      outcomes[0].stdout,
    );
  });
});

describe('an endless program', () => {
  const sync = imports('fd_sync', 'i32');
  const callSync = '(call $fd_sync (i32.const 3))';

  test('is an outcome where the action makes it hang, at the same step in a replay', async () => {
    const program = command(`(drop ${callSync}) (if ${callSync} (then (loop (br 0))))`, sync);
    const fail = { fail: 'EIO' };
    const trap = 'cut off at the limit of 20,000,000 steps';
    expect((await sweep(program, { action: fail })).outcomes).toMatchObject([
      { points: [0], exitCode: 0 },
      { points: [1], exitCode: null, cutOff: 'steps', trap, dangerous: false },
    ]);
    expect((await replay(program, { actions: [{ before: 1, action: fail }] })).trap).toBe(trap);
  });

  test('is the outcome if it makes no calls at all', async () => {
    const result = await sweep(command('(loop (br 0))'), { action, limits: { steps: 1000 } });
    expect(result).toMatchObject({ runs: 0, outcomes: [{ cutOff: 'steps', points: [] }] });
    expect(result.summary).toMatch(/undisturbed run was cut off at the limit of 1,000 steps/);
  });

  test('is swept only at its first points if it calls for ever', async () => {
    const program = command(`(loop (drop ${callSync}) (br 0))`, sync);
    const result = await sweep(program, { fs: dataDir(1), action, limits: { calls: 500 } });
    expect(result).toMatchObject({ runs: 10, totalPoints: 500, outcomes: [{ cutOff: 'calls' }] });
  });
});

describe('a sweep that does not finish', () => {
  test('says what it covered, and can go on from there', async () => {
    const first = await sweep(list, { ...listing('quiet'), maxPoints: 2 });
    expect(first.stoppedBy).toBe('maxPoints');
    expect(first.summary).toMatch(/^Covered 2 of 5 points \(0 to 1\) before it reached its limit/);
    const rest = await sweep(list, { ...listing('quiet'), from: first.runs });
    expect([rest.stoppedBy, rest.outcomes.flatMap(({ points }) => points)]).toEqual([
      null,
      [2, 3, 4],
    ]);
  });

  test('has a time limit', async () => {
    const result = await sweep(list, { ...listing('quiet'), maxMilliseconds: 0 });
    expect(result).toMatchObject({ runs: 0, stoppedBy: 'maxMilliseconds' });
  });

  test('reports progress, and stops at a signal', async () => {
    const stop = new AbortController();
    const news = [];
    const result = await sweep(list, {
      ...listing('quiet'),
      signal: stop.signal,
      onStart: ({ totalPoints }) => news.push(`${totalPoints} points`),
      onProgress({ point, outcome }) {
        news.push(`${point}: ${text(outcome.stderr)}`);
        if (point === 1) stop.abort();
      },
    });
    expect(news).toEqual(['5 points', '0: data: ENOENT\n', '1: ']);
    expect(result).toMatchObject({ runs: 2, stoppedBy: 'signal' });
  });

  test('lets a timer stop it', async () => {
    const stop = new AbortController();
    const onStart = () => setTimeout(() => stop.abort());
    const result = await sweep(list, { ...listing('quiet'), signal: stop.signal, onStart });
    expect(result.stoppedBy).toBe('signal');
  });
});

test.each([
  [undefined, /needs an action/],
  [{ action: [] }, /needs an action/],
  [{ action, from: 0.5 }, /from must be a whole number/],
  [{ action, maxPoints: -1 }, /maxPoints must be/],
  [{ action, seed: 'a' }, /seed must be an integer/],
])('the options %j are refused', async (options, message) => {
  await expect(sweep(list, options)).rejects.toThrow(message);
});
