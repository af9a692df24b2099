import type { Costs } from '../model/languages.ts';
import { costsOf } from '../model/surprise.ts';
import { isInLetterRanges, lookOfUtf8, type Look } from './innocence.ts';
import { legacyDoubter } from './legacy-doubts.ts';
import { isOfUtf8, type Misreading } from './misreadings.ts';
import type { Run } from './undo.ts';

/** One way to mend a segment. */
export interface Mending {
  readonly runs: readonly Run[];
  readonly costs: Costs;
  /** What speaks against it, apart from how the result reads. */
  readonly bits: number;
  /** What further speaks against taking it as proof. */
  readonly doubtBits: number;
  readonly look: Look;
}

/** A word or so, which is kept or mended as a whole. */
export interface Segment {
  readonly start: number;
  readonly length: number;
  readonly costs: Costs;
  /** It reads the same whether or not it was misread, as ASCII does. */
  readonly isNeutral: boolean;
  readonly mendings: readonly Mending[];
}

const bitsFor = {
  /** Each character beyond ASCII that is left in a mended word. */
  strayLetter: 9,
  straySign: 3,
  /** The space that stood for a byte was also a real one, and the two were merged. */
  mergedSpace: 3,
};
const creditBits = {
  /** These two read badly, but are what earlier damage leaves, and don't come about by chance. */
  replacement: 10,
  control: 14,
  /** Nor does the UTF-8 of a no-break space, or of a letter in a Latin word of any language. */
  latinWord: 8,
};
const latinWord = /\xa0|[a-z][À-ʼ]|[À-ʼ][a-z]{2}/;
/** Past this, what is left is other text that the word runs into, as it does in Chinese. */
const MAX_STRAY_BITS = 27;
/** A run of this many characters is believed even where the rest of its word is left alone. */
const LONG_RUN = 4;

/** The text between two indices, with the runs in it replaced. */
export function withRuns(
  text: string,
  start: number,
  end: number,
  runs: readonly Pick<Run, 'start' | 'end' | 'text'>[],
): string {
  let [mended, copied] = ['', start];
  for (const run of runs) {
    mended += text.slice(copied, run.start) + run.text;
    copied = run.end;
  }
  return mended + text.slice(copied, end);
}

/** The tokens of a text, joined where a run spans two, each with the ways to mend it. */
export function segmentsOf(
  text: string,
  tokens: readonly string[],
  runs: readonly Run[],
  misreading: Misreading,
): Segment[] {
  const segments: Segment[] = [];
  const mendingsOf: Mender = isOfUtf8(misreading)
    ? (start, end, own) => utf8Mendings(text, start, end, own)
    : legacyMender(text, runs);
  for (let [token, run, end] = [0, 0, 0]; token < tokens.length;) {
    const [start, firstRun, firstToken] = [end, run, token];
    let reach = start;
    do {
      end += tokens[token++].length;
      // A run that ends in a space may join the word after it.
      for (; runs[run]?.start < end; run++)
        reach = runs[run].end + Number(endsInSpace(text, runs[run]));
    } while (reach > end && token < tokens.length);

    const seen = token === firstToken + 1 ? tokens[firstToken] : text.slice(start, end);
    const own = runs.slice(firstRun, run);
    const changing = own.filter((each) => each.text !== text.slice(each.start, each.end));
    const isNeutral = changing.length === 0 && strayBits(text, start, end, own) === 0;
    const mendings = changing.length === 0 ? [] : mendingsOf(start, end, own);
    segments.push({ start, length: end - start, costs: costsOf(seen), isNeutral, mendings });
  }
  return segments;
}

const endsInSpace = (text: string, run: Run): boolean => text[run.end - 1] === ' ';

function strayBits(text: string, start: number, end: number, runs: readonly Run[]): number {
  let bits = 0;
  for (let index = start, run = 0; index < end && bits < MAX_STRAY_BITS; index++) {
    if (index === runs[run]?.start) index = runs[run++].end - 1;
    else if (text.charCodeAt(index) >= 0x80) {
      bits += /[\p{P}\p{Z}\p{Cs}\ufffd]/u.test(text[index])
        ? bitsFor.straySign
        : bitsFor.strayLetter;
    }
  }
  return bits;
}

function creditFor(runs: readonly Run[]): number {
  let bits = 0;
  for (const run of runs.filter(({ text }) => /[\x80-\x9f\ufffd]/.test(text))) {
    for (const { text, isLost } of run.sequences) {
      if (text === '\ufffd' && !isLost) bits += creditBits.replacement;
      if (text >= '\x80' && text < '\xa0' && text !== '\x85') bits += creditBits.control;
    }
  }
  return bits;
}

/** The ways to mend the segment between two indices, given the runs in it. */
type Mender = (start: number, end: number, runs: readonly Run[]) => Mending[];

function legacyMender(text: string, all: readonly Run[]): Mender {
  const doubtsOf = legacyDoubter(text, () => withRuns(text, 0, text.length, all));
  return (start, end, runs) => {
    const mended = withRuns(text, start, end, runs);
    const { look, bits, doubtBits } = doubtsOf(text.slice(start, end), mended);
    return [
      {
        runs,
        costs: costsOf(mended),
        bits: bits + strayBits(text, start, end, runs),
        doubtBits,
        look: isInLetterRanges(text, start) ? 'innocent' : look,
      },
    ];
  };
}

function utf8Mendings(text: string, start: number, end: number, all: readonly Run[]): Mending[] {
  const mending = (runs: readonly Run[], extraBits = 0): Mending => {
    const looks = runs.map((run) => lookOfUtf8(text, run));
    const mended = withRuns(text, start, end, runs);
    const isSurelyLatin = looks.includes('garbled') && latinWord.test(mended);
    return {
      runs,
      costs: costsOf(mended),
      doubtBits: isSurelyLatin ? -creditBits.latinWord : 0,
      bits: extraBits + strayBits(text, start, end, runs) - creditFor(runs),
      look: (['garbled', 'doubtful'] as const).find((some) => looks.includes(some)) ?? 'innocent',
    };
  };

  const mendings = [mending(all)];
  const spaced = all.filter((run) => endsInSpace(text, run));
  if (spaced.length > 0) {
    const isMerged = (run: Run): boolean => spaced.includes(run) && text[run.end] !== ' ';
    const merged = all.map((run) => (isMerged(run) ? { ...run, text: `${run.text} ` } : run));
    mendings.push(mending(merged, bitsFor.mergedSpace));
  }
  for (const isSure of [
    (run: Run) => lookOfUtf8(text, run) !== 'innocent',
    (run: Run) => run.sequences.length >= LONG_RUN,
  ]) {
    const sure = all.length > 1 ? all.filter(isSure) : all;
    if (sure.length > 0 && sure.length < all.length) mendings.push(mending(sure));
  }
  // What looks innocent is left alone if it is beside good signs, or would come out in mixed case.
  return mendings.filter(({ look, runs }) => {
    if (look !== 'innocent') return true;
    return (
      strayBits(text, start, end, runs) === 0 &&
      !/\p{Lu}{2}\p{Ll}/u.test(withRuns(text, start, end, runs))
    );
  });
}

/** The indices of the segments on each line. */
export function linesOf(text: string, segments: readonly Segment[]): number[][] {
  const lines: number[][] = [[]];
  for (const [index, { start, length }] of segments.entries()) {
    lines.at(-1)!.push(index);
    if (/[\n\r]/.test(text.slice(start, start + length))) lines.push([]);
  }
  return lines;
}
