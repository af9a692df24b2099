import { addTo, costsOf, least, startTotals } from '../model/surprise.ts';
import type { Account } from './judge.ts';
import { linesOf, withRuns, type Segment } from './segments.ts';
import { losesControls } from './word-shapes.ts';

// Any bytes spell something in a legacy encoding, so a mending that reads better is not enough.
// It must also read like one known language, and not merely less badly than what it replaces.

/** What speaks for or against an account. Sums of bits are taken by their logarithms. */
interface Signs {
  /** How much better the text reads for it. */
  readonly gain: number;
  readonly gainPerWord: number;
  /** How far the mended words suit one language better than they do any language. */
  readonly wordLead: number;
  /** The same for the whole of their lines, for each letter. */
  readonly lineLead: number;
  /** The bits that the mended words take for each of their bytes. */
  readonly bitsPerByte: number;
  /** The share of those words that were ill-formed. */
  readonly garbledShare: number;
  /** The share of the words that it would change, but that read better as they are. */
  readonly keptShare: number;
  /** 1 for a single word of an alphabet, with nothing beside it to show its language. */
  readonly loneWord: number;
  /** 1 if it does away with C1 controls, which good text never has. */
  readonly controls: number;
}

/**
 * For a text that changes its script, and for one that changes a few Latin letters. They come from
 * a logistic regression on garbled and good text, with `base` then lowered to clear the good text.
 */
// prettier-ignore
const weights: Record<'script' | 'spelling', Signs & { base: number }> = {
  script: {
    base: 0.9, gain: 1.95, gainPerWord: 0.19, wordLead: 1.56, lineLead: 0,
    bitsPerByte: -1.51, garbledShare: -0.91, keptShare: -4.33, loneWord: -1.5, controls: 5,
  },
  spelling: {
    base: -4.6, gain: 4.5, gainPerWord: -0.05, wordLead: -0.42, lineLead: 3.92,
    bitsPerByte: -1.04, garbledShare: 3.3, keptShare: -4.33, loneWord: -1.5, controls: 5,
  },
};

/** A few letters suit some language by chance, so each count starts from this many plain ones. */
const PLAIN_LETTERS = 8;
const MAX_GAIN_PER_WORD = 20;
/** A sum of bits counts in full up to about this, and for less and less beyond it. */
const FULL_BITS = 10;
/** Past this a longer text adds nothing, as a language with no statistics errs the same way throughout. */
const MAX_SUM_BITS = 150;

const wordOfOtherAlphabet = /[\u0370-\u0e7f]{3}/;

const damped = (bits: number): number =>
  Math.sign(bits) * Math.log2(1 + Math.min(Math.abs(bits), MAX_SUM_BITS) / FULL_BITS);

function signsOf(text: string, segments: readonly Segment[], { chosen, gain }: Account): Signs {
  const [ofLines, ofWords] = [startTotals(), startTotals()];
  const count = {
    letters: 0,
    characters: 0,
    syllables: 0,
    mended: 0,
    garbled: 0,
    kept: 0,
    controls: 0,
  };
  const lines = linesOf(text, segments).filter((line) => line.some((index) => chosen[index]));
  for (const index of lines.flat()) {
    const { costs, start, length, isNeutral, mendings } = segments[index];
    const mending = chosen[index];
    const word = withRuns(text, start, start + length, mending?.runs ?? []);
    const isKept =
      !mending &&
      !isNeutral &&
      (mendings[0]?.look !== 'innocent' || wordOfOtherAlphabet.test(word));
    if (isKept) count.kept++;
    if (!mending && !isNeutral) continue;
    addTo(ofLines, mending?.costs ?? costs);
    count.letters += word.replace(/\P{L}/gu, '').length;
    if (!mending) continue;
    const bare = word.replace(/[\0-@[-`{-\x7f]+/g, ' ').trim();
    addTo(ofWords, costsOf(bare));
    count.characters += 1 + bare.length;
    count.syllables += bare.replace(/[^\u3000-\ud7a3]/g, '').length;
    count.mended++;
    if (losesControls(text.slice(start, start + length), word)) count.controls++;
    if (mending.look === 'garbled') count.garbled++;
  }
  const byLanguage = isRespelling(chosen) ? ofLines : ofWords;
  const language = byLanguage.indexOf(least(byLanguage.slice(1)), 1);
  return {
    gain: damped(gain),
    gainPerWord: Math.min(gain / count.mended, MAX_GAIN_PER_WORD),
    wordLead: damped(ofWords[0] - ofWords[language]),
    lineLead: (ofLines[0] - ofLines[language]) / (count.letters + PLAIN_LETTERS),
    bitsPerByte: ofWords[language] / (count.characters + count.syllables),
    garbledShare: count.garbled / count.mended,
    keptShare: count.kept / (count.kept + count.mended),
    loneWord: Number(
      count.mended === 1 && count.letters <= count.characters && count.syllables === 0,
    ),
    controls: Math.sign(count.controls),
  };
}

const isRespelling = (chosen: Account['chosen']): boolean =>
  chosen.filter((some) => some?.isRespelling).length > chosen.filter(Boolean).length / 2;

/** How strongly an account of a legacy misreading is supported. At 0 or less it is not worth offering. */
export function evidenceFor(text: string, segments: readonly Segment[], account: Account): number {
  if (!account.chosen.some(Boolean)) return 0;
  const { base, ...weightOf } = weights[isRespelling(account.chosen) ? 'spelling' : 'script'];
  const signs = signsOf(text, segments, account);
  const names = Object.keys(signs) as (keyof Signs)[];
  return names.reduce((bits, name) => bits + weightOf[name] * signs[name], base);
}
