import { expect, test } from 'vitest';
import { selectionOf } from './selection.ts';

const text = 'first\nputs("é🇺🇸"); nope;\n  größe / 0';

test.each([
  [{ line: 2, column: 16 }, 'nope'],
  [{ line: 2, column: 21, countsBytes: true }, 'nope'],
  [{ line: 1, column: 1 }, 'first'],
  [{ line: 3, column: 3 }, 'größe'],
  [{ line: 3, column: 9 }, '/ 0'],
  [{ line: 3 }, 'größe / 0'],
  [{ line: 2, column: 99 }, ''],
])('%j selects %j', (problem, selected) => {
  const { start, end } = selectionOf(problem, text);
  expect(text.slice(start, end)).toBe(selected);
});
