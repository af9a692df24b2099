import { codePage } from '../encodings/code-page.ts';
import { memoized } from '../memoized.ts';
import { traitsOf } from '../model/shape.ts';
import { languageTags } from '../model/spelling.ts';
import { costsOf, least, tokenPattern, totalOf, type Costs } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import type { Misreading } from './misreadings.ts';
import { lookOf, type Look } from './rules.ts';
import { findRuns, withRuns, type Run } from './undo.ts';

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
  readonly endsLine: boolean;
  readonly costs: Costs;
  /** It reads the same whether or not it was misread, as ASCII does. */
  readonly isNeutral: boolean;
  readonly mendings: readonly Mending[];
}

const bitsFor = weights.mend;
const inItsPlace = /\xa0|[a-z][À-ʼ]|[À-ʼ][a-z]{2}|[£¥§©]\d|\d[£¢°½¼¾²³µ]|[a-z][←-⟿]/;
/** The most that unmended characters cost. More are other text that the word runs into, as in Chinese. */
const MAX_STRAY_BITS = 27;
/** A run of this many characters is believed even where the rest of its word is left alone. */
const LONG_RUN = 4;

/** A text as one misreading would explain it. It has no segments if that could have made no part of it. */
export interface Trial {
  readonly text: string;
  readonly misreading: Misreading;
  readonly segments: readonly Segment[];
}

/** Gives the trials of a text, which share what work they can. */
export function trialsOf(text: string): (misreading: Misreading) => Trial {
  const tokens = text.match(tokenPattern) ?? [];
  const unread = memoized((readAs: string) => codePage(readAs).unread(text));
  return (misreading) => {
    const runs = findRuns(unread(misreading.readAs), misreading);
    const mender = misreading.isOfUtf8 ? utf8Mendings : legacyMender(text, runs);
    return { text, misreading, segments: runs[0] ? segmentsOf(text, tokens, runs, mender) : [] };
  };
}

/** The ways to mend the segment between two indices, given the runs in it. */
type Mender = (text: string, start: number, end: number, runs: readonly Run[]) => Mending[];

/** The tokens of a text, joined where a run spans two, each with the ways to mend it. */
function segmentsOf(text: string, tokens: string[], runs: Run[], mendingsOf: Mender): Segment[] {
  const segments: Segment[] = [];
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
    const mendings = changing.length === 0 ? [] : mendingsOf(text, start, end, own);
    segments.push({ endsLine: /[\n\r]/.test(seen), costs: costsOf(seen), isNeutral, mendings });
  }
  return segments;
}

const endsInSpace = (text: string, run: Run): boolean => text[run.end - 1] === ' ';

function strayBits(text: string, start: number, end: number, runs: readonly Run[]): number {
  let bits = 0;
  for (let index = start, run = 0; index < end && bits < MAX_STRAY_BITS; index++) {
    if (index === runs[run]?.start) index = runs[run++].end - 1;
    else if (text.charCodeAt(index) >= 0x80) {
      const isSign = /[\p{P}\p{Z}\p{Cs}\ufffd]/u.test(text[index]);
      bits += isSign ? bitsFor.straySign : bitsFor.strayLetter;
    }
  }
  return bits;
}

const strongLooks = ['garbled', 'doubtful'] as const;
const controls = /[\x80-\x84\x86-\x9f]/g;

