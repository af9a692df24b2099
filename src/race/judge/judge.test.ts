import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Errno, FileSystem } from '../../fs/index.ts';
import { listGuest, removeGuest } from '../../wasi/index.ts';
import { dataDir, text, treeOf } from '../../wasi/testing/helpers.ts';
import { assertSafe, explore } from '../index.ts';
import { replay, sweep } from '../index.ts';
import { read, startingFiles } from '../testing/pairs.ts';

const fs = startingFiles();
const deletion = { deleteTree: '/data' };
const verdictsOf = ({ outcomes }) => [...new Set(outcomes.map(({ verdict }) => verdict))];
const increment = ({ root }) => root.writeFile('count', `${Number(read(root, 'count')) + 1}`);

test.each(['linux', 'linux-ext4'])(
  'a careful lister is harmless at every point on %s',
  async (platform) => {
    const options = { fs: dataDir(12, { platform }), args: ['list', '--buffer=128', 'data'] };
    const result = await sweep(listGuest.bytes(), {
      ...options,
      action: { writeFile: '/data/new' },
    });
    expect([result.outcomes.length, verdictsOf(result)]).toEqual([2, ['harmless']]);
  },
);

test('a lost update is a finding where it ends as 2, and harmless where it ends as 101 or 100', async () => {
  const ends = {};
  const check = ({ verdict }, tree) => void (ends[read(tree.root, 'count')] = verdict);
  const { outcomes } = await sweep(increment, {
    fs,
    action: { writeFile: '/count', contents: '100' },
    check,
  });
  expect(outcomes.map(({ dangerous }) => dangerous)).toEqual([false, true, true, false]);
  // The last to be checked is the undisturbed run, which also ends as 2.
  expect(ends).toEqual({ 101: 'harmless', 2: 'harmless', 200: 'damage', 100: 'harmless' });
  expect(outcomes[1]).toMatchObject({ verdict: 'damage', differs: { tree: false } });
});

test('deleteTree is safe against losing a file, though that cannot be done at every point', async () => {
  const result = await sweep(({ root }) => root.deleteTree('data'), {
    fs,
    action: { deleteTree: '/data/a.txt' },
  });
  expect(result.actionErrors.length).toBeGreaterThan(0);
  expect(result.summary).toMatch(/No finding\.$/);
  assertSafe(result);
});

test('a lock that keeps the other process out is doing its job', async () => {
  const locked = ({ root }) => (root.makeDir('lock'), increment({ root }), root.deleteDir('lock'));
  expect(verdictsOf(await sweep(locked, { fs, action: { makeDir: '/lock' } }))).toEqual([
    'harmless',
  ]);
  expect(verdictsOf(await sweep(locked, { fs, action: { run: {} } }))).toEqual([
    'harmless',
    'reported',
  ]);
});

describe('an async second process', () => {
  test('finds the tree as it is at that call, and has the result of a synchronous one', async () => {
    const endsOf = async (run) =>
      (await sweep(increment, { fs, action: [{ makeDir: '/first' }, { run }] })).outcomes;
    const other = (fs) => (fs.root.access('first'), increment(fs));
    const outcomes = await endsOf(async (fs) => (await null, other(fs)));
    expect(outcomes).toEqual(await endsOf(other));
    expect(verdictsOf({ outcomes })).toContain('damage');
  });

  test('that polls a lock on a timer waits, and goes on once it is free', async () => {
    const patient = async (fs) => {
      while (fs.raw.mkdirat(fs.root.fd, 'lock', 0o777) === -Errno.EEXIST)
        await new Promise((resolve) => setTimeout(resolve, 20));
      fs.root.deleteDir('lock');
    };
    const { actions } = await replay(patient, { actions: [{ before: 1, action: { run: {} } }] });
    expect(actions).toMatchObject([{ error: null, second: { exitCode: 0 } }]);
  });
});

test('the program’s umask is not the other process’s', async () => {
  const secretive = ({ raw, root }) => void (raw.umask(0o077), root.makeDir('mine'));
  assertSafe(await sweep(secretive, { fs, action: { makeDir: '/theirs' } }));
});

test('a change that keeps a file’s size is listed', async () => {
  const careless = ({ root, sys }) =>
    void sys.write(root.openFile('count', { access: 'write' }).fd, Uint8Array.of(0x32));
  const { outcomes } = await sweep(careless, { fs, action: { fail: 'EIO' } });
  expect(outcomes.at(-1)).toMatchObject({
    verdict: 'silent',
    changes: [{ path: '/count', change: 'changed' }],
  });
});

