import { costsOf, least } from '../model/surprise.ts';
import { traitsOf } from '../model/traits.ts';
import { latinTwinOf } from '../script-of.ts';
import { cyrillicUnit, isJoinedDrawing } from './innocence.ts';
import type { Mending } from './segments.ts';

// Any bytes spell something in a legacy encoding, so there the letter statistics must decide. This
// is what they can't know: the shapes of good text that is not prose, and how quotes pair up.

const asciiSigns = /[\0-@[-`{-\x7f]/g;
const whole = (...shapes: RegExp[]): RegExp =>
  new RegExp(
    `^${asciiSigns.source}*(?:${shapes.map(({ source }) => source).join('|')})${asciiSigns.source}*$`,
    'u',
  );

const wordInCapitals = whole(/\p{Lu}[\p{Lu}·]+/u);
const innocentShapes = whole(
  // One character with no word around it can be anything.
  /[^]/u,
  // Currencies or fractions as a pattern lists them, or a short word tied to a section sign.
  /\p{Sc}+|\p{No}+|\p{L}\xa0[§№]\xa0?/u,
  // Units and formulas, as in `m³`, `cosφ`, `TNFα` and `Δt`.
  /(?:[A-Z]+|[a-z]|sin|cos|tan|log|max|min)?[Α-ω√≈≤≥∞±×÷∩≡·°ºª²³¹µ¼½¾]{1,2}|[Α-ω√µ]{1,2}(?:[A-Z]+|[a-z])/u,
  /[a-z]{0,3}[Α-ω√∞±×÷]{1,2}[a-z]{0,3}\)?[*/^=+]/u,
  // One character over and over, which spells nothing, or a syllable twice, as in `큭큭`.
  /.?(.)\1{2,}|([\u3040-\ud7a3])\2/u,
  // A word in a frame.
  /[┌╔├╠]?[─═│║]\p{L}+[─═│║][┐╗┤╣]?/u,
);

/** An alphabet has at least this many letters beyond ASCII, and two may be out of order. */
const MIN_ALPHABET_LENGTH = 8;

const bitsFor = {
  /** A sign is cheap to write down, so garbage that is made of them would read too well. */
  newSign: 2,
  signForLetter: 4,
  pairedQuote: -6,
  loneQuote: 4,
  /** Capitals are often names, and have their own ways of turning into other capitals. */
  wordInCapitals: 5,
};
/** What a real word costs at most, as a rule. */
const usualBits = { start: 6, letter: 3.5, sign: 6, syllable: 13 };

function isDrawing(seen: string): boolean {
  const lines = seen.replace(/[ -~\s]/g, '');
  const isInWord = /[a-z][^\0-\x7f]+[a-z]/.test(seen);
  return !isInWord && (isJoinedDrawing(lines) || /^[─│┌┐└┘├┤┬┴┼]+$|───|═══/.test(lines));
}

/** Characters in the order of their codes, as a table or a program lists them. */
function isAlphabet(seen: string): boolean {
  if (seen.length < MIN_ALPHABET_LENGTH) return false;
  const codes = Array.from(seen.replace(/[\0-\x7f]/g, ''), (each) => each.charCodeAt(0));
  const rises = codes.filter((code, index) => code > codes[index - 1]).length;
  return codes.length >= MIN_ALPHABET_LENGTH && rises >= codes.length - 2;
}

/** A look-alike in a Latin word is a slip or a forgery, if the word reads better with its twin. */
function isDisguisedLatin(seen: string, mended: string): boolean {
  if (!/[a-z][Α-ԝ]|[Α-ԝ][a-z]/i.test(seen)) return false;
  const unmasked = seen.replace(/[Α-ԝ]/g, (letter) => latinTwinOf(letter) ?? letter);
  return !/[^\0-\x7f]/.test(unmasked) && least(costsOf(unmasked)) < least(costsOf(mended));
}

/** NEL apart, which ends a line. */
const losesControls = (seen: string, mended: string): boolean =>
  /[\x80-\x84\x86-\x9f]/.test(seen) && !/[\x80-\x9f]/.test(mended);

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

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const letters = /[\p{L}\p{M}]/gu;
/** Drawing and East Asian signs are left to the statistics, and an apostrophe is part of its word. */
const signs = /[^\0-\x7f\p{L}\p{M}\u2500-\u259f\u3000-\uffff’]|’(?!\p{L})|(?<!\p{L})’/gu;

function signBits(seen: string, mended: string): number {
  const count = countOf(mended, signs);
  const lostLetters = count && Math.max(0, countOf(seen, letters) - countOf(mended, letters));
  return count * bitsFor.newSign + Math.min(count, lostLetters) * bitsFor.signForLetter;
}

/** To read less badly than what it replaces is no proof. A mending must read well. */
function badReadingBits(mended: string): number {
  let usual = usualBits.start;
  for (const character of mended) {
    if (character >= '\u3000') usual += usualBits.syllable;
    else usual += traitsOf(character.charCodeAt(0)).isLetter ? usualBits.letter : usualBits.sign;
  }
  return Math.max(0, least(costsOf(mended)) - usual);
}

/** Judges the words of one text in turn, each against what it spells in a legacy encoding. */
export function legacyDoubter(
  text: string,
  allMended: () => string,
): (seen: string, mended: string) => Pick<Mending, 'look' | 'bits' | 'doubtBits'> {
  const met = new Set<string>();
  const [quoteBitsAsSeen, quoteBitsAsMended] = [() => text, allMended].map(quotePricer);

  return (seen, mended) => {
    const quoteBits = quoteBitsAsMended(mended);
    const bits = quoteBits - quoteBitsAsSeen(seen) + signBits(seen, mended);
    if (losesControls(seen, mended)) return { look: 'garbled', bits, doubtBits: 0 };

    // A word says nothing new when it comes again.
    const word = seen.replace(asciiSigns, '');
    const isInnocent =
      met.has(word.toLowerCase()) ||
      (quoteBits >= 0 && (isDrawing(seen) || innocentShapes.test(seen))) ||
      cyrillicUnit.test(word) ||
      isAlphabet(seen) ||
      isDisguisedLatin(seen, mended);
    met.add(word.toLowerCase());
    if (isInnocent) return { look: 'innocent', bits, doubtBits: 0 };
    const forCapitals = wordInCapitals.test(seen) ? bitsFor.wordInCapitals : 0;
    return { look: 'doubtful', bits, doubtBits: badReadingBits(mended) + forCapitals };
  };
}
