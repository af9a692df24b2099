// A median leaves out a cost that comes seldom. Total time has it, and every interruption too.
import type { TotalTime } from '../result.ts';

/** How many standard errors make a gap more than chance. */
const SIGNIFICANT_ERRORS = 3;

/** Less hidden time than this can be one or two ordinary interruptions. */
export const TELLING_HIDDEN_MS = 15;

/**
 * Whether `suspect` has rare costs that `other` has not: whether its total time exceeds what its
 * median accounts for by more than the machine's interruptions explain.
 */
export function hasRareCosts(
  suspect: TotalTime,
  other: TotalTime,
  ratioOfMedians: number,
): boolean {
  const gap = Math.log(suspect.nsPerOp / other.nsPerOp / ratioOfMedians);
  if (gap > SIGNIFICANT_ERRORS * Math.hypot(suspect.error, other.error)) return true;
  // A few large costs make the suspect's own error huge. But interruptions hit both cases alike,
  // so the other's error shows how much they can do.
  const chance = SIGNIFICANT_ERRORS * Math.SQRT2 * other.error;
  return suspect.hiddenMs >= TELLING_HIDDEN_MS && gap > chance;
}
