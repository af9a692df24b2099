import { codePage } from '../encodings/code-page.ts';
import { pairPricer } from '../model/pairs.ts';
import { isOfUtf8, misreadings, type Misreading } from './misreadings.ts';
import { readerOf } from './undo.ts';

// Most text needs no judge, and most misreadings no trial. The rough model finds the rest. Its limits
// only trade time against misses, so they are set where the benchmark's verdicts stop changing.

const SPACE = 0x20;
/** What a unit of good text costs at most, as a rule, and by how much an odd word goes over that. */
const usualBits = { unit: 5, syllable: 12, oddWord: 7 };
/** The rough model is blind to language, so a misreading may do so much worse in a word and yet be right. */
const WORD_SLACK_BITS = 7;
/** What a word must gain for the judge to be asked. */
const SUSPECT_BITS = 5;
/** UTF-8 is seldom well-formed by chance. */
const WELL_FORMED_BITS = 8;
/** A line is judged once its Latin words have so many letters in new company. A new letter counts for all. */
const NEW_PAIRS = 3;
const MAX_WORD_REACH = 12;
const CONTEXT_LENGTH = 40;
const EXCERPT_LENGTH = 600;
const MAX_CLEARED = 100_000;

const byReading = Array.from(
  new Set(misreadings.map(({ readAs }) => readAs)),
  (label) => [label, misreadings.filter(({ readAs }) => readAs === label)] as const,
);

/** What each misreading roughly gains in the words that it suits, each with some slack. */
export function roughGains(text: string, slack = WORD_SLACK_BITS): Map<Misreading, number> {
  const pairBits = pairPricer();
  const gains = new Map<Misreading, number>();
  const asSeen = [0];
  for (let index = 0; index < text.length; index++)
    asSeen.push(
      asSeen[index] + pairBits(text.charCodeAt(index - 1) || SPACE, text.charCodeAt(index)),
    );

  for (const [label, some] of byReading) {
    const page = codePage(label);
    const { bytes, indices } = page.unread(text);
    for (const misreading of bytes.some((byte) => byte >= 0x80) ? some : []) {
      const read = readerOf(misreading);
      let [gain, bits, wordStart, last, isChanged] = [0, 0, 0, SPACE, false];
      for (let at = 0; at < bytes.length;) {
        const seen = text.charCodeAt(indices[at]);
        const sequence = seen < 0x80 ? undefined : read(bytes, at, page);
        const unit = sequence ? sequence.text.charCodeAt(0) : seen;
        if (sequence || indices[at] !== indices[at - 1]) bits += pairBits(last, unit);
        if (sequence && !sequence.isLost && isOfUtf8(misreading)) bits -= WELL_FORMED_BITS;
        isChanged ||= unit !== seen || (sequence?.length ?? 1) > 1;
        last = unit;
        at += sequence?.length ?? 1;
        if (unit > SPACE && at < bytes.length) continue;
        if (isChanged) gain += Math.max(0, asSeen[indices[at]] - asSeen[wordStart] - bits + slack);
        [bits, wordStart, isChanged] = [0, indices[at], false];
      }
      if (gain > 0) gains.set(misreading, gain);
    }
  }
  return gains;
}

/** The nearest place within reach where a word starts or ends. */
function edgeNear(text: string, from: number, step: 1 | -1): number {
  let at = Math.max(0, Math.min(from, text.length));
  const ahead = step > 0 ? 0 : -1;
  while (Math.abs(at - from) < MAX_WORD_REACH && text.charCodeAt(at + ahead) > SPACE) at += step;
  return at;
}

const isAsciiLetter = (unit: number): boolean => ((unit | 0x20) - 0x61) >>> 0 < 26;
/** No encoding that is looked for has these, as it has no Indian script. */
const isBeyondEncodings = (unit: number): boolean =>
  unit >= 0x700 && unit < 0x2000 && (unit < 0xe00 || unit > 0xe7f);

/**
 * Screens the blocks of one text. It shows `judge` excerpts around whatever is suspect and has not been
 * cleared before, and gives its first answer.
 */
export function screener(): <Found>(
  block: string,
  judge: (excerpt: string) => Found | undefined,
) => Found | undefined {
  /** Odd words, and letters in Latin words, alone and with the next. */
  const cleared = new Set<string | number>();
  return (block, judge) => {
    const pairBits = pairPricer();
    const met = new Set<string | number>();
    const isNew = (key: string | number): boolean =>
      !cleared.has(key) && !met.has(key) && Boolean(met.add(key));
    const isSuspect = (word: string): boolean =>
      isNew(word) &&
      [...roughGains(` ${word} `, 0)].some(
        ([{ rarity }, gain]) => gain > SUSPECT_BITS + rarity / 2,
      );

    for (let at = 0; at < block.length;) {
      let [excerpt, copied, oddness, novelty, last] = ['', 0, 0, 0, SPACE];
      for (; at < block.length && excerpt.length < EXCERPT_LENGTH; at++) {
        const unit = block.charCodeAt(at);
        const before = last;
        last = unit;
        if ((unit | before) < 0x80 || isBeyondEncodings(unit) || isBeyondEncodings(before)) {
          oddness = 0;
          if (unit === 0x0a) novelty = 0;
          continue;
        }
        const isInLatinWord = isAsciiLetter(before) || isAsciiLetter(unit);
        const usual = unit >= 0x3000 ? usualBits.syllable : usualBits.unit;
        // A syllable may stand against a Latin word, but that is worth a look.
        oddness +=
          pairBits(before, unit) - (isInLatinWord && (unit | before) >= 0x3000 ? 0 : usual);
        if (oddness < 0) oddness = 0;
        // One Latin encoding read as another has no odd words, but it has the wrong letters.
        if (before < 0x3000 && isAsciiLetter(unit) && isAsciiLetter(block.charCodeAt(at - 2)))
          novelty += isNew(before) ? NEW_PAIRS : Number(isNew((before << 7) | unit | (1 << 28)));
        // `Â` and `Ã` start the commonest mojibake, which need not read oddly.
        if ((before | 1) === 0xc3 && !isAsciiLetter(unit) && isNew(block.substring(at - 2, at + 2)))
          novelty = NEW_PAIRS;
        if (oddness < usualBits.oddWord && novelty < NEW_PAIRS) continue;
        const [start, end] = [edgeNear(block, at - 1, -1), edgeNear(block, at, 1)];
        if (novelty >= NEW_PAIRS || isSuspect(block.slice(start, end))) {
          const from = Math.max(copied, edgeNear(block, start - CONTEXT_LENGTH, -1));
          const gap = from > copied ? '\n' : '';
          copied = edgeNear(block, end + CONTEXT_LENGTH, 1);
          excerpt += gap + block.slice(from, copied);
          novelty = 0;
        }
        [oddness, at, last] = [0, end, block.charCodeAt(end)];
      }
      const found = excerpt && judge(excerpt);
      if (found) return found;
    }
    if (cleared.size > MAX_CLEARED) cleared.clear();
    for (const key of met) cleared.add(key);
    return undefined;
  };
}
