import { describe, expect, test } from 'vitest';
import { Errno, FileSystem } from '../../../fs/index.ts';
import { createNodeFs } from '../../../node/index.ts';
import { listGuest, removeGuest } from '../../../wasi/index.ts';
import { dataDir } from '../../../wasi/testing/helpers.ts';
import { assertSafe, explore, formatReport, interleave, replay } from '../../index.ts';
import { read } from '../../testing/pairs.ts';

const fs = new FileSystem();
for (const name of ['count', 'a', 'b']) fs.root.writeFile(name, '1');

const add =
  (amount) =>
  ({ root }) =>
    root.writeFile('count', `${Number(read(root, 'count')) + amount}`);
const causesOf = async (...given) => {
  const { findings, unproved } = await interleave(...given);
  return [...findings.map(({ verdict, cause }) => `${verdict} ${cause}`), ...unproved];
};

/** Each takes a name, and gives what releases it. */
const ways = {
  flock({ root }, _run, name) {
    const file = root.openFile(name, { access: 'readWrite' });
    file.lock();
    return () => file.close();
  },
  fcntl({ root }, _run, name) {
    const file = root.openFile(name, { access: 'readWrite' });
    file.lock({ owner: 'process' });
    return () => file.unlock({ owner: 'process' });
  },
  'a flock that is polled'({ root }, { sleep }, name) {
    const file = root.openFile(name);
    while (!file.tryLock()) sleep(10);
    return () => file.unlock();
  },
  'a mkdir that is polled'({ root, raw }, { sleep }, name) {
    while (raw.mkdirat(root.fd, `${name}.lock`) === -Errno.EEXIST) sleep(10);
    return () => root.deleteDir(`${name}.lock`);
  },
  'a mkdir that is spun on'({ root, raw }, _run, name) {
    while (raw.mkdirat(root.fd, `${name}.lock`) === -Errno.EEXIST);
    return () => root.deleteDir(`${name}.lock`);
  },
};

describe.each(Object.keys(ways))('%s', (way) => {
  const under = (names) => (files, run) => {
    const releases = [...names].map((name) => ways[way](files, run, name));
    add(1)(files);
    for (const release of releases.reverse()) release();
  };

  test('keeps an update whole, in every order', async () => {
    const check = (_, { root }) => read(root, 'count') === '3' || 'an update was lost';
    const result = await interleave([under('a'), under('a')], { fs, check });
    assertSafe(result);
    expect(result.coveredUpTo).toBeNull();
  });

  test('does not if each takes another', async () => {
    expect(await causesOf([under('a'), under('b')], { fs })).toEqual(['damage lost-update']);
  });

  test('deadlocks as A, B against B, A, which a replay shows', async () => {
    const programs = [under('ab'), under('ba')];
    const { findings } = await interleave(programs, { fs });
    expect(findings).toMatchObject([
      { verdict: 'hang', cause: 'deadlock', story: expect.stringContaining('deadlock') },
    ]);
    const run = await replay(programs, { fs, schedule: findings[0].schedule });
    expect([run.trap, run.others[0].trap]).toEqual(['waiting for ever', 'waiting for ever']);
  });
});

test('a lock that the holder never releases goes when it ends', async () => {
  const careless = (files, run) => (ways.flock(files, run, 'a'), add(1)(files));
  assertSafe(await interleave([careless, careless], { fs }));
});

test('two upgrades of a shared flock do not deadlock, but what was read before is stale', async () => {
  const upgrading =
    (readsAgain) =>
    ({ root }) => {
      const file = root.openFile('a');
      file.lock({ shared: true });
      const seen = read(root, 'count');
      file.lock();
      root.writeFile('count', `${Number(readsAgain ? read(root, 'count') : seen) + 1}`);
    };
  const [careless, careful] = [false, true].map(upgrading);
  expect(await causesOf([careless, careless], { fs })).toEqual(['damage lost-update']);
  assertSafe(await interleave([careful, careful], { fs }));
});

test('a sleep between a read and a write does not make the lost update serial', async () => {
  const slow = ({ root }, { sleep }) => {
    const count = Number(read(root, 'count'));
    sleep(60_000);
    root.writeFile('count', `${count + 1}`);
  };
  expect(await causesOf([slow, slow], { fs })).toEqual(['damage lost-update']);
});

test('a consumer waits for its producer, on a real timer too, and sees only a whole file', async () => {
  const consumer = async (files) => {
    while (files.raw.faccessat(files.root.fd, 'job') < 0)
      await new Promise((resolve) => setTimeout(resolve, 5));
    return read(files.root, 'job');
  };
  const atOnce = ({ root }) => (root.writeFile('draft', 'work'), root.rename('draft', 'job'));
  expect(await causesOf([consumer, atOnce], { fs })).toEqual([]);
  expect(await causesOf([consumer, ({ root }) => root.writeFile('job', 'work')], { fs })).toEqual([
    'silent unsafe-rewrite',
  ]);
});

