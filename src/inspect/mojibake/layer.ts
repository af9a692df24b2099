import { costsOf, least, tokenPattern } from '../model/surprise.ts';
import { codePage, type Unread } from './code-page.ts';
import { evidenceFor } from './evidence.ts';
import { gainAlone, judge, pricesOfMending, pricesOfProof, type Prices } from './judge.ts';
import { isOfUtf8, misreadings, windowsAsLatin1, type Misreading } from './misreadings.ts';
import { linesOf, segmentsOf, withRuns, type Segment } from './segments.ts';
import { mayBeMojibake } from './suspicion.ts';
import { findRuns, type Run } from './undo.ts';

// Finds the last misreading that a text went through.

/** A misreading, and the runs that undoing it changes. */
export interface Layer {
  readonly misreading: Misreading;
  readonly runs: readonly Run[];
}

export interface Verdict {
  /** The best first. None if the text seems good. */
  readonly layers: readonly Layer[];
  /** False for a toss-up, whether between the layers or with leaving the text alone. */
  readonly isSure: boolean;
}

/** What is already known of a text. */
export interface Past {
  /** The misreadings that it, or text before it, has been through. */
  readonly proven: ReadonlySet<Misreading>;
  /** Whether it is itself the result of undoing one. */
  readonly isMended: boolean;
}

/** By how much an account must beat leaving the text alone, and beat any other account. */
const margins = { utf8: 1, legacy: 1.5, overRival: 1.5, overProven: 3 };
/** A misreading is judged in full if its quick estimate is this near to winning. */
const ESTIMATE_SLACK_BITS = 14;
/** A misreading is so much likelier for having been found in the text already. */
const PROVEN_BITS = 4;
const INNOCENT_GAIN_BITS = 9;
/** In a longer text the sample is all odd words, and flatters any misreading, so it gets no slack. */
const LONG_TEXT_LENGTH = 2000;
/** A misreading must explain about this share of what the best one does. */
const RIVAL_SHARE = 0.8;
const MIN_LETTERS_OF_LANGUAGE = 20;
const MAX_JUDGED = 6;
const MAX_CHOICES = 3;
/** Every misreading is first tried on the oddest words of a text, and these say how many. */
const MIN_SAMPLE_LENGTH = 32;
const SAMPLED_SHARE = 1 / 80;
const MAX_SAMPLED_TOKEN_LENGTH = 24;
const usualBits = { perCharacter: 4, perSyllable: 10 };

/** A text, with the work that misreadings of it can share. */
class Subject {
  readonly tokens: readonly string[];
  readonly #unread = new Map<string, Unread>();
  readonly #segments = new Map<Misreading, Segment[]>();

