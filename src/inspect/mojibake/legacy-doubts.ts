import { languageTags } from '../model/languages.ts';
import { addTo, costsOf, least, startTotals } from '../model/surprise.ts';
import { traitsOf } from '../model/traits.ts';
import { weights } from '../weights.ts';
import { lookOf } from './rules.ts';
import type { Mending } from './segments.ts';

// Any bytes spell something in a legacy encoding, so there a word must read well, and not just better.

const { mend: bitsFor, usual: usualBits } = weights;
/** A token's ASCII spaces and signs at either end, and the word between them. */
const edges = /^([\0-@[-`{-\x7f]*)([^]*[^\0-@[-`{-\x7f])?/;

const quotes = /[«»„“”‘‚‹›]/g;
const quotations =
  /«[^«»\n]*[^«»\s]\s?»|»[^«»\s][^«»\n]*«|(?<![„“”])[„“”][^„“”\s](?:[^„“”\n]*[^„“”\s])?[“”](?![„“”])|[‘‚][^‘’‚\s][^‘’‚\n]*[’‘]/g;

/** Gives what the quotation marks in a word cost, by whether such marks pair up in its text. */
function quotePricer(textOf: () => string): (word: string) => number {
  let paired: Set<string> | undefined;
  return (word) => {
    let bits = 0;
    for (const quote of word.match(quotes) ?? []) {
      paired ??= new Set(
        textOf()
          .match(quotations)
          ?.flatMap((some) => [some[0], some.at(-1)!]),
      );
      bits += paired.has(quote) ? bitsFor.pairedQuote : bitsFor.loneQuote;
    }
    return bits;
  };
}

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
  const totals = startTotals();
  let limit = text;
  for (const some of new Set(words.map((each) => edges.exec(each)![2] ?? ''))) {
    addTo(totals, costsOf(some));
    limit += word;
    for (const each of some)
      limit += each >= '\u3000' ? syllable : /[\u0370-\u06ff]/.test(each) ? letter : other;
  }
  return tags.some((tag) => totals[languageTags.indexOf(tag)] <= limit);
}

/** Judges the words of one text in turn, each against what it spells in a legacy encoding. */
export function legacyDoubter(
  text: string,
  allMended: () => string,
): (start: number, seen: string, mended: string) => Pick<Mending, 'look' | 'bits' | 'doubtBits'> {
  const met = new Set<string>();
  const [quoteBitsAsSeen, quoteBitsAsMended] = [() => text, allMended].map(quotePricer);

  return (start, seen, mended) => {
    const quoteBits = quoteBitsAsMended(mended);
    const bits =
      quoteBits - quoteBitsAsSeen(seen) + (mended.match(signs)?.length ?? 0) * bitsFor.newSign;
    const [{ length }, before, word = ''] = edges.exec(seen)!;
    const spot = { start: start + before.length, end: start + length, text: mended.trimEnd() };
    let look = lookOf('legacy', text, spot) ?? 'doubtful';
    // Quotes that pair up are proof whatever their shape, and a word says nothing new when it comes again.
    if (look === 'innocent' && quoteBits < 0) look = 'doubtful';
    if (look === 'doubtful' && met.has(word.toLowerCase())) look = 'innocent';
    met.add(word.toLowerCase());
    if (look !== 'doubtful') return { look, bits, doubtBits: 0 };
    const forCapitals = /^\p{Lu}[\p{Lu}·]+$/u.test(word) ? bitsFor.wordInCapitals : 0;
    return { look, bits, doubtBits: Math.max(0, oddnessOf(mended)) + forCapitals };
  };
}
