import { expect, it } from 'vitest';
import { formatRate, formatTime } from './index.ts';

it.each([
  [0, '0 ns'],
  [0.3141, '0.314 ns'],
  [999.4, '999 ns'],
  [999.7, '1.00 µs'],
  [12_345_678, '12.3 ms'],
  [2e9, '2.00 s'],
  [4.2e12, '4,200 s'],
  [NaN, '–'],
])('%d ns is %s', (ns, text) => {
  expect(formatTime(ns)).toBe(text);
});

it('rates have decimal prefixes', () => {
  expect(formatRate(1.2e9, 'bytes')).toBe('1.20 GB/s');
  expect(formatRate(3.4e6, 'items')).toBe('3.40 M items/s');
  expect(formatRate(12, 'calls')).toBe('12.0 calls/s');
});
