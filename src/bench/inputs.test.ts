import { describe, expect, it } from 'vitest';
import { compare, compareSweeps, Suite } from './index.ts';
import { clocks, ms, simulatedMachine, us } from './testing/simulated-machine.ts';

const upTo = (length) => Array.from({ length }, (_, at) => at);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('a list of inputs', () => {
  it.each([(value) => value, async (value) => value])('is taken in turn %#', async (give) => {
    const { suite, work } = simulatedMachine();
    const given = [];
    await suite({ iterations: 50 })
      .add('A', ({ input }) => give(work(us), given.push(input)), { inputs: ['a', 'b', 'c'] })
      .run();
    expect(given.join('')).toBe('abc'.repeat(17).slice(0, 50));
  });

  it('counts every input alike, though one costs the most', async () => {
    const { suite, work } = simulatedMachine();
    const inputs = [...Array(9).fill(10 * us), 5 * ms];
    const [{ nsPerOp }] = await suite()
      .add('A', ({ input }) => work(input), { inputs })
      .run();
    expect(nsPerOp / us).toBeCloseTo(509, 0);
  });

  it('does not flatter a slow case that has no time for its dear end', async () => {
    const { suite, work, elapsedMs } = simulatedMachine();
    const inputs = upTo(100_000);
    const [search, steady] = await suite()
      .add('search', ({ input }) => work(input * 20), { inputs })
      .add('steady', () => work(200 * us), { inputs })
      .run();
    expect(search.nsPerOp / ms).toBeCloseTo(1, 0);
    expect(compare(search, steady)).toMatchObject({
      verdict: 'slower',
      measuredOn: '100,000 inputs in turn (a slow case had time for only some)',
    });
    expect(elapsedMs()).toBeLessThan(2000);
  });

  it.each([30, 100, 300])(
    'of %d brings no false alarm and no miss on a busy machine',
    async (count) => {
      const found = new Set();
      for (let seed = 0; seed < 20; seed++) {
        const { suite, work } = simulatedMachine({
          tickNs: 100 * us,
          noise: 0.1,
          interruptEveryNs: 40 * ms,
          seed,
        });
        const inputs = upTo(count).map((at) => (60 + ((at * 37) % 80)) * us);
        const results = await suite()
          .add('base', ({ input }) => work(input), { inputs })
          .add('same', ({ input }) => work(input), { inputs })
          .add('more', ({ input }) => work(input * 1.25), { inputs })
          .run();
        const [base, same, more] = results;
        found.add(
          `${compare(same, base).verdict} ${compare(more, base).verdict}${results.flatMap(codes)}`,
        );
      }
      expect([...found]).toEqual(['unclear slower']);
    },
  );

  it('is watched for changes, and its answers are compared', async () => {
    const { suite, work } = simulatedMachine();
    const run = (inputs, ...bodies) =>
      bodies
        .reduce(
          (made, body, at) =>
            made.add('AB'[at], ({ input }) => (work(10 * us), body(input)), { inputs }),
          suite({ maxTimeMs: 50 }),
        )
        .run();
    const [sorts] = await run(
      [
        [2, 1],
        [4, 3],
      ],
      (list) => list.sort(),
    );
    expect(sorts.warnings).toMatchObject([{ cause: '“A” reorders `input`' }]);
    const [, rounds] = await run([1, 2, 3, 4, -1.5], Math.floor, Math.trunc);
    expect(rounds.warnings[0].message).toContain('from “A” for `-1.5`, `-1` against `-2`');
    expect((await run([1, 2, 3.5], Math.floor, Math.trunc)).flatMap(codes)).toEqual([]);
    expect((await run([1, 2, 3], Math.random, Math.random)).flatMap(codes)).toEqual([]);
  });

  it.each([
    [{ inputs: [] }, 'inputs must be an array of values, but is empty'],
    [{ inputs: 'abc' }, 'but is "abc"'],
    [{ inputs: [1], setupEach() {} }, 'has inputs and a set-up'],
  ])('is refused as %o', (options, message) => {
    expect(() => new Suite().add('A', () => {}, options)).toThrow(message);
  });
});

describe.each(clocks)('on a busy machine with a %s clock', (_, tickNs) => {
  /** Takes `quickUs` for one of its last `count` inputs, and otherwise 40 µs. */
  const last =
    (count, quickUs = 1) =>
    (work) => {
      const seen = new Set();
      return (input) => {
        work((seen.delete(input) ? quickUs : 40) * us);
        if (seen.add(input).size > count) seen.delete(seen.values().next().value);
      };
    };

  it.each([
    ['remembers its last answer', last(1), true],
    ['remembers its last ten', last(10), true],
    ['remembers nothing', (work) => () => work(40 * us), false],
    ['has one dear input', (work) => (input) => work(input === 7 ? 2 * ms : 5 * us), false],
    ['gains as much as a branch predictor gives', last(4, 8), false],
  ])('a case that %s', async (_, make, remembers) => {
    for (let seed = 0; seed < 5; seed++) {
      const { suite, work } = simulatedMachine({
        tickNs,
        noise: 0.2,
        interruptEveryNs: 20 * ms,
        seed,
      });
      const body = make(work);
      const [result] = await suite()
        .add('A', ({ input }) => body(input), { inputs: upTo(50) })
        .run();
      expect(codes(result)).toEqual(remembers ? ['remembers-answers'] : []);
    }
  });
});

it('a slow case that remembers is noticed too, and its counters are those of varied input', async () => {
  const { suite, work } = simulatedMachine();
  let [last, misses] = [-1, 0];
  const body = ({ input }) => (
    input !== last && (work(30 * ms), misses++),
    (last = input),
    work(us)
  );
  const [result] = await suite()
    .add('A', body, { inputs: [1, 2], counters: { misses: () => misses } })
    .run();
  expect([codes(result), result.counters.misses]).toEqual([['remembers-answers'], 1]);
});

it('a verdict says what it was measured on', async () => {
  const { suite, work } = simulatedMachine();
  const step = () => work(10 * us);
  let calls = 0;
  const results = await suite({ maxTimeMs: 10 })
    .add('fixed', step)
    .add('repeats', step, { inputs: [1, 1] })
    .add('counts', () => (step(), calls++))
    .add('fresh', step, { setupEach: () => [] })
    .add('list', step, { inputs: [1, 2, 3] })
    .run();
  expect(results.map((each) => compare(each, each).measuredOn)).toEqual([
    'one input, the same for every call',
    'one input, the same for every call',
    'one set-up, whose values or results change from call to call',
    'input made afresh for each call',
    '3 inputs in turn',
  ]);
  const options = { sizes: [2, 20], inputs: upTo };
  const swept = await suite({ maxTimeMs: 10 })
    .sweep('A', options, step)
    .sweep('B', options, step)
    .run();
  expect(compareSweeps(swept).measuredOn).toBe(
    '2 sizes from 2 to 20, each with 2 to 20 inputs in turn',
  );
});