  constructor(readonly text: string) {
    this.tokens = text.match(tokenPattern) ?? [];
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

  /** The words that are least like real text, and by how many bits all odd words are so. */
  sample(): { sample: Subject; oddness: number } {
    const words = new Set(this.tokens.filter((token) => /[^\0-\x7f]/.test(token)));
    const ranked = Array.from(words, (word) => ({ word, oddness: oddnessOf(word) }));
    const length = Math.max(MIN_SAMPLE_LENGTH, this.text.length * SAMPLED_SHARE);
    let sample = '';
    for (const { word } of ranked.sort((a, b) => b.oddness - a.oddness)) {
      if (sample.length < length) sample += `${oddestPart(word)} `;
    }
    const oddness = ranked.reduce((sum, word) => sum + Math.max(0, word.oddness), 0);
    return { sample: this.text.length <= length ? this : new Subject(sample), oddness };
  }
}

function oddnessOf(word: string): number {
  const syllables = word.match(/[\u3400-\ud7a3]/g)?.length ?? 0;
  const usual =
    usualBits.perCharacter * (word.length - syllables) + usualBits.perSyllable * syllables;
  return least(costsOf(word)) - usual;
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

/** Mending seldom gives a text that is, by chance, all UTF-8 once more. */
function pricesFor(subject: Subject, misreading: Misreading, past: Past): Prices {
  return pricesOfProof(misreading, past.isMended && subject.isAllOf(misreading));
}

/** A quick stand-in for the proof of a misreading, which looks at each word by itself. */
function estimateOf(subject: Subject, misreading: Misreading, past: Past): number {
  const prices = pricesFor(subject, misreading, past);
  let gain = 0;
  for (const segment of subject.segments(misreading))
    gain += Math.max(0, gainAlone(segment, prices));
  return gain > 0 ? gain - misreading.rarity : -Infinity;
}

const isNearBest = (estimate: number, best: number): boolean =>
  estimate > best * RIVAL_SHARE - 2 * ESTIMATE_SLACK_BITS;

/** The few misreadings that are worth judging on the whole text. */
function shortlist(subject: Subject, past: Past): Misreading[] {
  const { sample, oddness } = subject.sample();
  const estimates = misreadings
    // Undoing a misreading can gain little more than the text has to lose.
    .filter(
      (misreading) => isOfUtf8(misreading) || pricesOfProof(misreading, false).atStart < oddness,
    )
    .map((misreading) => ({ misreading, estimate: estimateOf(sample, misreading, past) }))
    .sort((a, b) => b.estimate - a.estimate || 0);
  const slack = subject.text.length > LONG_TEXT_LENGTH ? 0 : ESTIMATE_SLACK_BITS;
  const likely = estimates
    .filter(({ estimate }) => estimate > -slack && isNearBest(estimate, estimates[0].estimate))
    .slice(0, MAX_JUDGED);
  // The commonest are always tried, so that odder words can't crowd them out of the sample.
  const ofControls = /[\x80-\x9f]/.test(subject.text) ? [windowsAsLatin1] : [];
  return [
    ...new Set([misreadings[0], ...ofControls, ...likely.map(({ misreading }) => misreading)]),
  ];
}

export function findLayer(text: string, past: Past): Verdict {
  const { proven } = past;
  if (!mayBeMojibake(text)) return { layers: [], isSure: false };
  const subject = new Subject(text);
  const accounts = new Map<string, Layer & { proof: number; score: number }>();
  // Trying every misreading takes most of the time, and a long text seldom changes its history.
  const known =
    text.length > LONG_TEXT_LENGTH &&
    [...proven].find((some) => isOfUtf8(some) && subject.isAllOf(some));
  const candidates = known ? [known] : [...new Set([...shortlist(subject, past), ...proven])];
  const estimates = candidates.map((misreading) => estimateOf(subject, misreading, past));
  const judged = candidates
    .filter((_, index) => isNearBest(estimates[index], Math.max(...estimates)))
    .map((misreading) => ({ misreading, proof: proofOf(subject, misreading, past) }));
  const hasProof = judged.some(({ proof }) => proof > 0);
  // One that is not proven itself can still fit better than one that is, and so cast doubt on it.
  for (const { misreading, proof } of judged.filter((some) => hasProof && some.proof !== 0)) {
    const { runs, gain } = mend(subject, misreading);
    const result = withRuns(text, 0, text.length, runs);
    const score = gain - misreading.rarity + (proven.has(misreading) ? PROVEN_BITS : 0);
    const isBetter = score > (accounts.get(result)?.score ?? -Infinity);
    if (runs.length > 0 && isBetter) accounts.set(result, { misreading, runs, proof, score });
  }
  // A text that was garbled twice still reads badly after one step, so rivals are given a second.
  for (const [result, account] of accounts.size > 1 ? accounts : []) {
    if (isOfUtf8(account.misreading))
      account.score += proofOf(new Subject(result), account.misreading, {
        proven: new Set([account.misreading]),
        isMended: true,
      });
  }

  const ranked = [...accounts.values()].sort((a, b) => b.score - a.score);
  const bestProven = ranked.find(({ proof }) => proof > 0);
  if (!bestProven) return { layers: [], isSure: false };
  const layers = ranked.filter(
    ({ score, proof }) =>
      score > bestProven.score + (proof > 0 ? -margins.overRival : margins.overProven),
  );
  const isProven =
    bestProven.proof > (isOfUtf8(bestProven.misreading) ? margins.utf8 : margins.legacy);
  const isSure = isProven && layers.length === 1 && !mayBeSpelling(subject, bestProven);
  return { layers: layers.slice(0, MAX_CHOICES), isSure };
}

/**
 * Latin letters for Latin letters, in what may be a language that has no statistics: one letter
 * among few words, or some words only, though the misreading would have changed others too.
 */
function mayBeSpelling(subject: Subject, { misreading, runs }: Layer): boolean {
  const { text } = subject;
  const isOfLetters = (run: Run): boolean =>
    /^\p{sc=Latin}+$/u.test(text.slice(run.start, run.end) + run.text);
  if (isOfUtf8(misreading) || !runs.every(isOfLetters)) return false;
  const isOneLetter = runs.length === 1 && runs[0].text.length === 1;
  if (isOneLetter && text.replace(/\P{L}/gu, '').length < MIN_LETTERS_OF_LANGUAGE) return true;
  const isLeft = ({ start, length }: Segment): boolean =>
    !runs.some((run) => run.start < start + length && run.end > start);
  return subject.segments(misreading).some((some) => some.mendings.length > 0 && isLeft(some));
}

/** Above 0 if the misreading is worth offering, and just 0 if it mends nothing. */
function proofOf(subject: Subject, misreading: Misreading, past: Past): number {
  if (estimateOf(subject, misreading, past) < -ESTIMATE_SLACK_BITS) return 0;
  const segments = subject.segments(misreading);
  const prices = pricesFor(subject, misreading, past);
  const atStart = prices.atStart - (past.proven.has(misreading) ? PROVEN_BITS : 0);
  const account = judge(segments, { ...prices, atStart });
  return isOfUtf8(misreading) ? account.gain : evidenceFor(subject.text, segments, account);
}

/**
 * A word that could be good text is mended where nothing around it is good. Among both good and
 * garbled words it must also read far better for it, and among good ones alone it stays.
 */
function mend(subject: Subject, misreading: Misreading): { runs: Run[]; gain: number } {
  const { text } = subject;
  const segments = subject.segments(misreading);
  const { chosen, gain } = judge(segments, pricesOfMending(misreading));
  const isGood = (index: number): boolean => !segments[index].isNeutral && !chosen[index];
  const hasGoodWords = segments.some((_, index) => isGood(index));
  const runs = linesOf(text, segments).flatMap((line) => {
    const isGarbled = line.some((index) => chosen[index] && chosen[index].look !== 'innocent');
    if (hasGoodWords && !isGarbled) return [];
    const isMixed = line.some(isGood);
    return line.flatMap((index) => {
      const mending = chosen[index];
      if (!mending) return [];
      const isUnsure =
        isMixed &&
        mending.look === 'innocent' &&
        least(segments[index].costs) - least(mending.costs) < INNOCENT_GAIN_BITS;
      return isUnsure ? [] : mending.runs;
    });
  });
  return { runs: runs.filter((run) => run.text !== text.slice(run.start, run.end)), gain };
}
