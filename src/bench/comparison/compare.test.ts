import { describe, expect, it } from 'vitest';
import { compare } from '../index.ts';
import { clocks, ms, simulatedMachine, us } from '../testing/simulated-machine.ts';

const estimate = (name, nsPerOp, reach = 0.01) => ({
  name,
  nsPerOp,
  interval: [nsPerOp * (1 - reach), nsPerOp * (1 + reach)],
});

describe('compare', () => {
  it('speaks of its first argument', () => {
    const [before, after] = [estimate('A', 210, 0.05), estimate('B', 100, 0.05)];
    expect(compare(after, before)).toMatchObject({
      ratio: 100 / 210,
      verdict: 'faster',
      brief: '2.1× faster (1.9 to 2.3)',
      summary: 'B is 2.1× faster than A (1.9 to 2.3)',
    });
    expect(compare(before, after)).toMatchObject({ ratio: 2.1, verdict: 'slower' });
  });

  it('gives no verdict within the threshold, however tight the intervals', () => {
    const pair = [estimate('A', 104, 0), estimate('B', 100, 0)];
    expect(compare(...pair).summary).toBe(
      'A and B are too close to call (time ratio 1.04 to 1.04)',
    );
    expect(compare(...pair, { threshold: 0.03 }).verdict).toBe('slower');
  });

  it.each([
    [105.1, 100, 'slower'],
    [104.9, 100, 'unclear'],
    [100, 104.9, 'unclear'],
    [100, 105.1, 'faster'],
  ])('holds %d against %d to the same threshold: %s', (subject, reference, verdict) => {
    expect(compare(estimate('A', subject, 0), estimate('B', reference, 0)).verdict).toBe(verdict);
  });

  it('gives no verdict when the intervals overlap, however far apart the medians', () => {
    expect(compare(estimate('A', 200, 0.5), estimate('B', 100, 0.5)).verdict).toBe('unclear');
  });

  it('gives no verdict without a figure, or between two empty cases', () => {
    expect(compare(estimate('A', 1), estimate('B', NaN))).toMatchObject({
      ratio: NaN,
      verdict: 'unclear',
      summary: 'B has no figure to compare',
    });
    const empty = (ns) => ({ ...estimate('A', ns), warnings: [{ code: 'no-slower-than-empty' }] });
    expect(compare(empty(0.3), empty(0.6)).verdict).toBe('unclear');
    expect(compare(empty(0.3), estimate('B', 30)).verdict).toBe('faster');
  });

  it('refuses what is not a result', () => {
    expect(() => compare(estimate('A', 1), undefined)).toThrow('two of the results');
  });

  it('can tell one call of two seconds from a quick case', async () => {
    const { suite, work } = simulatedMachine();
    const [slow, quick] = await suite()
      .add('slow', () => work(2000 * ms))
      .add('quick', () => work(ms))
      .run();
    expect(compare(slow, quick).verdict).toBe('slower');
  });
});

const troubles = {
  noise: { noise: 0.3 },
  'a steady slowing to a third': { noise: 0.05, slowdown: (atMs) => 1 + atMs / 750 },
  'waves of load': { noise: 0.05, slowdown: (atMs) => 1.3 + 0.3 * Math.sin(atMs / 90) },
  interruptions: { noise: 0.05, interruptEveryNs: 40 * ms },
};

describe.each(clocks)('on a %s clock', (_, tickNs) => {
  it.each(Object.keys(troubles))(
    'with %s, a quarter more work is found and no more',
    async (trouble) => {
      const runs = Array.from({ length: 20 }, async (_, seed) => {
        const { suite, work } = simulatedMachine({ ...troubles[trouble], tickNs, seed });
        const ns = (40 + seed) * us;
        const [base, same, more] = await suite()
          .add('base', () => work(ns))
          .add('same', () => work(ns))
          .add('more', () => work(ns * 1.25))
          .run();
        const { ratio, interval, verdict } = compare(more, base);
        expect(interval[0] <= ratio && ratio <= interval[1]).toBe(true);
        expect(compare(base, more).interval[0] * interval[1]).toBeCloseTo(1);
        return [compare(same, base).verdict, verdict];
      });
      const verdicts = await Promise.all(runs);
      expect(verdicts.filter(([same]) => same !== 'unclear').length).toBeLessThanOrEqual(1);
      expect(verdicts.filter(([, more]) => more === 'slower').length).toBeGreaterThanOrEqual(19);
    },
  );
});

