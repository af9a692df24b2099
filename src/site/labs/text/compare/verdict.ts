import { latinTwinOf, endlessMarks } from '../../../../inspect/basics/index.ts';
import { repairMojibake } from '../../../../inspect/index.ts';
import { equalBytes, formatCodePoint } from '../../../../text/helpers.ts';
import { wtf8, type TextView } from '../../../../text/index.ts';
import { formatCount } from '../../../shared/components/counts.ts';

import { firstDifference } from './differences.ts';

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
  if (reasons.length === 0)
    return { tone: 'danger', summary: 'They are different texts.', reasons, first };
  return { tone: 'warning', summary: 'Not equal. They differ only in:', reasons, first };
}

function compareBytes(left: TextView, right: TextView): Verdict {
  if (equalBytes(left.bytes, right.bytes)) {
    return { tone: 'success', summary: 'Identical, byte for byte.', reasons: [] };
  }
  const reason =
    left.encoding === right.encoding
      ? 'Bytes that read as the same character, as all bad bytes do.'
      : `The encoding: ${left.encoding.name} against ${right.encoding.name}.`;
  const summary = 'The same code points. They differ only in:';
  return { tone: 'warning', summary, reasons: [reason] };
}

type Fold = readonly [reason: string, fold: (text: string) => string];

/** Ways in which texts differ unseen, each with a fold that removes it, the mildest first. */
const folds: readonly Fold[] = [
  ['Mojibake: one is the other, read in the wrong encoding.', (text) => repairMojibake(text).text],
  ['A byte order mark.', (text) => text.replace(/^\ufeff/, '')],
  ['Line ends.', (text) => text.replace(/\r\n?|[\x85\u2028\u2029]/g, '\n')],
  [
    'Normalisation: canonically equal characters, which NFC makes the same.',
    (text) => text.normalize('NFD'),
  ],
  ['Invisible characters.', (text) => text.replace(/(?!\s)\p{Cc}|\p{DI}/gu, '')],
  ['White space.', (text) => text.replace(/\p{White_Space}+/gu, ' ').replace(/^ | $/g, '')],
  ['Compatibility forms, such as ligatures and wide letters.', (text) => text.normalize('NFKD')],
  [
    'Curly quotes or dashes.',
    (text) =>
      text
        .replace(/[‘’]/g, "'")
        .replace(/[“”]/g, '"')
        .replace(/[\p{Pd}−]/gu, '-'),
  ],
  [
    'Look-alike letters from another script.',
    (text) => text.replace(/[Α-ԝ]/g, (letter) => latinTwinOf(letter) ?? letter),
  ],
  ['Upper and lower case.', (text) => wtf8.from(text).caseFold().toString()],
  ['Accents or other marks.', (text) => text.normalize('NFD').replace(/\p{Mn}/gu, '')],
];

/** What would have to be ignored for two texts to be equal. Empty if nothing would do. */
function reasonsFor(left: string, right: string): string[] {
  // One fold can undo another's work, as look-alikes do for case, so a shorter list may succeed.
  const withoutLookAlikes = folds.filter(([reason]) => !reason.startsWith('Look-alike'));
  let needed = equalising(withoutLookAlikes, left, right) ?? equalising(folds, left, right) ?? [];
  for (const fold of needed.toReversed()) {
    const others = needed.filter((other) => other !== fold);
    needed = equalising(others, left, right) ?? needed;
  }
  return needed.map(([reason]) => reason);
}

/** Those of the folds that had work to do before the texts became equal, if they did. */
function equalising(some: readonly Fold[], left: string, right: string): Fold[] | undefined {
  const used: Fold[] = [];
  let texts = [left, right];
  for (const fold of some) {
    const folded = texts.map(fold[1]);
    if (folded.some((text, side) => text !== texts[side])) used.push(fold);
    if (folded[0] === folded[1]) return used;
    texts = folded;
  }
  return undefined;
}
