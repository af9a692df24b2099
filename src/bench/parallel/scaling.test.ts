import { describe, expect, it } from 'vitest';
import { measureScaling } from '../index.ts';

// These use real threads, but assert nothing about how quick they are.
const quickly = { workers: 2, maxTimeMs: 30 };

describe('measureScaling', () => {
  it('runs on as many threads as asked, at the same time', async () => {
    const data = new Int32Array(new SharedArrayBuffer(8));
    const options = {
      ...quickly,
      workers: 3,
      data,
      // Returns only once all three are in here together.
      setup(shared) {
        Atomics.add(shared, 0, 1);
        while (Atomics.load(shared, 0) < 3) Atomics.wait(shared, 0, 0, 1);
        return shared;
      },
    };
    const result = await measureScaling('count', options, ({ input }) => Atomics.add(input, 1, 1));
    expect(data[0]).toBe(3);
    expect(data[1]).toBeGreaterThanOrEqual(6);
    expect(result.points.map(({ workers }) => workers)).toEqual([1, 2, 3]);
    const [one, , three] = result.points;
    expect(one).toMatchObject({ speedup: 1, speedupInterval: [1, 1] });
    expect(three.speedupInterval[0]).toBeLessThanOrEqual(three.speedup);
    expect(three.speedupInterval[1]).toBeGreaterThanOrEqual(three.speedup);
    expect(three.efficiency).toBeCloseTo(three.opsPerSecond / one.opsPerSecond / 3);
  });

  it('awaits an async case', async () => {
    const result = await measureScaling('rejects', quickly, async () =>
      Promise.reject(new Error('boom')),
    );
    expect(result).toMatchObject({ error: 'Error: boom', points: [] });
  });

  it('explains why a case cannot see its surroundings', async () => {
    const outside = [1];
    const { error } = await measureScaling('closure', quickly, () => outside.length);
    expect(error).toMatch(/outside is not defined.*pass values as data/);
  });

  it('reports a worker that dies, and data that cannot be copied', async () => {
    expect((await measureScaling('exit', quickly, () => process.exit())).error).toContain('exited');
    expect(
      (await measureScaling('data', { ...quickly, data: () => {} }, () => {})).error,
    ).toContain('cloned');
  });

  it('can be cancelled out of an endless loop', async () => {
    const options = { workers: 1, signal: AbortSignal.timeout(100) };
    const result = await measureScaling('endless', options, () => {
      for (;;);
    });
    expect(result.points).toEqual([]);
  });

  it('refuses what it cannot do', async () => {
    await expect(measureScaling('native', {}, Math.random)).rejects.toThrow('built-in or bound');
    await expect(measureScaling('many', { workers: 65 }, () => {})).rejects.toThrow('at most 64');
  });
});
