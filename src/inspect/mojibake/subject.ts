import { codePage, type Unread } from '../encodings/code-page.ts';
import { addTo, costsOf, least, startTotals, tokenPattern } from '../model/surprise.ts';
import { oddnessOf } from './legacy-doubts.ts';
import type { Misreading } from './misreadings.ts';
import { segmentsOf, type Segment } from './segments.ts';
import { findRuns } from './undo.ts';

/** Every misreading is first tried on the oddest words of a text, and these say how many. */
const MIN_SAMPLE_LENGTH = 48;
const SAMPLED_SHARE = 1 / 80;
const MAX_SAMPLED_TOKEN_LENGTH = 24;
/** A text with no more than this is tried whole. */
const mostTriedWhole = { characters: 400, beyondAscii: 16 };

/** A text, with the work that misreadings of it can share. */
export class Subject {
  readonly tokens: readonly string[];
  readonly #unread = new Map<string, Unread>();
  readonly #segments = new Map<Misreading, Segment[]>();
  #language: number | undefined;

  constructor(
    readonly text: string,
    language?: number,
  ) {
    this.#language = language;
    this.tokens = text.match(tokenPattern) ?? [];
  }

  /** The one that suits it best as it stands. */
  get language(): number {
    if (this.#language === undefined) {
      const totals = startTotals();
      for (const token of this.tokens) addTo(totals, costsOf(token));
      this.#language = totals.indexOf(least(totals));
    }
    return this.#language;
  }

  /** None if the misreading could have made no part of the text. */
  segments(misreading: Misreading): Segment[] {
    if (!this.#segments.has(misreading)) {
      const { readAs } = misreading;
      if (!this.#unread.has(readAs)) this.#unread.set(readAs, codePage(readAs).unread(this.text));
      const runs = findRuns(this.#unread.get(readAs)!, misreading);
      this.#segments.set(
        misreading,
        runs.length > 0 ? segmentsOf(this.text, this.tokens, runs, misreading) : [],
      );
    }
    return this.#segments.get(misreading)!;
  }

  /** Whether the misreading could have made all that the text has beyond ASCII. */
  isAllOf(misreading: Misreading): boolean {
    const segments = this.segments(misreading);
    return (
      segments.length > 0 &&
      segments.every(({ isNeutral, mendings }) => isNeutral || mendings[0]?.bits <= 0)
    );
  }

  /** The words that are least like real text. */
  sample(): Subject {
    const isSmall =
      this.text.length <= mostTriedWhole.characters &&
      this.text.replace(/[\0-\x7f]/g, '').length <= mostTriedWhole.beyondAscii;
    if (isSmall) return this;
    const words = new Set(this.tokens.filter((token) => /[^\0-\x7f]/.test(token)));
    const ranked = Array.from(words, (word) => ({ word, oddness: oddnessOf(word) }));
    const length = Math.max(MIN_SAMPLE_LENGTH, this.text.length * SAMPLED_SHARE);
    let sample = '';
    for (const { word } of ranked.sort((a, b) => b.oddness - a.oddness)) {
      if (sample.length >= length) break;
      const part = oddestPart(word);
      // Encodings that are much alike differ in a few characters, so the sample needs variety.
      if ([...part].some((each) => each > '\x7f' && !sample.includes(each))) sample += `${part} `;
    }
    return new Subject(sample, this.language);
  }
}

/** A part that starts where the word does, unless the word is good there and odd later. */
function oddestPart(word: string): string {
  if (word.length <= MAX_SAMPLED_TOKEN_LENGTH) return word;
  const parts = word.match(new RegExp(`[^]{1,${MAX_SAMPLED_TOKEN_LENGTH}}`, 'g'))!;
  const oddnesses = parts.map(oddnessOf);
  return parts[
    oddnesses[0] > 0 ? 0 : oddnesses.indexOf(oddnesses.reduce((a, b) => Math.max(a, b)))
  ];
}
