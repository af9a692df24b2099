import { expect, test } from 'vitest';
import { utf8 } from '../../../../text/index.ts';
import { slicesAt, unitsBefore } from './cuts.ts';

const text = utf8.from('a🟡e\u0301');
const totals = { utf16Units: 5, codePoints: 4, graphemes: 3 };
const leftBy = (count) => slicesAt(text, totals, count).map(({ tail, outcome }) => [tail, outcome]);

test('each unit leaves its own part of the text', () => {
  expect(leftBy(2)).toEqual([
    ['a\ufffd', 'character'],
    ['a\ud83d', 'character'],
    ['a🟡', 'clean'],
    ['a🟡', 'clean'],
  ]);
  expect(leftBy(3).slice(2)).toEqual([
    ['a🟡e', 'grapheme'],
    ['a🟡e\u0301', 'whole'],
  ]);
});

test('a place in the ribbon is counted in the units of its lane', () => {
  const lanes = ['byte', 'utf16', 'codePoint', 'grapheme'];
  expect(lanes.map((lane) => unitsBefore(text, 5, lane))).toEqual([5, 3, 2, 2]);
});
