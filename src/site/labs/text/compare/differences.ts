import { diffArrays } from 'diff';
import { wtf8 } from '../../../../text/index.ts';

/** A run of graphemes that both texts have, or that only this one has. */
export interface Piece {
  readonly graphemes: readonly string[];
  readonly differs: boolean;
}

export interface Excerpt {
  readonly pieces: readonly Piece[];
  readonly isCutAtStart: boolean;
  readonly isCutAtEnd: boolean;
}

const contextUnits = 24;
const MAX_UNITS = 400;
const MAX_GRAPHEMES = 100;

/** The index in UTF-16 units of the first code point in which two strings differ. */
export function firstDifference(left: string, right: string): number {
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  const isInPair = [left, right].some((text) => (text.codePointAt(index - 1) ?? 0) > 0xffff);
  return isInPair ? index - 1 : index;
}

/** Both texts from just before their first difference, with the graphemes that differ marked. */
export function markDifferences(left: string, right: string): [Excerpt, Excerpt] {
  let start = left === right ? 0 : Math.max(0, firstDifference(left, right) - contextUnits);
  if ((left.codePointAt(start - 1) ?? 0) > 0xffff) start--;
  const [leftPart, rightPart] = [left, right].map((text) => {
    const graphemes = wtf8.from(text.slice(start, start + MAX_UNITS)).graphemes();
    return Array.from(graphemes, String).slice(0, MAX_GRAPHEMES);
  });
  const changes = diffArrays(leftPart, rightPart);
  const ends = [leftPart, rightPart].map((part) => start + part.join('').length);
  const isCut = [ends[0] < left.length, ends[1] < right.length];
  // Where the excerpts stop, one runs on past the other, which is no difference in the texts.
  const lastShared = changes.findLastIndex(({ added, removed }) => !added && !removed);
  const shown = isCut.includes(true) && lastShared > 0 ? changes.slice(0, lastShared + 1) : changes;
  const excerpt = (side: 0 | 1): Excerpt => ({
    pieces: shown
      .filter((change) => !(side === 0 ? change.added : change.removed))
      .map(({ value, added, removed }) => ({ graphemes: value, differs: added || removed })),
    isCutAtStart: start > 0,
    isCutAtEnd: isCut[side] || shown.length < changes.length,
  });
  return [excerpt(0), excerpt(1)];
}
