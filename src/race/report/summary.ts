import { isFinding, verdicts } from '../judge/verdicts.ts';
import type { SearchResult, SweepStop } from '../search/search.ts';
import type { SweepResult } from '../search/sweep/sweep.ts';
import { counted, formatCount } from '../../process/index.ts';

export const stopReasons: Record<SweepStop, string> = {
  signal: 'it was stopped',
  maxPoints: 'it reached its limit of points',
  maxMilliseconds: 'it reached its time limit',
  output: 'its outcomes held too much output',
};

export function describeSweep(
  { totalPoints, runs, outcomes, actionErrors }: Omit<SweepResult, keyof SearchResult>,
  from: number,
  stoppedBy: SweepStop | null,
): string[] {
  const total = counted(totalPoints, 'point');
  const range = runs === 0 ? '' : ` (${from} to ${from + runs - 1})`;
  const why = stoppedBy ? ` before ${stopReasons[stoppedBy]}` : '';
  const sentences = [
    runs === totalPoints
      ? `Covered all ${total}.`
      : `Covered ${formatCount(runs)} of ${total}${range}${why}.`,
  ];
  if (outcomes.some(({ verdict, points }) => isFinding(verdict) && points.length > 0)) {
    const tallies = verdicts.filter(isFinding).flatMap((verdict) => {
      const points = outcomes.flatMap((outcome) =>
        outcome.verdict === verdict ? outcome.points : [],
      );
      return points.length > 0 ? [`${verdict} at ${counted(points.length, 'point')}`] : [];
    });
    sentences.push(`Found ${counted(outcomes.length, 'outcome')}: ${tallies.join(', ')}.`);
  }
  if (actionErrors.length > 0) {
    const where = counted(actionErrors.length, 'point');
    sentences.push(`The action could not be done at ${where}: ${actionErrors[0].error}.`);
  }
  return totalPoints > 0 ? sentences : [];
}

/** The last sentences of a summary, which say what `assertSafe` would. */
export function conclusionOf(
  result: Pick<SearchResult, 'findings' | 'allowances' | 'unproved' | 'warnings'>,
  noun = 'finding',
): string[] {
  const { findings, unproved, allowances, warnings } = result;
  let verdict = `No ${noun}.`;
  if (findings.length > 0) verdict = `Not safe: ${counted(findings.length, noun)}.`;
  else if (unproved.length > 0) verdict = 'Nothing was proved.';
  const allowed = allowances.length > 0 ? [`Allowed for: ${allowances.join(', ')}.`] : [];
  return [...allowed, verdict, ...unproved, ...warnings];
}
