import { memoized } from '../memoized.ts';
import { LANGUAGE_COUNT, languageTags } from '../model/spelling.ts';
import { extend, languageBits, least, lesser, type Costs } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import type { Misreading } from './misreadings.ts';
import type { Mending, Segment, Trial } from './segments.ts';

// Good and garbled words can share a line. This finds the cheapest account of a text as stretches
// of each, in which every stretch and every change of language has a price (Viterbi's algorithm).

/** What an account pays, in bits. */
interface Prices {
  /** For a garbled stretch to start, and to give way to good text. */
  readonly start: number;
  readonly stop: number;
  /** For a text that is garbled from its first word. */
  readonly atStart: number;
  mending(mending: Mending): number;
}

/** What is already known of a text. */
export interface Past {
  /** The misreadings that it, or text before it, has been through. */
  readonly proven: ReadonlySet<Misreading>;
  /** Whether it is itself the result of undoing one. */
  readonly isMended: boolean;
}

const { proof, extent } = weights;

/** Any bytes spell something in a legacy encoding, so they must spell a language that it was made for. */
const bitsByLanguage = memoized(({ languages = languageTags }: Misreading): Costs =>
  languageTags.map((tag) => (languages.includes(tag) ? 0 : Infinity)),
);

function pricesOfProof({ misreading, segments }: Trial, past: Past): Prices {
  const isUtf8 = misreading.isOfUtf8;
  const isExplained = (some: Segment): boolean => some.isNeutral || some.mendings[0]?.bits <= 0;
  // Mending seldom gives a text that is, by chance, all UTF-8 once more.
  const isExpected = past.isMended && isUtf8 && segments.every(isExplained);
  const turn = isUtf8 ? proof.utf8Turn : proof.legacyTurn;
  const byLook = {
    innocent: isExpected ? proof.innocentOnceMended : Infinity,
    doubtful: isUtf8 ? (isExpected ? 0 : proof.doubtful) : proof.legacyWord,
    garbled: isUtf8 ? 0 : proof.legacyControl,
  };
  return {
    atStart: misreading.rarity + (past.proven.has(misreading) ? proof.provenBefore : 0),
    start: misreading.rarity + turn,
    stop: turn,
    mending: ({ bits, doubtBits, look }) => bits + doubtBits + byLook[look],
  };
}

/** Whether a misreading happened at all: the bits by which it beats leaving the text alone, or 0. */
export function proofOf(trial: Trial, past: Past): number {
  const { gain, chosen } = judge(trial, pricesOfProof(trial, past));
  return chosen.some(Boolean) ? gain : 0;
}

/** A quick stand-in for `proofOf`: what the words gain one by one, if the text is otherwise in `language`. */
export function estimateOf(trial: Trial, past: Past, language: number): number {
  const [prices, byLanguage] = [pricesOfProof(trial, past), bitsByLanguage(trial.misreading)];
  const bitsOf = (mending: Mending): number =>
    least(mending.costs.map((bits, at) => bits + byLanguage[at])) + prices.mending(mending);
  let gain = 0;
  for (const { costs, mendings } of trial.segments)
    gain += Math.max(0, costs[language] - least(mendings.map(bitsOf)));
  return gain > 0 ? gain - trial.misreading.rarity : -Infinity;
}

/** Which words it happened to, once it is known that it did. */
export function extentOf(trial: Trial): Account {
  const { isOfUtf8 } = trial.misreading;
  const turn = isOfUtf8 ? extent.utf8Turn : extent.legacyTurn;
  const mending = ({ bits, look, runs }: Mending): number => {
    if (look !== 'garbled' || !isOfUtf8) return bits;
    const evidence = runs.filter(({ isCut, text }) => !isCut || text !== '\ufffd');
    return evidence.reduce((sum, run) => sum + run.sequences.length * extent.garbled, bits);
  };
  return judge(trial, { atStart: 0, start: turn, stop: turn, mending });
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
  for (let state = first; state < first + LANGUAGE_COUNT; state++)
    if (totals[state] < totals[found]) found = state;
  return found;
}

function judge({ segments, misreading }: Trial, prices: Prices): Account {
  const byLanguage = bitsByLanguage(misreading);
  const untouched = languageBits();
  let totals = Float64Array.from([...untouched, ...untouched.map((bits) => bits + prices.atStart)]);
  let next = totals.slice();
  const cameFrom = new Uint8Array(segments.length * STATES);
  /** 0 for a segment that is kept, or else its mending, counted from 1. */
  const taken = new Uint8Array(segments.length * STATES);

  for (const [index, { costs, mendings, isNeutral }] of segments.entries()) {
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
        const bits = lesser(stay, lesser(viaTwin, viaLeader));
        cameFrom[row + state] = bits === stay ? state : bits === viaTwin ? twin : leader;
        let word = mustMend ? Infinity : costs[language];
        for (let option = 0; side && option < extras.length; option++) {
          const mended = mendings[option].costs[language] + byLanguage[language] + extras[option];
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
