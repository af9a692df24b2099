import { describe, expect, test } from 'vitest';
import { assertSafe, explore, formatReport, sweep } from '../index.ts';
import { allowancePairs } from '../testing/allowance-pairs.ts';
import { startingFiles } from '../testing/pairs.ts';
import { allowances } from './allowances.ts';

describe.each(Object.keys(allowances))('%s', (name) => {
  const { racy, twin, threat, action } = allowancePairs[name];
  const fs = startingFiles();
  const search = (program) =>
    action ? sweep(program, { fs, action }) : explore(program, { fs, only: [threat] });

  test('lets its twin pass, and the report says so', async () => {
    const result = await search(twin);
    assertSafe(result);
    expect(result.allowances).toContain(name);
    expect(formatReport(result)).toContain(allowances[name].says);
  });

  test('does not cover the racy program', async () => {
    const result = await search(racy);
    expect(result.findings, formatReport(result)).not.toEqual([]);
  });
});