describe('nothing is proved', () => {
  const late = (work) => (fs) => void setTimeout(() => work(fs), 5);
  let counter = 0;
  test.each([
    ['with no call', () => {}, {}, /no file system calls/],
    [
      'if the undisturbed run fails',
      ({ root }) => root.access('nothing'),
      {},
      /undisturbed run fails.*FileNotFound/,
    ],
    [
      'if the action is never done',
      increment,
      { action: { deleteTree: '/dta' } },
      /never took effect.*dta/,
    ],
    [
      'if one of two is never done',
      increment,
      { action: [deletion, { makeDir: '/no/no' }] },
      /no\/no” never took/,
    ],
    [
      'if nothing can be cut short',
      ({ root }) => root.access('data'),
      { action: { short: true } },
      /never took effect/,
    ],
    ['by a sweep that is cut short', increment, { maxPoints: 2 }, /cut short/],
    ['by one that is stopped', increment, { signal: AbortSignal.abort() }, /it was stopped/],
    ['by one that starts late', increment, { from: 2 }, /left out the points before 2/],
    ['if all calls are in a late callback', late(increment), {}, /still pending/],
    ['if some are', (fs) => (fs.root.access('count'), late(increment)(fs)), {}, /still pending/],
    [
      'if a promise is dropped',
      (fs) => void (fs.root.access('count'), digest().then(() => increment(fs))),
      { check: digest },
      /still pending/,
    ],
    [
      'if it does not repeat itself',
      (fs) => (increment(fs), counter++),
      {},
      /does not repeat itself/,
    ],
    [
      'if the check fails undisturbed',
      increment,
      { maxPoints: 0, check: () => false },
      /fails the check/,
    ],
  ])('%s', async (_, program, options, reason) => {
    const result = await sweep(program, { fs, action: deletion, ...options });
    expect(result.findings).toEqual([]);
    expect(result.summary).toContain('Nothing was proved.');
    expect(result.summary).toMatch(reason);
    expect(() => assertSafe(result)).toThrow(reason);
  });

  /** Work that no timer shows. */
  async function digest() {
    await crypto.subtle.digest('SHA-1', new Uint8Array());
  }

  test.each([
    [() => {}, {}, /no file system calls/],
    [({ root }) => root.access('nothing'), {}, /undisturbed run fails/],
    [({ root }) => root.access('data'), {}, /no action to try/],
    [(fs) => (increment(fs), late(increment)(fs)), {}, /still pending/],
    [increment, { maxMilliseconds: 0 }, /time limit/],
    [({ root }) => read(root, 'count'), { maxPoints: 1 }, /limit of points/],
  ])('by exploring, in case %#', async (program, options, reason) => {
    const result = await explore(program, { fs, ...options });
    expect(() => assertSafe(result)).toThrow(reason);
  });

  test('but awaited work, a cleared timer and a cache that fills once are all well', async () => {
    let cached;
    const tidy = async ({ root }) => {
      clearTimeout(setTimeout(() => {}, 1000));
      await new Promise((resolve) => setTimeout(resolve));
      cached ??= read(root, 'settings');
      return read(root, 'count');
    };
    assertSafe(await sweep(tidy, { fs, action: deletion }));
  });

  test('and a promise is not taken for a result', () => {
    expect(() => assertSafe(Promise.resolve())).toThrow('await it first');
  });
});

describe('check', () => {
  const remove = {
    fs: treeOf(['data/a', 'data/b']),
    args: ['remove', 'data'],
    action: { rename: '/data', to: '/moved' },
  };

  test('clears a finding by returning true, and not by returning nothing', async () => {
    const isGone = (_, tree) => [...tree.inspect()].every(({ path }) => path !== '/data');
    assertSafe(await sweep(removeGuest.bytes(), { ...remove, check: isGone }));
    const silent = await sweep(removeGuest.bytes(), { ...remove, check: () => {} });
    expect(verdictsOf(silent)).toContain('silent');
  });

  test.each([
    [(_, tree) => tree.usage.inodes === 1, 'it returned false'],
    [async ({ tree }) => tree.usage.inodes === 1 || 'files are left', 'files are left'],
    [({ tree }) => expect(tree.usage.inodes).toBe(1), 'expected 4 to be 1'],
  ])('makes a finding of what the judge lets pass: %#', async (check, reason) => {
    const result = await sweep(removeGuest.bytes(), { ...remove, maxPoints: 1, check });
    expect(result.outcomes).toMatchObject([{ verdict: 'damage', dangerous: true }]);
    expect(() => assertSafe(result)).toThrow(reason);
  });
});

describe('an unknown', () => {
  const spyOnWarnings = () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    return () => warn.mock.calls.flat().join('\n');
  };

  test('option gets a warning that names the nearest', async () => {
    const warned = spyOnWarnings();
    const { warnings, summary } = await sweep(increment, {
      fs,
      action: deletion,
      maxPoint: 1,
      chek: () => false,
    });
    expect(warnings).toEqual([
      'No option of sweep is named "maxPoint". Did you mean "maxPoints"?',
      'No option of sweep is named "chek". Did you mean "check"?',
    ]);
    await replay(increment, { fs, action: deletion, argv: [] });
    new FileSystem({ platfrom: 'linux', limits: { maxByte: 1 } });
    expect(summary).toContain(warnings[0]);
    expect([...warned().matchAll(/mean "(\w+)"/g)].map(([, name]) => name)).toEqual([
      'maxPoints',
      'check',
      'args',
      'platform',
      'maxBytes',
    ]);
  });

  test('limit of a run, or action, is refused likewise', async () => {
    await expect(sweep(increment, { action: deletion, limits: { millis: 1 } })).rejects.toThrow(
      'mean "milliseconds"',
    );
    await expect(sweep(increment, { action: { symlink: '/a', to: '/b' } })).rejects.toThrow(
      'mean "symLink"',
    );
  });
});

describe('a killed function', () => {
  const kill = (before) => [{ before, action: { kill: true } }];

  test('cannot tidy up, print or go on, even if it catches everything', async () => {
    const stubborn = async ({ root }) => {
      for (const name of 'abc') {
        try {
          root.makeDir(name);
        } catch {
          console.log('caught');
        }
        await null;
      }
    };
    let inodes;
    const run = await replay(stubborn, {
      actions: kill(1),
      onEnd: (tree) => (inodes = tree.usage.inodes),
    });
    expect([run.exitCode, run.trap, text(run.stdout), inodes]).toEqual([null, 'killed', '', 2]);
  });

  test('ends though it is inside a timer, and its promise never settles', async () => {
    const inTimer = ({ root }) =>
      new Promise((resolve) => setTimeout(() => resolve(root.makeDir('a'))));
    expect((await replay(inTimer, { actions: kill(0) })).trap).toBe('killed');
  });
});
