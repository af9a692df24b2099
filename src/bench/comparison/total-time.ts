// A median leaves out a cost that comes seldom. Total time has it, and every interruption too.
import { formatTime } from '../format.ts';
import type { CaseResult, TotalTime } from '../result.ts';

type Timed = Pick<CaseResult, 'name' | 'nsPerOp' | 'total'>;

/** How many standard errors make a gap more than chance. */
const SIGNIFICANT_ERRORS = 3;

/** However busy the machine, a factor of 2 is too much to put down to chance. */
const MAX_CHANCE_GAP = Math.LN2;

/** Less hidden time than this can be one or two ordinary interruptions. */
export const TELLING_HIDDEN_MS = 15;

/**
 * Whether `suspect` has rare costs that `other` has not: whether its total time exceeds what its
 * median accounts for by more than the machine's interruptions explain.
 */
function hasRareCosts(suspect: TotalTime, other: TotalTime, ratioOfMedians: number): boolean {
  const gap = Math.log(suspect.nsPerOp / other.nsPerOp / ratioOfMedians);
  if (gap > SIGNIFICANT_ERRORS * Math.hypot(suspect.error, other.error)) return true;
  // A few large costs make the suspect's own error huge. But interruptions hit both cases alike,
  // so the other's error shows how much they can do.
  const chance = Math.min(SIGNIFICANT_ERRORS * Math.SQRT2 * other.error, MAX_CHANCE_GAP);
  return suspect.hiddenMs >= TELLING_HIDDEN_MS && gap > chance;
}

/** The ratio of total times, if rare costs set it apart from that of the medians. */
export function ratioInTotal(
  { total: above }: Timed,
  { total: below }: Timed,
  ratio: number,
): number | undefined {
  if (!above || !below) return undefined;
  const isApart = hasRareCosts(above, below, ratio) || hasRareCosts(below, above, 1 / ratio);
  return isApart ? above.nsPerOp / below.nsPerOp : undefined;
}

/** Gives the medians and the totals side by side. */
export function describeRareCosts(subject: Timed, reference: Timed): string {
  const both = (time: (result: Timed) => number): string =>
    [subject, reference].map((result) => formatTime(time(result))).join(' against ');
  return (
    `No clear winner between ${subject.name} and ${reference.name}: ` +
    `the median call takes ${both(({ nsPerOp }) => nsPerOp)}, ` +
    `but total time, with rare costs, comes to ${both(({ total }) => total!.nsPerOp)} a call`
  );
}
