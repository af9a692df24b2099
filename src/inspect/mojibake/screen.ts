import { codePage } from '../encodings/code-page.ts';
import { pairPricer } from '../model/pairs.ts';
import { least, tokenPattern, totalOf } from '../model/surprise.ts';
import { estimateOf, type Past } from './judge.ts';
import type { Verdict } from './layer.ts';
import { misreadings, windowsAsLatin1, type Misreading } from './misreadings.ts';
import { oddnessOf, trialsOf } from './segments.ts';
import { readerOf } from './undo.ts';

// Most text needs no judge, and most misreadings no trial. The rough model finds the rest. Its limits
// only trade time against misses, so they are set where the benchmark's verdicts stop changing.

/** A text longer than this is screened first. */
export const LONG_TEXT_LENGTH = 2000;
const SPACE = 0x20;
/** What a unit of good text costs at most, as a rule, and by how much an odd word goes over that. */
const usualBits = { unit: 5, syllable: 12, oddWord: 7 };
/** The rough model is blind to language, so a misreading may do so much worse in a word and yet be right. */
const WORD_SLACK_BITS = 7;
/** What a word must gain for the judge to be asked. */
const SUSPECT_BITS = 5;
/** UTF-8 is seldom well-formed by chance. */
const WELL_FORMED_BITS = 8;
/** A line is judged once its Latin words have this many pairs of letters not seen before, or one new letter. */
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
function roughGains(text: string, slack = WORD_SLACK_BITS): Map<Misreading, number> {
  const pairBits = pairPricer();
  const gains = new Map<Misreading, number>();
  const asSeen = [0];
  for (let at = 0; at < text.length; at++)
    asSeen.push(asSeen[at] + pairBits(text.charCodeAt(at - 1) || SPACE, text.charCodeAt(at)));

  for (const [label, some] of byReading) {
    const page = codePage(label);
    const { bytes, indices } = page.unread(text);
    for (const misreading of bytes.some((byte) => byte >= 0x80) ? some : []) {
      const read = readerOf(misreading.writtenAs);
      let [gain, bits, wordStart, last, isChanged] = [0, 0, 0, SPACE, false];
      for (let at = 0; at < bytes.length;) {
        const seen = text.charCodeAt(indices[at]);
        const sequence = seen < 0x80 ? undefined : read(bytes, at, page);
        const unit = sequence ? sequence.text.charCodeAt(0) : seen;
        if (sequence || indices[at] !== indices[at - 1]) bits += pairBits(last, unit);
        if (sequence && !sequence.isLost && misreading.isOfUtf8) bits -= WELL_FORMED_BITS;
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

const isSuspect = (word: string): boolean =>
  [...roughGains(` ${word} `, 0)].some(([{ rarity }, gain]) => gain > SUSPECT_BITS + rarity / 2);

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

type Judge = (excerpt: string) => Verdict | undefined;

/**
 * Screens the blocks of one text. It shows `judge` excerpts around whatever is suspect and has not been
 * cleared before, and gives its first answer.
 */
export function screener(): (block: string, judge: Judge) => Verdict | undefined {
  /** Odd words, and letters in Latin words, alone and with the next. */
  const cleared = new Set<string | number>();
  return (block, judge) => {
    const pairBits = pairPricer();
    const met = new Set<string | number>();
    const isNew = (key: string | number): boolean =>
      !cleared.has(key) && !met.has(key) && Boolean(met.add(key));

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
        const word = block.slice(start, end);
        if (novelty >= NEW_PAIRS || (isNew(word) && isSuspect(word))) {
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

/** A misreading is judged in full if its quick estimate is this near to winning. */
const ESTIMATE_SLACK_BITS = 6;
/** A misreading must explain about this share of what the best one does. */
const RIVAL_SHARE = 0.8;
const ROUGH_SHARE = 0.4;
const RIVAL_SLACK_BITS = 28;
const MAX_JUDGED = 6;
/** Every misreading is first tried on the oddest words of a text, and these say how many. */
const MIN_SAMPLE_LENGTH = 48;
const SAMPLED_SHARE = 1 / 80;
const sampledPart = /[^]{1,24}/g;
/** A text with no more than this is tried whole. */
const mostTriedWhole = { characters: 400, beyondAscii: 16 };

/** The few misreadings that are worth judging on the whole of a text. */
export function shortlist(text: string, past: Past): Misreading[] {
  const sample = sampleOf(text);
  const trialOf = trialsOf(sample);
  const totals = totalOf(text.match(tokenPattern)!);
  const language = totals.indexOf(least(totals));
  const gains = roughGains(sample);
  const bar = Math.max(...gains.values()) * ROUGH_SHARE - RIVAL_SLACK_BITS;
  const estimates = misreadings
    .filter((misreading) => gains.get(misreading)! > bar)
    .map((some) => ({ some, estimate: estimateOf(trialOf(some), past, language) }))
    .sort((a, b) => b.estimate - a.estimate || 0);
  // In a long text the sample is all odd words, and flatters any misreading, so it gets no slack.
  const slack = text.length > LONG_TEXT_LENGTH ? 0 : ESTIMATE_SLACK_BITS;
  const limit = Math.max(-slack, estimates[0]?.estimate * RIVAL_SHARE - RIVAL_SLACK_BITS);
  const likely = estimates.filter(({ estimate }) => estimate > limit).slice(0, MAX_JUDGED);
  // The commonest are always tried, so that odder words can't crowd them out of the sample.
  const ofControls = /[\x80-\x9f]/.test(text) ? [windowsAsLatin1] : [];
  return [misreadings[0], ...ofControls, ...likely.map(({ some }) => some)];
}

/** The words that are least like real text. */
function sampleOf(text: string): string {
  const { characters, beyondAscii } = mostTriedWhole;
  if (text.length <= characters && text.replace(/[\0-\x7f]/g, '').length <= beyondAscii)
    return text;
  const words = new Set(text.match(tokenPattern)!.filter((token) => /[^\0-\x7f]/.test(token)));
  const ranked = Array.from(words, (word) => ({ word, oddness: oddnessOf(word) }));
  const length = Math.max(MIN_SAMPLE_LENGTH, text.length * SAMPLED_SHARE);
  let sample = '';
  for (const { word } of ranked.sort((a, b) => b.oddness - a.oddness)) {
    if (sample.length >= length) break;
    const part = oddestPart(word);
    // Encodings that are much alike differ in a few characters, so the sample needs variety.
    if ([...part].some((each) => each > '\x7f' && !sample.includes(each))) sample += `${part} `;
  }
  return sample;
}

/** A part that starts where the word does, unless the word is good there and odd later. */
function oddestPart(word: string): string {
  const parts = word.match(sampledPart)!;
  const oddnesses = parts.map(oddnessOf);
  const most = oddnesses.reduce((a, b) => Math.max(a, b));
  return parts[oddnesses[0] > 0 ? 0 : oddnesses.indexOf(most)];
}
