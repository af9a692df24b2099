import { expect, test } from 'vitest';
import { packRuns, weighRuns } from '../../../scripts/letters/weigh.ts';
import { unpackSequels } from './format.ts';
import { languageTags } from './spelling.ts';
import { costsOf, least, surpriseOf } from './surprise.ts';

test('packed runs come back with their weights, each under the run that it goes on from', () => {
  const words = new Map(Object.entries({ když: 90, kde: 400, kdo: 300, žádný: 70, dům: 50 }));
  const weights = weighRuns(words, 1e-4);
  const packed = packRuns('Latin', weights);
  const unpacked = new Map();
  const walk = (context, from) =>
    unpackSequels(packed, from, context.length + 1, (symbol, weight, index) => {
      unpacked.set(context + symbol, weight);
      walk(context + symbol, index);
    });
  walk('', -1);
  expect(weights.get('yž')).toBeGreaterThan(1);
  expect(unpacked).toEqual(weights);
});

test.each([
  ['przyjaźń', 'pl'],
  ['değiştirilmiş', 'tr'],
  ['köszönöm', 'hu'],
  ['обладнання', 'uk'],
  ['ありません', 'ja'],
])('%s costs least in %s', (word, tag) => {
  const costs = costsOf(word);
  expect(languageTags[costs.indexOf(least(costs))]).toBe(tag);
});

test('a very long word costs in proportion to its length', () => {
  const [short, long] = [500, 5000].map((times) => surpriseOf('qxzj'.repeat(times)));
  expect(long / short).toBeCloseTo(10, 0);
});