it('finds a quarter more work when a third of the batches are interrupted', async () => {
  let found = 0;
  for (let seed = 0; seed < 20; seed++) {
    const traits = { tickNs: 100 * us, noise: 0.05, interruptEveryNs: 3.5 * ms, seed };
    const { suite, work } = simulatedMachine(traits);
    const [base, more] = await suite({ maxTimeMs: 150 })
      .add('base', () => work(40 * us))
      .add('more', () => work(50 * us))
      .run();
    if (compare(more, base).verdict === 'slower') found++;
  }
  expect(found).toBeGreaterThanOrEqual(19);
});

describe.each(clocks)('a rare cost on a %s clock', (_, tickNs) => {
  /** A takes 10 µs, and `rareMs` more every so many calls. B takes a steady `steadyUs`. */
  async function race({ rareMs, every, steadyUs = 25, seed = 0, ...traits }) {
    const { suite, work } = simulatedMachine({ tickNs, noise: 0.05, seed, ...traits });
    let calls = 0;
    const [a, b] = await suite()
      .add('A', () => work(10 * us + (++calls % every === 0 ? rareMs * ms : 0)))
      .add('B', () => work(steadyUs * us))
      .run();
    expect(compare(b, a).doubt).toBe(compare(a, b).doubt);
    return compare(a, b);
  }

  it.each([
    ['doubles the total', { rareMs: 100, every: 2500 }],
    ['makes the totals level', { rareMs: 45, every: 3000 }],
    ['comes once in the warm-up and once after', { rareMs: 200, every: 5000 }],
    ['parts two equal medians', { rareMs: 30, every: 3000, steadyUs: 10 }],
    ['meets a busy machine', { rareMs: 100, every: 2500, interruptEveryNs: 40 * ms }],
  ])('leaves no winner when it %s', async (_, costs) => {
    const { verdict, doubt, summary } = await race(costs);
    expect([verdict, doubt]).toEqual(['unclear', 'rare-costs']);
    expect(summary).toMatch(/median call takes [\d.]+ µs against .* total time.* µs against/);
  });

  it('is mentioned when it shrinks a win, and not when it is small', async () => {
    const shrunk = await race({ rareMs: 20, every: 2500 });
    expect(shrunk.summary).toMatch(/^A is 2.\d× faster .*, but 1.\d× in total time$/);
    expect((await race({ rareMs: 1, every: 2500 })).summary).toMatch(/^A is 2.\d× faster .*\)$/);
  });
});

it('a stall in the steady case does not excuse a rare cost in the other', () => {
  const uneven = { ...estimate('A', 100), total: { nsPerOp: 900, error: 0.54, hiddenMs: 430 } };
  const stalled = { ...estimate('B', 250), total: { nsPerOp: 540, error: 0.46, hiddenMs: 250 } };
  expect(compare(uneven, stalled).doubt).toBe('rare-costs');
});

it('invents no winner when just over half of one case was interrupted', () => {
  const sampled = (name, nsPerOp, isInterrupted) => {
    const sampledAtMs = [...Array(40).keys()];
    const samples = sampledAtMs.map((at) => (isInterrupted(at) ? 500 : 100));
    return { name, nsPerOp, interval: [100, 500], runId: 'run', samples, sampledAtMs };
  };
  const luckier = sampled('A', 100, (at) => at < 19);
  const unluckier = sampled('B', 500, (at) => at >= 19);
  expect(compare(unluckier, luckier).verdict).toBe('unclear');
});

describe('with paired samples', () => {
  const sampledAtMs = [...Array(21).keys()];
  const sampled = (name, time) => {
    const samples = sampledAtMs.map(time);
    const sorted = samples.toSorted((first, second) => first - second);
    const interval = [sorted[5], sorted[15]];
    return { name, nsPerOp: sorted[10], interval, runId: 'run', samples, sampledAtMs };
  };

  it('the ratio is that of the medians, and its interval covers the pairs too', () => {
    // The machine slows down halfway, and one more sample of A than of B falls after that.
    const quick = sampled('B', (at) => (at < 11 ? 100 : 150));
    const slow = sampled('A', (at) => (at < 10 ? 100 : 150) * (30 + (at % 5)));
    expect(slow.nsPerOp / quick.nsPerOp).toBe(45);
    expect(compare(slow, quick).brief).toBe('45× slower (31 to 45)');
  });

  it('the ratio is that of the medians on clean data', () => {
    const [slow, quick] = [210, 100].map((ns) => sampled('A', (at) => ns * (1 + at / 1000)));
    expect(compare(slow, quick).ratio).toBeCloseTo(slow.nsPerOp / quick.nsPerOp, 10);
  });

  it('no winner is named that the medians deny', () => {
    const level = sampled('B', (at) => 100 * 1.06 ** at);
    const shifted = sampled('A', (at) => 100 * 1.06 ** ((at + 1) % 21));
    expect(compare(shifted, level)).toMatchObject({ ratio: 1, verdict: 'unclear' });
  });
});
