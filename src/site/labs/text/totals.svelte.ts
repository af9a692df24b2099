import type { TextView } from '../../../text/index.ts';
import { chunksOf } from '../../../inspect/basics/index.ts';
import { runInSlices } from './slices.ts';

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

/** A text's totals, which for a large text are undefined while they are counted between frames. */
export function watchTotals(text: () => TextView): { readonly current: Totals | undefined } {
  let current = $state.raw<Totals>();
  $effect.pre(() => {
    current = undefined;
    const startsAtOnce = text().byteLength <= MAX_BYTES_AT_ONCE;
    return runInSlices(count(text()), (totals) => (current = totals), startsAtOnce ? 'now' : 50);
  });
  return {
    get current() {
      return current;
    },
  };
}
