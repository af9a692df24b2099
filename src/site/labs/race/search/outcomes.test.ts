import { expect, test } from 'vitest';
import { addEvent, cellsOf, coverageOf, describePoints, groupsOf, letterOf } from './outcomes.ts';

function sweptOf(totalPoints, points) {
  const plan = addEvent(undefined, { type: 'plan', totalPoints, calls: [] });
  const outcomes = ['harmless', 'reported', 'silent'].map((verdict) => ({ verdict }));
  return addEvent(plan, { type: 'points', outcomes, points });
}

test('one dangerous point among thousands gets a cell', () => {
  const points = Array.from({ length: 6000 }, (_, point) => (point === 4321 ? 2 : point % 2));
  const cells = cellsOf(sweptOf(10_000, points), 97);
  expect(cells).toHaveLength(97);
  expect(cells.map(({ from }) => from)).toEqual([0, ...cells.slice(0, -1).map(({ end }) => end)]);
  expect(cells.filter(({ worst }) => points[worst] === 2)).toMatchObject([{ worst: 4321 }]);
  expect(cells.at(-1)).toMatchObject({ end: 10_000, worst: undefined });
});

test('groups come worst first, and keep the letter of their discovery', () => {
  const groups = groupsOf(sweptOf(4, [0, 1, 2, 1]));
  expect(groups.map(({ letter, points }) => `${letter}${points}`)).toEqual(['C2', 'B1,3', 'A0']);
  expect([25, 26, 701, 702].map(letterOf)).toEqual(['Z', 'AA', 'ZZ', 'AAA']);
});

test('points are written as ranges', () => {
  expect(describePoints([3])).toBe('point 3');
  expect(describePoints([0, 1, 2, 7])).toBe('points 0–2, 7');
  expect(describePoints([0, 2, 4, 6, 7])).toBe('points 0, 2, 4, … (5 in all)');
});

test('a sweep says what it covered', () => {
  const partial = sweptOf(2000, [0, 1, 2]);
  expect(coverageOf(partial)).toBe('3 of 2,000 points…');
  expect(coverageOf(partial, 'maxMilliseconds')).toBe(
    'Covered only the first 3 of 2,000 points, as it reached its time limit: 3 outcomes.',
  );
  expect(coverageOf(sweptOf(3, [0, 1, 2]))).toBe('Covered all 3 points: 3 outcomes.');
  expect(coverageOf(sweptOf(0, []))).toContain('no file system calls');
});
