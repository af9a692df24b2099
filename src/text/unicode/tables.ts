import * as packed from '../generated/tables.ts';
import { MAX_CODE_POINT } from '../codecs/codec.ts';
import { lazy } from '../core/lazy.ts';
import { unpackNumbers } from './packing.ts';

/** The version of Unicode behind segmentation, width, white space and case folding. */
export const unicodeVersion: string = packed.version;

export const graphemeClasses = /* @__PURE__ */ lazy(() => expandRuns(packed.graphemeRuns));
export const wordClasses = /* @__PURE__ */ lazy(() => expandRuns(packed.wordRuns));
export const sentenceClasses = /* @__PURE__ */ lazy(() => expandRuns(packed.sentenceRuns));
export const widthClasses = /* @__PURE__ */ lazy(() => expandRuns(packed.widthRuns));
export const whiteSpace = /* @__PURE__ */ lazy(() => new Set(unpackNumbers(packed.whiteSpace)));

/** What each code point folds to, if not to itself. */
export const caseFoldings = /* @__PURE__ */ lazy(() => {
  const foldings = new Map<number, readonly number[]>();
  const numbers = unpackNumbers(packed.caseFoldings);
  for (let index = 0, codePoint = 0; index < numbers.length;) {
    codePoint += numbers[index++];
    const length = numbers[index++];
    const folded = numbers.slice(index, (index += length));
    // The first is stored as a distance, whose lowest bit is its sign.
    folded[0] = codePoint + (folded[0] & 1 ? -1 : 1) * (folded[0] >> 1);
    foldings.set(codePoint, folded);
  }
  return foldings;
});

/** One byte for every code point. Most of its pages are never written, and so never take memory. */
function expandRuns(runs: string): Uint8Array {
  const table = new Uint8Array(MAX_CODE_POINT + 1);
  forEachRun(runs, (value, start, end) => table.fill(value, start, end));
  return table;
}

/** Visits the runs of code points whose class is not 0. */
export function forEachRun(
  runs: string,
  visit: (value: number, start: number, end: number) => void,
): void {
  const numbers = unpackNumbers(runs);
  for (let index = 0, start = 0; index < numbers.length; index += 2) {
    const end = start + numbers[index + 1];
    if (numbers[index] !== 0) visit(numbers[index], start, end);
    start = end;
  }
}
