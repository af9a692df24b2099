import { expect, test } from 'vitest';
import { replay } from 'stdlab/race';
import { dataDir } from '../testing/helpers.ts';
import { BUFFER, dump, errnosOf, open, OUT, pointerTo } from '../testing/script.ts';
import { runScript, script } from '../testing/script.ts';

const HOUR = 3_600_000_000_000n;

/** A subscription is six 64-bit words. */
const timer = (timeout, flags = 0n) => [0n, 1n, timeout, 0n, flags];
const readable = (fd) => [1n, BigInt(fd), 0n, 0n, 0n];
const now = ['clock_time_get', 1, 0n, OUT];

function poll(...subscriptions) {
  const words = BigUint64Array.from(subscriptions.flatMap((rest, at) => [BigInt(at), ...rest]));
  return [
    'poll_oneoff',
    pointerTo(new Uint8Array(words.buffer)),
    BUFFER,
    subscriptions.length,
    OUT,
  ];
}

const elapsed = (trace) => BigInt(trace.at(-1).results.time) - BigInt(trace[0].results.time);

test("a sleep lasts at least as long as asked, by the guest's clock", async () => {
  const { trace } = await runScript([now, poll(timer(HOUR), timer(20_500_000n)), now]);
  expect(trace[1].results.ready).toBe(1);
  expect(elapsed(trace)).toBeGreaterThanOrEqual(20_500_000n);
});

test('a sleep past the time limit ends the run without waiting for it', async () => {
  const { cutOff } = await runScript([poll(timer(2n ** 64n - 1n))]);
  expect(cutOff).toBe('milliseconds');
});

test('in a replay a sleep only moves the clock', async () => {
  const { trace } = await replay(script([now, poll(timer(HOUR)), now]));
  expect(elapsed(trace)).toBe(HOUR + 1_000_000n);
});

test('an absolute time that has passed is due at once', async () => {
  const { exitCode, trace } = await runScript([poll(timer(HOUR, 1n))]);
  expect([exitCode, trace[0].results.ready]).toEqual([0, 1]);
});

test('descriptors are ready at once, with their unread bytes or their error', async () => {
  const waiting = poll(timer(HOUR), readable(0), readable(4), readable(99));
  const { stdout } = await runScript([open('data/file-0'), waiting, dump(BUFFER, 96)], {
    fs: dataDir(1),
    stdin: 'abc',
  });
  const [READ_EVENT, EBADF] = [1n << 16n, 8n];
  expect([...new BigUint64Array(stdout.buffer)]).toEqual([
    ...[1n, READ_EVENT, 3n, 0n],
    ...[2n, READ_EVENT, 6n, 0n],
    ...[3n, READ_EVENT | EBADF, 0n, 0n],
  ]);
});

test('no subscriptions, or one of no known type, is EINVAL', async () => {
  expect(await errnosOf([poll(), poll([7n, 0n, 0n, 0n, 0n])])).toEqual(['EINVAL', 'EINVAL']);
});
