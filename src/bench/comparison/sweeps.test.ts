import { describe, expect, it } from 'vitest';
import { compareSweeps } from '../index.ts';
import { ms, simulatedMachine, us } from '../testing/simulated-machine.ts';

const sizes = [10, 30, 100, 1000];

/** A time is a figure, or else the rest of a result. */
const judge = (times) =>
  compareSweeps(
    Object.entries(times).flatMap(([name, row]) =>
      row.map((time, at) => ({
        name: `${name} (${sizes[at]})`,
        sweep: { name, size: sizes[at] },
        ...(typeof time === 'number' ? { nsPerOp: time, interval: [time, time] } : time),
      })),
    ),
  );
const flat = [50, 50, 50, 50];
const threw = { nsPerOp: NaN, interval: [NaN, NaN] };
const under = (bound) => ({ nsPerOp: NaN, interval: [0, bound] });
const sorts = {
  nsPerOp: 1,
  interval: [1, 1],
  warnings: [{ code: 'changed-input', cause: 'A sorts' }],
};

it.each([
  [
    { A: [10, 30, 100, 1000], B: flat },
    'depends',
    'It depends: A is faster up to 30, and B from 100',
  ],
  [
    { A: [10, 50, 100, 1000], B: flat },
    'depends',
    'It depends: A is faster up to 10, and B from 100. It is too close to call at 30',
  ],
  [
    { A: [10, 90, 90, 10], B: flat },
    'depends',
    'It depends: A is faster up to 10 and from 1,000, and B from 30 to 100',
  ],
  [{ A: [1, 2, 3, 4], B: flat }, 'faster', 'A is faster at every size'],
  [
    { A: [50, 51, 90, 90], B: flat },
    'faster',
    'B is faster from 100. It is too close to call up to 30',
  ],
  [{ A: [49, 51, 49, 51], B: flat }, 'unclear', 'A and B are too close to call at every size'],
  [
    { A: [9, 9, 90, 90], B: [9, 9, 90, 90], C: flat },
    'depends',
    'It depends: A and B are fastest up to 30, and C from 100',
  ],
  [{ A: [9, 9, 9, 9], B: [20, 20, 90, 90], C: flat }, 'faster', 'A is fastest at every size'],
  [
    { A: [under(9), under(70), 90, threw], B: flat },
    'depends',
    'It depends: A is faster up to 10, and B at 100. No clear winner at 30 and from 1,000',
  ],
  [{ A: [1, 2], B: flat, C: [threw, threw] }, 'faster', 'A is faster at every size'],
  [{ A: [1], B: flat }, 'faster', 'A is faster at 10'],
  [{ A: [sorts, sorts], B: flat }, 'unclear', 'No winner at any size, as A sorts'],
])('%j: %s', (times, verdict, summary) => {
  expect(judge(times)).toMatchObject({ verdict, summary });
});

it('one sweep has no verdict', () => {
  expect([judge({ A: flat }), judge({ A: flat, B: [threw] })]).toEqual([undefined, undefined]);
});

describe.each([
  ['noisy', { noise: 0.3 }],
  ['busy', { noise: 0.05, interruptEveryNs: 40 * ms }],
])('in 20 runs on a %s machine', (_, traits) => {
  async function all(field, costOfB) {
    const found = new Set();
    for (let seed = 0; seed < 20; seed++) {
      const { suite, work } = simulatedMachine({ ...traits, tickNs: 100 * us, seed });
      const options = { sizes: [200, 400] };
      const results = await suite()
        .sweep('A', options, ({ input }) => work(input * us))
        .sweep('B', options, ({ input }) => work(costOfB(input) * us))
        .run();
      found.add(compareSweeps(results)[field]);
    }
    return [...found];
  }

  it('equal sweeps never get a winner', async () => {
    expect(await all('verdict', (size) => size)).toEqual(['unclear']);
  });

  it('a quarter more work on either side is always found', async () => {
    expect(await all('summary', (size) => (size < 400 ? size * 1.25 : size / 1.25))).toEqual([
      'It depends: A is faster up to 200, and B from 400',
    ]);
  });
});
