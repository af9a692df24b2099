import { expect, test } from 'vitest';
import { titlesOf } from './titles.ts';

test('namesakes are told apart by a line of their own, or else by a number', () => {
  const items = [
    { name: 'Example', data: 'same\nrun(2)\nend' },
    { name: 'Alone', data: 'same' },
    { name: 'Example', data: 'same\nrun(1)\nend' },
    { name: '', data: '' },
    { name: '', data: '' },
  ];
  expect(titlesOf(items, ({ data }) => data)).toEqual([
    'Example … run(2)',
    'Alone',
    'Example … run(1)',
    '(2) Empty',
    'Empty',
  ]);
});
