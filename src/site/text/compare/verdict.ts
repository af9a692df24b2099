import { formatCodePoint, wtf8, type TextView } from '../../../text/index.ts';
import { formatCount } from '../../ribbon/notation.ts';
import { isSameState } from '../../lab/same-state.ts';
import { repairAll } from '../findings/mojibake.ts';
import { endlessMarks } from '../findings/spelling.ts';
import { firstDifference } from './differences.ts';

export interface Verdict {
  readonly tone: 'success' | 'warning' | 'danger';
  readonly summary: string;
  /** Each thing that would have to be ignored for the two to be equal. */
  readonly reasons: readonly string[];
  /** Where they first differ, as a byte offset in the first text and in words. */
  readonly first?: { readonly offset: number; readonly description: string };
}

const lookAlikes = 'аеорсухіјѕһԁԛԝАВЕКМНОРСТХІЈЅοινρΑΒΕΖΗΙΚΜΝΟΡΤΥΧ';
const latinTwins = 'aeopcyxijshdqwABEKMHOPCTXIJSoivpABEZHIKMNOPTYX';

/** Ways in which texts differ unseen, each with a fold that removes it, the mildest first. */
const folds: readonly [reason: string, fold: (text: string) => string][] = [
  ['Mojibake: one is the other, read in the wrong encoding.', repairAll],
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
    (text) => text.replace(/[Α-ԝ]/g, (letter) => latinTwins[lookAlikes.indexOf(letter)] ?? letter),
  ],
  ['Upper and lower case.', (text) => wtf8.from(text).caseFold().toString()],
  ['Accents or other marks.', (text) => text.normalize('NFD').replace(/\p{Mn}/gu, '')],
];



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

/** Applies every fold, and then drops each one that equality can do without, the boldest first. */
function reasonsFor(a: string, b: string): string[] {
  if (endlessMarks.test(a) || endlessMarks.test(b)) return [];
  const areEqualBy = (some: typeof folds): boolean => {
    const [x, y] = [a, b].map((text) => some.reduce((folded, [, fold]) => fold(folded), text));
    return x === y;
  };
  // One fold can undo another's work, as look-alikes do for case, so a shorter list may succeed.
  const withoutLookAlikes = folds.filter(([reason]) => !reason.startsWith('Look-alike'));
  let needed = [withoutLookAlikes, folds].find(areEqualBy) ?? [];
  for (const fold of needed.toReversed()) {
    const others = needed.filter((other) => other !== fold);
    if (areEqualBy(others)) needed = others;
  }
  return needed.map(([reason]) => reason);
}
