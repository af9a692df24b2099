import { expect, test } from 'vitest';
import { replay, sweep } from '../index.ts';
import { dataDir, text } from '../../wasi/testing/helpers.ts';

const action = { deleteTree: '/data' };

const countEntries = (onRemoved) => (fs) =>
  [...fs.root.openIterableDir('data').iterate({ onRemoved })].length;

const brief = ({ outcomes }) =>
  outcomes.map(({ exitCode, stdout, dangerous }) => [exitCode, text(stdout), dangerous]);

test('what a function returns is its output, and a throw is exit 1', async () => {
  const quiet = await sweep(countEntries(undefined), { fs: dataDir(3), action });
  expect(brief(quiet)).toEqual([
    [1, '', false],
    [0, '0\n', true],
    [0, '3\n', false],
  ]);
  expect(text(quiet.outcomes[0].stderr)).toMatch(/FileNotFound/);
  expect(quiet.calls[2]).toMatch(/^getdents64\(/);

  const strict = await sweep(countEntries('throw'), { fs: dataDir(3), action });
  expect(strict.outcomes.map(({ exitCode }) => exitCode)).toEqual([1, 1]);
});

test('a failure reaches the layers above: EINTR is retried and EIO is thrown', async () => {
  const exitCodes = async (fail) => {
    const { outcomes } = await sweep(countEntries(), { fs: dataDir(3), action: { fail } });
    return new Set(outcomes.map(({ exitCode }) => exitCode));
  };
  expect([await exitCodes('EINTR'), await exitCodes('EIO')]).toEqual([new Set([0]), new Set([1])]);
});

test('time and randomness are fixed and logs are kept, only while it runs', async () => {
  const globals = () => [Date, Math.random, console.log, console.error];
  const before = globals();
  const noisy = async (fs) => {
    fs.root.writeFile('a', 'x');
    await Promise.resolve();
    console.log(Math.random(), Date.now(), new Date(), new Date(0));
    console.error('warned');
  };
  const both = await Promise.all([1, 2].map(() => sweep(noisy, { fs: dataDir(1), action })));
  expect(both[0].outcomes).toHaveLength(1);
  expect(both[1].outcomes).toEqual(both[0].outcomes);
  const { stdout, stderr } = both[0].outcomes[0];
  expect(text(stdout)).toMatch(/^0\.\d+ 2000000000001 "2033-05-18T03:33:20.002Z" "1970-/);
  expect(text(stderr)).toBe('warned\n');
  expect(globals()).toEqual(before);
});

test('values that JSON loses still tell outcomes apart', async () => {
  const shared = {};
  const value = {
    set: new Set([1n]),
    map: new Map([['a', Uint8Array.of(2)]]),
    twice: [shared, shared],
  };
  value.self = value;
  expect(text((await replay(() => value)).stdout)).toBe(
    '{"set":["1"],"map":[["a",[2]]],"twice":[{},{}],"self":"[circular]"}\n',
  );
});

test('one that polls for ever, or never settles, is cut off', async () => {
  const waitForData = (fs) => {
    while (fs.raw.faccessat(fs.root.fd, 'data') < 0);
  };
  expect((await sweep(waitForData, { fs: dataDir(0), action })).outcomes).toMatchObject([
    { exitCode: null, cutOff: 'calls', points: [0] },
  ]);
  const stuck = await replay(() => new Promise(() => {}), { limits: { milliseconds: 5 } });
  expect(stuck.cutOff).toBe('milliseconds');
});

test("a replay has all three layers, and marks the action's own calls", async () => {
  const actions = [{ before: 1, action }];
  const { trace } = await replay(countEntries(), { fs: dataDir(1), actions });
  const own = trace.filter(({ fromAction }) => !fromAction);
  expect(own.slice(-3)).toMatchObject([
    { layer: 'raw', call: 'getdents64', errno: 'ENOENT' },
    { layer: 'typed', errno: 'ENOENT' },
    { layer: 'portable', call: 'next', entry: null },
  ]);
  expect(own.length).toBeLessThan(trace.length);
});
