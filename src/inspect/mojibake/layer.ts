import { codePage } from '../encodings/code-page.ts';
import { least } from '../model/surprise.ts';
import { weights } from '../weights.ts';
import { extentOf, proofOf, type Past } from './judge.ts';
import type { Misreading } from './misreadings.ts';
import { lookOf } from './rules.ts';
import { shortlist } from './screen.ts';
import { readAsOneOf, trialsOf, type Trial } from './segments.ts';
import { mayBeMojibake } from './suspicion.ts';
import { findRuns, withRuns, type Run } from './undo.ts';

// Finds the last misreading that a text went through.

/** A misreading, and the runs that undoing it changes. */
export interface Layer {
  readonly misreading: Misreading;
  readonly runs: readonly Run[];
}

export interface Verdict {
  /** The best first. */
  readonly layers: readonly Layer[];
  /** False for a toss-up, whether between the layers or with leaving the text alone. */
  readonly isSure: boolean;
}

const { margin: margins, proof: proofBits } = weights;
const MIN_LETTERS_OF_LANGUAGE = 24;
const MAX_CHOICES = 3;
const CONTEXT_LENGTH = 40;
const MAX_STRAY_SHARE = 1 / 20;

/** Undefined if the text seems good. `hints` are tried whether or not the text's oddest words point to them. */
export function findLayer(text: string, past: Past, hints: Misreading[] = []): Verdict | undefined {
  const { proven } = past;
  if (!mayBeMojibake(text)) return undefined;
  const trialOf = trialsOf(text);
  const accounts = new Map<string, Layer & { words: string[]; proof: number; score: number }>();
  for (const misreading of new Set([...shortlist(text, past), ...proven, ...hints])) {
    const trial = trialOf(misreading);
    const proof = proofOf(trial, past);
    if (proof === 0) continue;
    const { runs, words, gain } = mend(trial);
    const result = withRuns(text, runs);
    const score = gain - misreading.rarity - (proven.has(misreading) ? proofBits.provenBefore : 0);
    const isBetter = score > (accounts.get(result)?.score ?? -Infinity);
    if (runs.length > 0 && isBetter)
      accounts.set(result, { misreading, runs, words, proof, score });
  }
  // A text that was garbled twice still reads badly after one step, so rivals are given a second.
  for (const [result, account] of accounts.size > 1 ? accounts : []) {
    const { misreading } = account;
    const again = { proven: new Set([misreading]), isMended: true };
    if (misreading.isOfUtf8) account.score += proofOf(trialsOf(result)(misreading), again);
  }

  const ranked = [...accounts.values()].sort((a, b) => b.score - a.score);
  const layers = ranked.filter(({ score }) => score > ranked[0].score - margins.overRival);
  if (layers.length === 0) return undefined;
  const [best] = layers;
  const isOfLetters = (run: Run): boolean =>
    /^\p{sc=Latin}+$/u.test(text.slice(run.start, run.end) + run.text);
  const isRespelt = !best.misreading.isOfUtf8 && best.runs.every(isOfLetters);
  const lead = best.proof - marginFor(text, best.misreading, isRespelt);
  if (lead < -margins.tossUp) return undefined;
  // One word can be right in one language and garbled in another, as `kontrolê` is.
  const mayBeEither = isRespelt && !/\p{L}\P{L}+\p{L}/u.test(text);
  const tags = best.misreading.languages;
  const readsWell = !tags || readAsOneOf(tags, best.words);
  const isSure = lead > 0 && layers.length === 1 && !mayBeEither && readsWell;
  return { layers: layers.slice(0, MAX_CHOICES), isSure };
}

/** Another spelling may be a name or a dialect, and all the more among few words. */
function marginFor(text: string, misreading: Misreading, isRespelt: boolean): number {
  if (misreading.isOfUtf8) return margins.utf8;
  if (!isRespelt) return margins.legacy;
  const isFew = text.replace(/\P{L}/gu, '').length < MIN_LETTERS_OF_LANGUAGE;
  return isFew ? margins.respellingFewWords : margins.respelling;
}

/**
 * A word that could be good text is mended where nothing around it is good. Among both good and
 * garbled words it must also read far better for it, and among good ones alone it stays.
 */
function mend(trial: Trial, isAmongGood = false): { runs: Run[]; words: string[]; gain: number } {
  const { text, segments } = trial;
  const { chosen, gain } = extentOf(trial);
  const isGood = segments.map(({ isNeutral }, index) => !isNeutral && !chosen[index]);
  const hasGoodWords = isAmongGood || isGood.includes(true);
  const runs: Run[] = [];
  for (let [start, end] = [0, 1]; start < segments.length; start = end++) {
    while (end < segments.length && !segments[end - 1].endsLine) end++;
    const line = chosen.slice(start, end);
    if (hasGoodWords && !line.some((mending) => mending && mending.look !== 'innocent')) continue;
    const isMixed = isGood.slice(start, end).includes(true);
    for (const [at, mending] of line.entries()) {
      if (!mending) continue;
      const wordGain = least(segments[start + at].costs) - least(mending.costs);
      if (isMixed && mending.look === 'innocent' && wordGain < margins.innocentAmongGood) continue;
      for (const run of mending.runs)
        if (run.text !== text.slice(run.start, run.end)) runs.push(run);
    }
  }
  return { runs, words: chosen.flatMap((mending) => mending?.text ?? []), gain };
}

/**
 * Undoes a misreading of UTF-8 that the text before went through, and judges only the lines around a
 * run that is not plainly garbled. It gives up on signs of another misreading: a character that is
 * not among those `judged` so far, or many runs that stop short of the end of their word.
 */
export function findKnownLayer(
  text: string,
  misreading: Misreading,
  judged: Set<string>,
): Layer | undefined {
  const plain: Run[] = [];
  // `rest` has the lines in doubt at their own indices, and `between` what is in no run.
  let [rest, strays, between, lastEnd] = ['', 0, '', 0];
  for (const run of findRuns(codePage(misreading.readAs).unread(text), misreading)) {
    const { start, end, sequences } = run;
    between += text.slice(lastEnd, start);
    lastEnd = end;
    const isWhole = !sequences.some(({ isLost, hasSpace }) => isLost || hasSpace);
    const hasStray = text[start - 1] > '\x7f' || text[end] > '\x7f';
    if (isWhole && hasStray) strays++;
    if (isWhole && !hasStray && lookOf('utf8', text, run) === 'garbled') {
      for (let at = start; at < end; at++) if (!judged.has(text[at])) return undefined;
      plain.push(run);
    } else if (end + CONTEXT_LENGTH > rest.length) {
      rest = rest.padEnd(text.lastIndexOf('\n', start - CONTEXT_LENGTH) + 1);
      rest += text.slice(rest.length, text.indexOf('\n', end + CONTEXT_LENGTH) + 1 || undefined);
    }
  }
  if (strays >= plain.length * MAX_STRAY_SHARE) return undefined;
  const { runs } = mend(trialsOf(rest)(misreading), /[^\0-\x7f]/.test(between));
  runs.push(...plain.filter(({ start }) => rest[start] !== text[start]));
  return runs.length > 0 ? { misreading, runs: runs.sort((a, b) => a.start - b.start) } : undefined;
}