test('a lock is stale if its holder can sleep for longer than a rival waits', async () => {
  const holding =
    (milliseconds) =>
    (files, { sleep }) => {
      const { root, raw } = files;
      for (let tries = 0; raw.mkdirat(root.fd, 'lock') < 0; tries++)
        if (tries < 100) sleep(100);
        else raw.unlinkat(root.fd, 'lock', 0x200);
      sleep(milliseconds);
      add(1)(files);
      raw.unlinkat(root.fd, 'lock', 0x200);
    };
  expect(await causesOf([holding(1000), holding(1000)], { fs })).toEqual([]);
  expect(await causesOf([holding(30_000), holding(30_000)], { fs })).toEqual([
    expect.stringContaining('two-holders'),
  ]);
});

test('three counters take few real runs', async () => {
  const counter = (files) => {
    const node = createNodeFs(files);
    const draft = `count.${files.pid}`;
    node.writeFileSync(draft, `${Number(node.readFileSync('count')) + 1}`);
    node.renameSync(draft, 'count');
  };
  for (const program of [counter, add(1)]) {
    const result = await interleave([program, program, program], { fs });
    expect([result.findings.map(({ cause }) => cause), result.coveredUpTo]).toEqual([
      ['lost-update'],
      null,
    ]);
    expect(result.runsMade).toBeLessThanOrEqual(30);
  }
});

test('WASI programs have their own arguments, and a finding’s code replays it', async () => {
  const programs = [
    { program: listGuest.bytes(), args: ['list', '--policy=quiet', '--buffer=64', 'data'] },
    { program: removeGuest.bytes(), args: ['remove', 'data'] },
  ];
  const options = { fs: dataDir(3) };
  const result = await interleave(programs, options);
  expect(result.findings[0].verdict, formatReport(result)).toBe('silent');
  expect(structuredClone(result)).toEqual(result);
  const AsyncFunction = (async () => {}).constructor;
  const run = await new AsyncFunction(
    'replay',
    'programs',
    'options',
    `return ${result.findings[0].replay}`,
  )(replay, programs, options);
  expect([run.exitCode, run.others[0].exitCode]).toEqual([0, 0]);
  expect(Buffer.from(run.stdout).toString().match(/\n/g)?.length ?? 0).toBeLessThan(3);
});

test('a check sees every process, and has the last word', async () => {
  const seen = new Set();
  const check = ({ processes }, { root }) => (
    seen.add(`${processes.length} ${read(root, 'count')}`),
    true
  );
  assertSafe(await interleave([add(1), add(2)], { fs, check }));
  expect([...seen].sort()).toEqual(['2 1', '2 2', '2 3', '2 4']);
});

test('a temporary name may hold a counter that outlives the run', async () => {
  let count = 0;
  const save = ({ root, pid }) => {
    const draft = `draft.${pid}.${count++}`;
    root.writeFile(draft, read(root, 'count') + '+');
    root.rename(draft, 'count');
  };
  expect(await causesOf([save, save], { fs })).toEqual(['damage lost-update']);
});

describe('nothing is proved', () => {
  let runs = 0;
  test.each([
    [
      'if a process always fails',
      [add(1), ({ root }) => root.access('none')],
      {},
      /Process 2 fails in every serial order/,
    ],
    ['with no calls', [() => {}, () => {}], {}, /no file system calls/],
    [
      'if every serial order fails the check',
      [add(1), add(1)],
      { check: () => false },
      /fails the check/,
    ],
    ['if it is stopped', [add(1), add(1)], { signal: AbortSignal.abort() }, /it was stopped/],
    [
      'if one goes another way each time',
      [add(1), (files) => (runs++ % 2 ? files.root.access('a') : files.root.stat(), add(1)(files))],
      {},
      /does not repeat itself/,
    ],
  ])('%s', async (_, programs, options, reason) => {
    const result = await interleave(programs, { fs, ...options });
    expect(() => assertSafe(result)).toThrow(reason);
  });
});

test.each([
  [[add(1)], /two or more/],
  [[add(1), 'ls'], /Process 2 must be a program/],
  [[add(1), { program: add(1), argv: [] }], /Did you mean "args"/],
])('bad programs are refused: %#', (programs, message) =>
  expect(interleave(programs)).rejects.toThrow(message),
);

test.each([
  [{ only: ['kil'] }, /Did you mean "kill"/],
  [{ skip: 'kill' }, /must be a list/],
  [{ only: ['kill'], skip: ['kill'] }, /no threat/],
])('the threats %j are refused', (options, message) =>
  expect(explore(add(1), options)).rejects.toThrow(message),
);

test('a bad schedule is refused', async () => {
  await expect(replay(add(1), { fs, schedule: { processes: [[0]] } })).rejects.toThrow(
    'A schedule is',
  );
  await expect(replay(add(1), { fs, schedule: { processes: [[99, 1]] } })).rejects.toThrow(
    '8 processes',
  );
});
