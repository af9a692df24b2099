import { formatCodePoint, type TextView } from '../../../../text/index.ts';
import { formatCount } from '../../../shared/components/counts.ts';
import { isSameState } from '../../../shared/lab/same-state.ts';

import { endlessMarks } from '../../../../inspect/basics/index.ts';
import { firstDifference } from './differences.ts';
import { reasonsFor } from './reasons.ts';

export interface Verdict {
  readonly tone: 'success' | 'warning' | 'danger';
  readonly summary: string;
  /** Each thing that would have to be ignored for the two to be equal. */
  readonly reasons: readonly string[];
  /** Where they first differ, as a byte offset in the first text and in words. */
  readonly first?: { readonly offset: number; readonly description: string };
}

export const MAX_UNITS_EXPLAINED = 2 ** 19;

export function compareTexts(left: TextView, right: TextView): Verdict {
  const [a, b] = [left.toString(), right.toString()];
  if (a === b) return compareBytes(left, right);

  const index = firstDifference(a, b);
  const offset = left.byteOffsetOf({ utf16Units: index });
  const [inFirst, inSecond] = [a, b].map((text) =>
    index < text.length ? formatCodePoint(text.codePointAt(index)!) : 'the end',
  );
  const description = `First at byte ${formatCount(offset)}: ${inFirst} against ${inSecond}`;
  const first = { offset, description };
  if ([a, b].some((text) => text.length > MAX_UNITS_EXPLAINED || endlessMarks.test(text))) {
    return { tone: 'danger', summary: 'Not equal, and too long to say why.', reasons: [], first };
  }
  const reasons = reasonsFor(a, b);
  return reasons.length > 0
    ? {
        tone: 'warning',
        summary: 'Not equal. They differ only in:',
        reasons,
        first,
      }
    : {
        tone: 'danger',
        summary: 'They are different texts.',
        reasons,
        first,
      };
}

function compareBytes(left: TextView, right: TextView): Verdict {
  if (isSameState(left.bytes, right.bytes)) {
    return { tone: 'success', summary: 'Identical, byte for byte.', reasons: [] };
  }
  const reason =
    left.encoding === right.encoding
      ? 'Bytes that read as the same character, as all bad bytes do.'
      : `The encoding: ${left.encoding.name} against ${right.encoding.name}.`;
  return {
    tone: 'warning',
    summary: 'The same code points. They differ only in:',
    reasons: [reason],
  };
}
