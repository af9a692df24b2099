import { describe, expect, it } from 'vitest';
import { fitComplexity, summarize } from '../index.ts';
import { medianInterval } from './summary.ts';

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

describe('summarize', () => {
  it('matches a worked example', () => {
    expect(summarize([9, 2, 4, 4, 5, 5, 7, 4])).toMatchObject({
      median: 4.5,
      mean: 5,
      deviation: Math.sqrt(32 / 7),
      min: 2,
      max: 9,
      percentiles: { p25: 4, p75: 5.5 },
      outliers: { low: 0, high: 1 },
    });
  });

  it('invents nothing for too few samples', () => {
    expect(summarize([3])).toMatchObject({ median: 3, deviation: NaN });
    expect(summarize([])).toMatchObject({ median: NaN, mean: NaN, min: NaN });
  });
});

describe('the interval of a median', () => {
  it.each([
    [6, [1, 6]],
    [10, [2, 9]],
    [20, [6, 15]],
  ])('of %d samples has the ranks of the sign test', (count, ranks) => {
    expect(medianInterval(upTo(count))).toEqual(ranks);
  });

  // Under 50 samples the ranks alone decide, so these sizes show any change to their level.
  it.each([13, 18, 25, 32, 44, 200])('of %d samples holds it 95 times in 100', (count) => {
    let state = count;
    const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
    const trials = 4000;
    let held = 0;
    for (let trial = 0; trial < trials; trial++) {
      // Skewed, as times are, with a median of 1.
      const [low, high] = medianInterval(upTo(count).map(() => -Math.log2(random())));
      if (low <= 1 && 1 <= high) held++;
    }
    expect(held / trials).toBeGreaterThan(0.94);
    expect(held / trials).toBeLessThan(0.995);
  });

  it('is wider when the same samples drift than when they are mixed', () => {
    const width = ([low, high]) => high - low;
    const mixed = upTo(1000).map((value) => (value * 617) % 1000);
    expect(width(medianInterval(upTo(1000)))).toBeGreaterThan(5 * width(medianInterval(mixed)));
  });
});

describe('fitComplexity', () => {
  const wobble = [1.03, 0.97, 1.02, 0.99, 0.97, 1.03];
  const fit = (sizes, time) =>
    fitComplexity(sizes.map((size, index) => ({ size, nsPerOp: time(size) * wobble[index] })));
  const wide = [16, 64, 256, 1024, 4096, 16_384];

  it.each([
    ['O(1)', wide, () => 40],
    ['O(log n)', wide, (size) => 5 * Math.log2(size)],
    ['O(n)', wide, (size) => 3 * size],
    ['O(n)', wide, (size) => 900 + 3 * size],
    ['O(n)', [0, 10, 100, 1000], (size) => 5 + size],
    ['O(n)', wide, (size) => (100 + size) * (size > 1024 ? 1.15 : 1)],
    ['O(n log n)', wide, (size) => size * Math.log2(size)],
    ['O(n²)', wide, (size) => 100 + size ** 2],
    ['O(n³)', wide, (size) => size ** 3],
    ['O(cⁿ)', [5, 10, 15, 20, 25], (size) => 1.618 ** size],
  ])('finds %s (%#)', (complexity, sizes, time) => {
    const found = fit(sizes, time);
    expect(found.complexity).toBe(complexity);
    expect(found.predict(sizes[2]) / time(sizes[2])).toBeCloseTo(1, 1);
  });

  it('admits that close sizes leave the class open', () => {
    const { complexity, alternatives } = fit([1000, 1500, 2000], (size) => size);
    expect([complexity, ...alternatives]).toEqual(expect.arrayContaining(['O(n)', 'O(n log n)']));
  });

  it('never has a simpler class as its close second', () => {
    const sizes = [40_000, 80_000, 160_000, 320_000, 640_000];
    for (let power = 1; power < 1.2; power += 0.005) {
      expect(fit(sizes, (size) => size ** power).alternatives).not.toContain('O(n)');
    }
    expect(fit(sizes, (size) => size ** 1.07).complexity).toBe('O(n)');
  });

  it('sees no growth in a flat line with one stray point', () => {
    const found = fit(wide, (size) => (size === 16_384 ? 90 : 60));
    expect(found.complexity).toBe('O(1)');
    expect(found.alternatives).not.toContain('O(n³)');
  });

  it('shows a poor fit in its error', () => {
    expect(fit(wide, (size) => (size === 256 ? 1000 : 10)).error).toBeGreaterThan(0.25);
  });

  it('needs three sizes with a figure', () => {
    expect(fit([1, 2, 3], (size) => (size < 3 ? size : NaN))).toBeUndefined();
  });
});
