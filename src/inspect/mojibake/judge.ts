import { LANGUAGE_COUNT, languageBits, languageTags, type Costs } from '../model/languages.ts';
import { extend, least } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import { isOfUtf8, languagesOf, type Misreading } from './misreadings.ts';
import type { Mending, Segment } from './segments.ts';

// Good and garbled words can share a line. This finds the cheapest account of a text as stretches
// of each, in which every stretch and every change of language has a price (Viterbi's algorithm).

/** What an account pays, in bits. */
export interface Prices {
  /** For a garbled stretch to start, and to give way to good text. */
  readonly start: number;
  readonly stop: number;
  /** For a text that is garbled from its first word. */
  readonly atStart: number;
  /** For a word to be mended into each language. */
  readonly languages: Costs;
  mending(mending: Mending): number;
}

const { proof, extent } = weights;
const bitsByMisreading = new Map<Misreading, Costs>();

/** Any bytes spell something in a legacy encoding, so they must spell a language that it was made for. */
function bitsByLanguage(misreading: Misreading): Costs {
  if (!bitsByMisreading.has(misreading)) {
    const tags = languagesOf(misreading) ?? languageTags;
    bitsByMisreading.set(
      misreading,
      languageTags.map((tag) => (tags.includes(tag) ? 0 : Infinity)),
    );
  }
  return bitsByMisreading.get(misreading)!;
}

/** For deciding whether a misreading happened at all. `isExpected` lowers the bar for UTF-8. */
export function pricesOfProof(misreading: Misreading, isExpected: boolean): Prices {
  const isUtf8 = isOfUtf8(misreading);
  const turn = isUtf8 ? proof.utf8Turn : proof.legacyTurn;
  const byLook = {
    innocent: isExpected ? proof.innocentOnceMended : Infinity,
    doubtful: isUtf8 ? (isExpected ? 0 : proof.doubtful) : proof.legacyWord,
    garbled: isUtf8 ? 0 : proof.legacyControl,
  };
  return {
    atStart: misreading.rarity,
    start: misreading.rarity + turn,
    stop: turn,
    languages: bitsByLanguage(misreading),
    mending: ({ bits, doubtBits, look }) => bits + doubtBits + byLook[look],
  };
}

/** For deciding which words it happened to, once it is known that it did. */
export function pricesOfMending(misreading: Misreading): Prices {
  const turn = isOfUtf8(misreading) ? extent.utf8Turn : extent.legacyTurn;
  return {
    atStart: 0,
    start: turn,
    stop: turn,
    languages: bitsByLanguage(misreading),
    mending: ({ bits, look, runs }) => {
      if (look !== 'garbled' || !isOfUtf8(misreading)) return bits;
      const evidence = runs.filter(({ isCut, text }) => !isCut || text !== '\ufffd');
      return evidence.reduce((sum, run) => sum + run.sequences.length * extent.garbled, bits);
    },
  };
}

/** A quick stand-in for `judge`: what the words gain one by one, if the text is otherwise in `language`. */
export function roughGain(segments: readonly Segment[], prices: Prices, language: number): number {
  let gain = 0;
  for (const { costs, mendings } of segments) {
    let bits = costs[language];
    for (const mending of mendings) {
      const extra = prices.mending(mending);
      for (let into = 0; into < LANGUAGE_COUNT; into++)
        bits = Math.min(bits, mending.costs[into] + prices.languages[into] + extra);
    }
    gain += costs[language] - bits;
  }
  return gain;
}

interface Account {
  /** The bits by which it beats leaving the text alone. It is 0 if nothing does. */
  readonly gain: number;
  /** For each segment, its mending if it has one. */
  readonly chosen: (Mending | undefined)[];
}

/** A state is a language, plus `GARBLED` if the text is garbled at that point. */
const GARBLED = LANGUAGE_COUNT;
const STATES = 2 * LANGUAGE_COUNT;

function indexOfLeast(totals: Float64Array, first: number): number {
  let found = first;
  for (let state = first; state < first + LANGUAGE_COUNT; state++) {
    if (totals[state] < totals[found]) found = state;
  }
  return found;
}

export function judge(segments: readonly Segment[], prices: Prices): Account {
  const untouched = languageBits();
  let totals = Float64Array.from([...untouched, ...untouched.map((bits) => bits + prices.atStart)]);
  let next = totals.slice();
  const cameFrom = new Uint8Array(segments.length * STATES);
  /** 0 for a segment that is kept, or else its mending, counted from 1. */
  const taken = new Uint8Array(segments.length * STATES);

  for (const [index, segment] of segments.entries()) {
    const { costs, mendings, isNeutral } = segment;
    extend(untouched, costs);
    const leaders = [indexOfLeast(totals, 0), indexOfLeast(totals, GARBLED)];
    const extras = mendings.map((mending) => prices.mending(mending));
    // A word that could be good text neither proves a misreading nor ends one.
    const mayBeKept = isNeutral || (extras.length > 0 && least(extras) === Infinity);
    const row = index * STATES;
    for (const side of [0, GARBLED]) {
      const crossing = side ? prices.start : prices.stop;
      const [own, other] = side ? [leaders[1], leaders[0]] : leaders;
      const leader = totals[own] <= totals[other] + crossing ? own : other;
      const viaLeader = totals[leader] + weights.language.change + (leader === own ? 0 : crossing);
      const mustMend = side === GARBLED && !mayBeKept;
      for (let language = 0; language < LANGUAGE_COUNT; language++) {
        const state = side + language;
        const twin = GARBLED - side + language;
        const stay = totals[state];
        const viaTwin = totals[twin] + crossing;
        const bits = Math.min(stay, viaTwin, viaLeader);
        cameFrom[row + state] = bits === stay ? state : bits === viaTwin ? twin : leader;
        let word = mustMend ? Infinity : costs[language];
        for (let option = 0; side && option < extras.length; option++) {
          const mended =
            mendings[option].costs[language] + prices.languages[language] + extras[option];
          if (mended >= word) continue;
          word = mended;
          taken[row + state] = option + 1;
        }
        next[state] = bits + word;
      }
    }
    [totals, next] = [next, totals];
  }

  let state = totals.indexOf(Math.min(...totals));
  const gain = least(untouched) - totals[state];
  const chosen = new Array<Mending | undefined>(segments.length);
  for (let index = segments.length - 1; index >= 0; index--) {
    chosen[index] = segments[index].mendings[taken[index * STATES + state] - 1];
    state = cameFrom[index * STATES + state];
  }
  return { gain, chosen };
}
