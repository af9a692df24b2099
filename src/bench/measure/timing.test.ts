import { describe, expect, it } from 'vitest';
import { clocks, ms, simulatedMachine, us } from '../testing/simulated-machine.ts';
import { measureClock } from './clock.ts';

const codes = (result) => result.warnings.map(({ code }) => code);

describe.each(clocks)('on a %s clock', (_, tickNs) => {
  it('finds the tick', () => {
    expect(measureClock(simulatedMachine({ tickNs }).clock).tickMs * ms).toBeCloseTo(tickNs || 50);
  });

  it.each([200, 7 * us, 130 * us, 1.23 * ms, 12.34 * ms])(
    'measures %d ns within 3%%',
    async (ns) => {
      const { suite, work } = simulatedMachine({ tickNs, noise: 0.05 });
      const [result] = await suite()
        .add('case', () => work(ns))
        .run();
      expect(Math.abs(result.nsPerOp / ns - 1)).toBeLessThan(0.03);
      expect(result.warnings).toEqual([]);
    },
  );

  it('holds the true time in its interval at least 19 times in 20', async () => {
    let held = 0;
    for (let seed = 0; seed < 40; seed++) {
      const { suite, work } = simulatedMachine({ tickNs, noise: 0.1, seed });
      const ns = 20 * us * 1.17 ** seed;
      const [{ interval }] = await suite()
        .add('case', () => work(ns))
        .run();
      if (interval[0] <= ns && ns <= interval[1]) held++;
    }
    expect(held).toBeGreaterThanOrEqual(38);
  });

  it('leaves out paused time, but counts it against the budget', async () => {
    const { suite, work, elapsedMs } = simulatedMachine({ tickNs, noise: 0.2 });
    const [result] = await suite({ precision: 0 })
      .add('case', ({ pause, resume }) => {
        work(300 * us);
        pause();
        work(900 * us);
        resume();
        work(300 * us);
      })
      .run();
    expect(Math.abs(result.nsPerOp / (600 * us) - 1)).toBeLessThan(0.1);
    expect(elapsedMs()).toBeLessThan(550);
  });

  it('gives a bound and no figure for a sliver between long pauses', async () => {
    const { suite, work } = simulatedMachine({ tickNs, noise: 0.2 });
    const [result] = await suite()
      .add('case', ({ pause, resume }) => {
        pause();
        work(1 * ms);
        resume();
        work(20);
      })
      .run();
    expect(codes(result)).toEqual(['clock-too-coarse']);
    expect(result).toMatchObject({ nsPerOp: NaN, mean: NaN, samples: [] });
    expect(result.interval[0]).toBe(0);
    expect(result.interval[1]).toBeGreaterThan(20);
    expect(result.interval[1]).toBeLessThan(20 * us);
  });
});

describe('the figure', () => {
  it('ignores interruptions, which the mean and the outliers show', async () => {
    const { suite, work } = simulatedMachine({ noise: 0.02, interruptEveryNs: 4 * ms });
    const [result] = await suite()
      .add('case', () => work(10 * us))
      .run();
    expect(result.nsPerOp / (10 * us)).toBeCloseTo(1, 1);
    expect(result.mean).toBeGreaterThan(15 * us);
    expect(result.outliers.high).toBeGreaterThan(3);
  });

  it('ignores a slow start', async () => {
    const { suite, work } = simulatedMachine({ slowdown: (atMs) => (atMs < 80 ? 10 : 1) });
    const [result] = await suite()
      .add('case', () => work(5 * us))
      .run();
    expect(result.max).toBeLessThan(5.1 * us);
  });

  it('ignores a first call that takes half the budget', async () => {
    const { suite, work } = simulatedMachine();
    let calls = 0;
    const [result] = await suite()
      .add('case', () => work(calls++ ? 2 * us : 250 * ms))
      .run();
    expect(result.nsPerOp / us).toBeCloseTo(2, 1);
  });

  it('survives a stall that eats the whole budget during a small batch', async () => {
    const { suite, work } = simulatedMachine();
    let calls = 0;
    const [result] = await suite()
      .add('case', () => work(++calls === 50 ? 600 * ms : 200))
      .run();
    expect(result.nsPerOp / 200).toBeCloseTo(1, 1);
    expect(result.elapsedMs).toBeLessThan(650);
  });

  it('is withheld when a fixed count is over within one tick', async () => {
    const { suite, work } = simulatedMachine({ tickNs: 1 * ms });
    const [result] = await suite({ iterations: 100 })
      .add('case', () => work(1 * us))
      .run();
    expect(codes(result)).toEqual(['clock-too-coarse']);
    expect(result.warnings[0].message).toContain('ticks every 1.00 ms');
  });

  it('comes with a warning when the case is no slower than an empty one', async () => {
    const { suite, work } = simulatedMachine();
    const [empty, busy] = await suite({ maxTimeMs: 2 })
      .add('empty', () => work(0.5))
      .add('busy', () => work(20))
      .run();
    expect(codes(empty)).toEqual(['no-slower-than-empty']);
    expect(codes(busy)).toEqual([]);
  });

  it('turns into throughput', async () => {
    const { suite, work } = simulatedMachine();
    const [result] = await suite()
      .add('case', () => work(10 * us), { bytes: 1000, items: 5 })
      .run();
    expect(result.opsPerSecond / 1e5).toBeCloseTo(1);
    expect(result.bytesPerSecond / 1e8).toBeCloseTo(1);
    expect(result.itemsPerSecond / 5e5).toBeCloseTo(1);
  });

  it('is refused by a clock that stands still', () => {
    expect(() => measureClock(() => 5)).toThrow('does not advance');
  });
});
