import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkRegressions, createBaseline, parseBaseline } from '../index.ts';

const json = readFileSync(new URL('fixtures/baseline-v1.json', import.meta.url), 'utf8');
const stored = JSON.parse(json);
const estimate = (name, nsPerOp) => ({ name, nsPerOp, interval: [nsPerOp, nsPerOp] });
const changed = (changes) => JSON.stringify({ ...stored, ...changes });

describe('a baseline', () => {
  it('opens in version 1', () => {
    expect(parseBaseline(json)).toEqual(stored);
  });

  it('survives JSON, records the environment and leaves out cases without a figure', () => {
    const baseline = createBaseline([estimate('a', 5), estimate('threw', NaN)]);
    expect(parseBaseline(JSON.stringify(baseline))).toEqual(baseline);
    expect(baseline.cases).toEqual([estimate('a', 5)]);
    expect(baseline.environment.runtime).toBe(`Node ${process.versions.node}`);
  });

  it.each([
    ['{', 'not valid JSON'],
    ['null', 'not a baseline'],
    [changed({ version: 2 }), 'needs a newer stdlab'],
    [changed({ environment: null }), 'its environment'],
    [changed({ cases: [estimate('a', 1), { name: 'b', nsPerOp: 5, interval: [6, 7] }] }), 'case 2'],
  ])('is refused with the cause %#', (text, message) => {
    expect(() => parseBaseline(text)).toThrow(message);
  });

  it('is usable or clearly refused, whatever a field holds', () => {
    const field = fc.constantFrom(...Object.keys(stored));
    const property = fc.property(field, fc.jsonValue(), (name, value) => {
      try {
        checkRegressions([estimate('parse', 1)], parseBaseline(changed({ [name]: value })));
      } catch (error) {
        expect(error.message).toMatch(/^This (is not a )?baseline/);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 500 });
  });
});

describe('a regression check', () => {
  it.each([
    [500, true],
    [1100, true],
    [1150, false],
    [NaN, false],
  ])('of %d ns against 1000 ns passes: %s', (ns, passed) => {
    expect(checkRegressions([estimate('parse', ns)], stored).passed).toBe(passed);
  });

  it('lists what changed, came and went', () => {
    expect(checkRegressions([estimate('parse', 2000), estimate('new', 1)], stored)).toMatchObject({
      regressions: [
        { name: 'parse', summary: 'parse is 2.0× slower than its baseline (2.0 to 2.0)' },
      ],
      added: ['new'],
      missing: ['print'],
      sameEnvironment: false,
    });
    expect(checkRegressions([], stored, { environment: stored.environment }).sameEnvironment).toBe(
      true,
    );
  });
});
