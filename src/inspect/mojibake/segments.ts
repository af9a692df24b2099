import type { Costs } from '../model/languages.ts';
import { costsOf } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import { legacyDoubter } from './legacy-doubts.ts';
import { isOfUtf8, type Misreading } from './misreadings.ts';
import { lookOf, type Look } from './rules.ts';
import type { Run } from './undo.ts';

/** One way to mend a segment. */
export interface Mending {
  readonly runs: readonly Run[];
  readonly text: string;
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

const bitsFor = weights.mend;
const inItsPlace = /\xa0|[a-z][À-ʼ]|[À-ʼ][a-z]{2}|[£¥§©]\d|\d[£¢°½¼¾²³µ]|[a-z][←-⟿]/;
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

const controls = /[\x80-\x84\x86-\x9f]/g;

/** The ways to mend the segment between two indices, given the runs in it. */
type Mender = (start: number, end: number, runs: readonly Run[]) => Mending[];

function legacyMender(text: string, all: readonly Run[]): Mender {
  const doubtsOf = legacyDoubter(text, () => withRuns(text, 0, text.length, all));
  return (start, end, runs) => {
    const mended = withRuns(text, start, end, runs);
    const { look, bits, doubtBits } = doubtsOf(start, text.slice(start, end), mended);
    const strays = strayBits(text, start, end, runs);
    return [{ runs, text: mended, costs: costsOf(mended), bits: bits + strays, doubtBits, look }];
  };
}

function utf8Mendings(text: string, start: number, end: number, all: readonly Run[]): Mending[] {
  const whole = all.filter(({ isCut }) => !isCut);
  const looks = new Map(whole.map((run) => [run.start, lookOf('utf8', text, run) ?? 'garbled']));
  const lookOfRun = (run: Run): Look => looks.get(run.start) ?? 'innocent';
  const mending = (runs: readonly Run[], extraBits = 0, strayEnd = end): Mending[] => {
    const look = (['garbled', 'doubtful'] as const).find((some) =>
      runs.map(lookOfRun).includes(some),
    );
    const mended = withRuns(text, start, end, runs);
    const strays = strayBits(text, start, strayEnd, runs);
    const cuts = runs.filter(({ isCut }) => isCut).length;
    // What looks innocent is left alone if it is beside good signs, or would come out in mixed case.
    if (!look && (strays > 0 || /\p{Lu}{2}\p{Ll}/u.test(mended))) return [];
    if (runs.length === 0 || (cuts > 0 && strays > 0)) return [];
    const controlCount = runs.flatMap((run) => run.text.match(controls) ?? []).length;
    const bits = extraBits + strays + controlCount * bitsFor.control;
    const credit = look === 'garbled' && inItsPlace.test(mended) ? bitsFor.inItsPlace : 0;
    // To call a letter the start of a lost character proves no more than to leave it.
    const doubtBits = credit + cuts * bitsFor.strayLetter;
    // Of Latin-1's small letters only `ß` ends in a byte that is dropped.
    const isSharpS = cuts === 1 && /[a-z\xa4-\xbc]Ã(?![\x80-\xbf])/.test(text.slice(start, end));
    const costs = costsOf(isSharpS ? mended.replace('\ufffd', 'ß') : mended);
    return [{ runs, text: mended, costs, bits, doubtBits, look: look ?? 'innocent' }];
  };

  const mendings = [...mending(whole), ...(whole.length < all.length ? mending(all) : [])];
  const isMerged = (run: Run): boolean => endsInSpace(text, run) && text[run.end] !== ' ';
  if (whole.some(isMerged)) {
    const spaced = (runs: readonly Run[], change: (run: Run) => Partial<Run>): Run[] =>
      runs.map((run) => (isMerged(run) ? { ...run, ...change(run) } : run));
    // The word after a real space is another, and may be good.
    const last = whole.at(-1)!;
    const strayEnd = isMerged(last) ? last.end : end;
    const merged = spaced(whole, (run) => ({ text: `${run.text} ` }));
    const cut = spaced(all, (run) => ({ text: run.text.replace(/.$/u, '\ufffd '), isCut: true }));
    mendings.push(...mending(merged, bitsFor.mergedSpace, strayEnd));
    // A lead that is a word by itself is `à`.
    if (whole[0].end > start + 2) mendings.push(...mending(cut, bitsFor.mergedSpace, strayEnd));
  }
  for (const isSure of [
    (run: Run) => lookOfRun(run) !== 'innocent',
    (run: Run) => run.sequences.length >= LONG_RUN,
  ]) {
    const sure = whole.filter(isSure);
    if (sure.length < whole.length) mendings.push(...mending(sure));
  }
  return mendings;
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
