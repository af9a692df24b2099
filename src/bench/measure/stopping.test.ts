import { describe, expect, it } from 'vitest';
import { clocks, ms, simulatedMachine, us } from '../testing/simulated-machine.ts';

describe('a run', () => {
  it('stops early once the interval is tight', async () => {
    const { suite, work, elapsedMs } = simulatedMachine({ noise: 0.02 });
    const [result] = await suite()
      .add('case', () => work(10 * us))
      .run();
    expect(result.stoppedBy).toBe('precision');
    expect(elapsedMs()).toBeLessThan(300);
  });

  it.each(clocks)('takes half a second per restless case on a %s clock', async (_, tickNs) => {
    const { suite, work, elapsedMs } = simulatedMachine({
      tickNs,
      slowdown: (atMs) => 1 + atMs / 500,
    });
    const results = await suite()
      .add('a', () => work(10 * us))
      .add('b', () => work(4 * ms))
      .run();
    expect(results.map(({ stoppedBy }) => stoppedBy)).toEqual(['time', 'time']);
    expect(elapsedMs()).toBeGreaterThan(950);
    expect(elapsedMs()).toBeLessThan(1050);
  });

  it.each([
    [100, 5],
    [400, 1],
    [2000, 1],
  ])('calls a case of %d ms %d times, and says that is few', async (callMs, calls) => {
    const { suite, work } = simulatedMachine({ tickNs: 100 * us });
    const [slow, quick] = await suite()
      .add('slow', () => work(callMs * ms))
      .add('quick', () => work(5 * us))
      .run();
    expect(slow).toMatchObject({ calls, stoppedBy: 'time', warnings: [{ code: 'few-samples' }] });
    expect(slow.nsPerOp / ms).toBeCloseTo(callMs, 0);
    expect(slow.interval[1]).toBeGreaterThan(slow.nsPerOp * 1.05);
    expect(quick.nsPerOp / us).toBeCloseTo(5, 1);
  });

  it('keeps to its budget when one call in a hundred is slow', async () => {
    const { suite, work, elapsedMs } = simulatedMachine();
    let calls = 0;
    await suite()
      .add('case', () => work(++calls % 100 ? 100 : 90 * ms))
      .run();
    expect(elapsedMs()).toBeLessThan(700);
  });

  it.each([1, 7, 12_345])('makes exactly %d calls when told to', async (iterations) => {
    const { suite, work } = simulatedMachine();
    let calls = 0;
    const [result] = await suite()
      .add('case', () => (calls++, work(100 * us)))
      .run({ iterations });
    expect(calls).toBe(iterations);
    expect(result).toMatchObject({ calls, stoppedBy: 'count' });
    expect(result.nsPerOp / us).toBeCloseTo(100, 0);
  });

  it('reports progress that rises to 1, with the results so far', async () => {
    const { suite, work } = simulatedMachine();
    const seen = [];
    await suite({ precision: 0 })
      .add('case', () => work(10 * us))
      .run({ onProgress: ({ fraction, results }) => seen.push([fraction, results()[0].nsPerOp]) });
    const fractions = seen.map(([fraction]) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    expect(seen[5][1] / us).toBeCloseTo(10, 1);
    expect(seen.at(-1)[1] / us).toBeCloseTo(10, 1);
  });
});

describe('cancelling', () => {
  it('lets a timer in, and keeps what was measured', async () => {
    const { suite, work } = simulatedMachine();
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && setTimeout(() => controller.abort());
    const [result] = await suite({ maxTimeMs: 60_000 })
      .add('case', () => work(10 * us))
      .run({ signal: controller.signal, onProgress });
    expect(result.stoppedBy).toBe('cancelled');
    expect(result.elapsedMs).toBeLessThan(200);
    expect(result.nsPerOp / us).toBeCloseTo(10, 1);
  });

  it('ends the wait for a case that never settles, and tears it down', async () => {
    const controller = new AbortController();
    let tornDown = false;
    const [result] = await simulatedMachine()
      .suite({ signal: controller.signal })
      .add('case', () => new Promise(() => controller.abort()), {
        teardown: () => (tornDown = true),
      })
      .run();
    expect(result).toMatchObject({ stoppedBy: 'cancelled', nsPerOp: NaN });
    expect(tornDown).toBe(true);
  });

  it('beforehand runs nothing', async () => {
    const [result] = await simulatedMachine()
      .suite({ signal: AbortSignal.abort() })
      .add('case', () => expect.unreachable(), { setup: () => expect.unreachable() })
      .run();
    expect(result).toMatchObject({ stoppedBy: 'cancelled', calls: 0 });
  });
});
