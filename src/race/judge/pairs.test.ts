import { describe, expect, test } from 'vitest';
import { assertSafe, explore, formatReport, sweep } from '../index.ts';
import { pairs, startingFiles } from '../testing/pairs.ts';

describe.each(pairs)('$name', ({ action, verdict, cause, racy, twin, neverGoesStale }) => {
  const fs = startingFiles();

  if (action) {
    test('is found by a sweep', async () => {
      const result = await sweep(racy, { fs, action });
      expect(result.findings[0]?.verdict, formatReport(result)).toBe(verdict);
      expect(result.unproved).toEqual([]);
    });

    test('has a twin that the sweep leaves alone', async () => {
      const result = await sweep(twin, { fs, action });
      expect(() => assertSafe(result)).not.toThrow();
    });
  }

  if (cause) {
    test('is found with no action given', async () => {
      const result = await explore(racy, { fs });
      expect(
        result.findings.map((finding) => finding.cause),
        formatReport(result),
      ).toContain(cause);
    });
  }

  test('has a twin that exploring leaves alone', async () => {
    const result = await explore(twin, { fs });
    expect(
      [result.findings.map(({ cause, threats }) => `${cause} ${threats}`), result.unproved],
      formatReport(result),
    ).toEqual([neverGoesStale ? ['stale-lock kill,power'] : [], []]);
  });
});
