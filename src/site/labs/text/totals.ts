import type { TextView } from '../../../text/index.ts';
import { chunksOf } from '../../../inspect/basics/index.ts';
import type { Job } from './sliced.svelte.ts';

export interface Totals {
  readonly codePoints: number;
  readonly graphemes: number;
  readonly utf8Bytes: number;
  readonly utf16Units: number;
}

const MAX_BYTES_AT_ONCE = 2 ** 19;

function* count(text: TextView): Generator<void, Totals> {
  const totals = { codePoints: 0, graphemes: 0, utf8Bytes: 0, utf16Units: 0 };
  for (const chunk of chunksOf(text, MAX_BYTES_AT_ONCE, (at) => text.ceilGraphemeBoundary(at))) {
    totals.codePoints += chunk.countCodePoints();
    totals.graphemes += chunk.countGraphemes();
    totals.utf8Bytes += chunk.countUtf8Bytes();
    totals.utf16Units += chunk.countUtf16Units();
    yield;
  }
  return totals;
}

export function countingOf(text: TextView): Job<Totals> {
  return { work: count(text), start: text.byteLength <= MAX_BYTES_AT_ONCE ? 'now' : 50 };
}