function utf8Mendings(text: string, start: number, end: number, all: readonly Run[]): Mending[] {
  const whole = all.filter(({ isCut }) => !isCut);
  const looks = new Map(whole.map((run) => [run.start, lookOf('utf8', text, run)]));
  const lookOfRun = (run: Run): Look => looks.get(run.start) ?? 'innocent';
  const mending = (runs: readonly Run[], extraBits = 0, strayEnd = end): Mending[] => {
    const look = strongLooks.find((some) => runs.some((run) => lookOfRun(run) === some));
    const mended = withRuns(text, runs, start, end);
    const strays = strayBits(text, start, strayEnd, runs);
    const cuts = runs.filter(({ isCut }) => isCut).length;
    // What looks innocent is left alone if it is beside good signs, or would come out in mixed case.
    if (!look && (strays > 0 || /\p{Lu}{2}\p{Ll}/u.test(mended))) return [];
    if (runs.length === 0 || (cuts > 0 && strays > 0)) return [];
    const controlCount = runs.flatMap((run) => run.text.match(controls) ?? []).length;
    const bits = extraBits + strays + controlCount * bitsFor.control;
    const credit = look === 'garbled' && inItsPlace.test(mended) ? bitsFor.inItsPlace : 0;
    // A letter that may be the start of a lost character is no proof, so it costs what a stray does.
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
  const notInnocent = whole.filter((run) => lookOfRun(run) !== 'innocent');
  const long = whole.filter(({ sequences }) => sequences.length >= LONG_RUN);
  for (const sure of [notInnocent, long])
    if (sure.length < whole.length) mendings.push(...mending(sure));
  return mendings;
}

// Any bytes spell something in a legacy encoding, so there a word must read well, and not just better.

const usualBits = weights.usual;
/** A token's ASCII spaces and signs at either end, and the word between them. */
const edges = /^([\0-@[-`{-\x7f]*)([^]*[^\0-@[-`{-\x7f])?/;

const quotes = /[«»„“”‘‚‹›]/g;
const quotations =
  /«[^«»\n]*[^«»\s]\s?»|»[^«»\s][^«»\n]*«|(?<![„“”])[„“”][^„“”\s](?:[^„“”\n]*[^„“”\s])?[“”](?![„“”])|[‘‚][^‘’‚\s][^‘’‚\n]*[’‘]/g;

/** The marks that open or close a quotation in a text. */
const pairedQuotesIn = (text: string): Set<string> =>
  new Set(text.match(quotations)?.flatMap((some) => [some[0], some.at(-1)!]));

/** Drawing and East Asian signs are left to the statistics, and an apostrophe is part of its word. */
const signs = /[^\0-\x7f\p{L}\p{M}\u2500-\u259f\u3000-\uffff’]|’(?!\p{L})|(?<!\p{L})’/gu;

/** By how much a word costs more than a real one does. */
export function oddnessOf(word: string): number {
  let usual = usualBits.start;
  for (const character of word) {
    if (character >= '\u3000') usual += usualBits.syllable;
    else usual += traitsOf(character.charCodeAt(0)).isLetter ? usualBits.letter : usualBits.sign;
  }
  return least(costsOf(word)) - usual;
}

/** Whether some words read as one of some languages. Hebrew cut to its low bytes only looks like Russian. */
export function readAsOneOf(tags: readonly string[], words: readonly string[]): boolean {
  const { text, word, letter, other, syllable } = weights.readable;
  const distinct = new Set(words.map((each) => edges.exec(each)![2] ?? ''));
  let limit = text + word * distinct.size;
  for (const each of [...distinct].join(''))
    limit += each >= '\u3000' ? syllable : /[\u0370-\u06ff]/.test(each) ? letter : other;
  const totals = totalOf(distinct);
  return tags.some((tag) => totals[languageTags.indexOf(tag)] <= limit);
}

/** Judges the words of one text in turn, each against what it spells in a legacy encoding. */
function legacyMender(whole: string, all: readonly Run[]): Mender {
  const met = new Set<string>();
  const paired = memoized((isMended: boolean) =>
    pairedQuotesIn(isMended ? withRuns(whole, all) : whole),
  );
  function bitsOfQuotes(word: string, isMended: boolean): number {
    const marks = word.match(quotes) ?? [];
    const { length } = marks.filter((quote) => paired(isMended).has(quote));
    return length * bitsFor.pairedQuote + (marks.length - length) * bitsFor.loneQuote;
  }

  return (text, start, end, runs) => {
    const [seen, mended] = [text.slice(start, end), withRuns(text, runs, start, end)];
    const quoteBits = bitsOfQuotes(mended, true);
    const signBits = (mended.match(signs)?.length ?? 0) * bitsFor.newSign;
    const strays = strayBits(text, start, end, runs);
    const bits = quoteBits - bitsOfQuotes(seen, false) + signBits + strays;
    const [{ length }, before, word = ''] = edges.exec(seen)!;
    const spot = { start: start + before.length, end: start + length, text: mended.trimEnd() };
    let look = lookOf('legacy', text, spot);
    // Quotes that pair up are proof whatever their shape, and a word says nothing new when it comes again.
    if (look === 'innocent' && quoteBits < 0) look = 'doubtful';
    if (look === 'doubtful' && met.has(word.toLowerCase())) look = 'innocent';
    met.add(word.toLowerCase());
    const forCapitals = /^\p{Lu}[\p{Lu}·]+$/u.test(word) ? bitsFor.wordInCapitals : 0;
    const doubtBits = look === 'doubtful' ? Math.max(0, oddnessOf(mended)) + forCapitals : 0;
    return [{ runs, text: mended, costs: costsOf(mended), bits, doubtBits, look }];
  };
}
