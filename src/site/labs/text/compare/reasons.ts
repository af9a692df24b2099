import { wtf8 } from '../../../../text/index.ts';
import { latinTwinOf } from '../../../../inspect/basics/index.ts';
import { repairMojibake } from '../../../../inspect/index.ts';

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
export function reasonsFor(left: string, right: string): string[] {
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
