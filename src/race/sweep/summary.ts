import type { SweepResult, SweepStop } from './types.ts';

const reasons: Record<SweepStop, string> = {
  signal: 'it was stopped',
  maxPoints: 'it reached its limit of points',
  maxMilliseconds: 'it reached its time limit',
  output: 'its outcomes held too much output',
};

function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function summarize(result: Omit<SweepResult, 'summary'>, from: number): string {
  const { undisturbed, totalPoints, runs, outcomes, stoppedBy, actionErrors } = result;
  const sentences = undisturbed.cutOff ? [`The undisturbed run was ${undisturbed.trap}.`] : [];
  if (totalPoints === 0)
    return [...sentences, 'There are no file system calls to sweep.'].join(' ');

  const total = count(totalPoints, 'point');
  const range = runs === 0 ? '' : ` (${from} to ${from + runs - 1})`;
  const why = stoppedBy ? ` before ${reasons[stoppedBy]}` : '';
  sentences.push(
    runs === totalPoints
      ? `Covered all ${total}.`
      : `Covered ${runs.toLocaleString('en-US')} of ${total}${range}${why}.`,
  );
  if (runs === 0) return sentences.join(' ');

  const dangerous = outcomes.flatMap((outcome) => (outcome.dangerous ? outcome.points : []));
  const silent = dangerous.length > 0 ? count(dangerous.length, 'point') : 'no point';
  sentences.push(
    `Found ${count(outcomes.length, 'outcome')}, with exit 0 and a different result at ${silent}.`,
  );
  if (actionErrors.length > 0) {
    const where = count(actionErrors.length, 'point');
    sentences.push(`The action could not be done at ${where}: ${actionErrors[0].error}`);
  }
  return sentences.join(' ');
}
