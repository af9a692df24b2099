import { least } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import { judge, pricesOfMending, pricesOfProof, roughGain, type Prices } from './judge.ts';
import { readAsOneOf } from './legacy-doubts.ts';
import {
  isOfUtf8,
  languagesOf,
  misreadings,
  windowsAsLatin1,
  type Misreading,
} from './misreadings.ts';
import { roughGains } from './screen.ts';
import { linesOf, withRuns } from './segments.ts';
import { Subject } from './subject.ts';
import { mayBeMojibake } from './suspicion.ts';
import type { Run } from './undo.ts';

// Finds the last misreading that a text went through.

/** A misreading, and the runs that undoing it changes. */
export interface Layer {
  readonly misreading: Misreading;
  readonly runs: readonly Run[];
}

interface Verdict {
  /** The best first. None if the text seems good. */
  readonly layers: readonly Layer[];
  /** False for a toss-up, whether between the layers or with leaving the text alone. */
  readonly isSure: boolean;
}

/** What is already known of a text. */
interface Past {
  /** The misreadings that it, or text before it, has been through. */
  readonly proven: ReadonlySet<Misreading>;
  /** Whether it is itself the result of undoing one. */
  readonly isMended: boolean;
}

const { margin: margins, proof: proofBits } = weights;
/** A misreading is judged in full if its quick estimate is this near to winning. */
const ESTIMATE_SLACK_BITS = 6;
/** In a longer text the sample is all odd words, and flatters any misreading, so it gets no slack. */
export const LONG_TEXT_LENGTH = 2000;
/** A misreading must explain about this share of what the best one does. */
const RIVAL_SHARE = 0.8;
const ROUGH_SHARE = 0.4;
const RIVAL_SLACK_BITS = 28;
const MIN_LETTERS_OF_LANGUAGE = 24;
const MAX_JUDGED = 6;
const MAX_CHOICES = 3;

/** Mending seldom gives a text that is, by chance, all UTF-8 once more. */
function pricesFor(subject: Subject, misreading: Misreading, past: Past): Prices {
  return pricesOfProof(
    misreading,
    past.isMended && isOfUtf8(misreading) && subject.isAllOf(misreading),
  );
}

/** A quick stand-in for the proof of a misreading, which looks at each word by itself. */
function estimateOf(subject: Subject, misreading: Misreading, past: Past): number {
  const prices = pricesFor(subject, misreading, past);
  const gain = roughGain(subject.segments(misreading), prices, subject.language);
  return gain > 0 ? gain - misreading.rarity : -Infinity;
}

const isNearBest = (estimate: number, best: number): boolean =>
  estimate > best * RIVAL_SHARE - RIVAL_SLACK_BITS;

/** The few misreadings that are worth judging on the whole text. */
function shortlist(subject: Subject, past: Past): Misreading[] {
  const sample = subject.sample();
  const gains = roughGains(sample.text);
  const bar = Math.max(...gains.values()) * ROUGH_SHARE - RIVAL_SLACK_BITS;
  const estimates = misreadings
    .filter((misreading) => gains.get(misreading)! > bar)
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

/** `hints` are tried whether or not the text's oddest words point to them. */
export function findLayer(text: string, past: Past, hints: readonly Misreading[] = []): Verdict {
  const { proven } = past;
  if (!mayBeMojibake(text)) return { layers: [], isSure: false };
  const subject = new Subject(text);
  const accounts = new Map<string, Layer & { words: string[]; proof: number; score: number }>();
  // Trying every misreading takes most of the time, and a long text seldom changes its history.
  const known =
    text.length > LONG_TEXT_LENGTH &&
    [...proven].find((some) => isOfUtf8(some) && subject.isAllOf(some));
  const candidates = known
    ? [known]
    : [...new Set([...shortlist(subject, past), ...proven, ...hints])];
  for (const misreading of candidates) {
    const proof = proofOf(subject, misreading, past);
    if (proof === 0) continue;
    const { runs, words, gain } = mend(subject, misreading);
    const result = withRuns(text, 0, text.length, runs);
    const score = gain - misreading.rarity - (proven.has(misreading) ? proofBits.provenBefore : 0);
    const isBetter = score > (accounts.get(result)?.score ?? -Infinity);
    if (runs.length > 0 && isBetter)
      accounts.set(result, { misreading, runs, words, proof, score });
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
  const layers = ranked.filter(({ score }) => score > ranked[0].score - margins.overRival);
  if (layers.length === 0) return { layers, isSure: false };
  const [best] = layers;
  const isRespelt = isRespelling(text, best);
  const lead = best.proof - marginFor(text, best.misreading, isRespelt);
  if (lead < -margins.tossUp) return { layers: [], isSure: false };
  // One word can be right in one language and garbled in another, as `kontrolê` is.
  const mayBeEither = isRespelt && !/\p{L}\P{L}+\p{L}/u.test(text);
  const tags = languagesOf(best.misreading);
  const readsWell = !tags || readAsOneOf(tags, best.words);
  const isSure = lead > 0 && layers.length === 1 && !mayBeEither && readsWell;
  return { layers: layers.slice(0, MAX_CHOICES), isSure };
}

/** Whether it only puts Latin letters for Latin letters. */
function isRespelling(text: string, { misreading, runs }: Layer): boolean {
  const isOfLetters = (run: Run): boolean =>
    /^\p{sc=Latin}+$/u.test(text.slice(run.start, run.end) + run.text);
  return !isOfUtf8(misreading) && runs.every(isOfLetters);
}

/** Another spelling may be a name or a dialect, and all the more among few words. */
function marginFor(text: string, misreading: Misreading, isRespelt: boolean): number {
  if (isOfUtf8(misreading)) return margins.utf8;
  if (!isRespelt) return margins.legacy;
  const isFew = text.replace(/\P{L}/gu, '').length < MIN_LETTERS_OF_LANGUAGE;
  return isFew ? margins.respellingFewWords : margins.respelling;
}

/** The bits by which a misreading beats leaving the text alone, or 0 if it doesn't. */
function proofOf(subject: Subject, misreading: Misreading, past: Past): number {
  const segments = subject.segments(misreading);
  const prices = pricesFor(subject, misreading, past);
  const atStart = prices.atStart + (past.proven.has(misreading) ? proofBits.provenBefore : 0);
  const { gain, chosen } = judge(segments, { ...prices, atStart });
  return chosen.some(Boolean) ? gain : 0;
}

/**
 * A word that could be good text is mended where nothing around it is good. Among both good and
 * garbled words it must also read far better for it, and among good ones alone it stays.
 */
function mend(
  subject: Subject,
  misreading: Misreading,
): { runs: Run[]; words: string[]; gain: number } {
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
        least(segments[index].costs) - least(mending.costs) < margins.innocentAmongGood;
      return isUnsure ? [] : mending.runs;
    });
  });
  const words = chosen.flatMap((mending) => mending?.text ?? []);
  return { runs: runs.filter((run) => run.text !== text.slice(run.start, run.end)), words, gain };
}
