import { expect, test } from 'vitest';
import { selectionOf } from './selection.ts';

const text = 'first\nputs("é🇺🇸"); nope;\nlast';

test.each([
  [{ line: 2, column: 16 }, 'nope;'],
  [{ line: 2, column: 21, countsBytes: true }, 'nope;'],
  [{ line: 2, column: 99 }, ''],
])('%j selects %j', (problem, selected) => {
  const { start, end } = selectionOf(problem, text);
  expect(text.slice(start, end)).toBe(selected);
});
