import type { Ending } from '../../process/index.ts';

/**
 * What a run amounts to, beside the orders in which nothing overlaps. The first that fits:
 *
 * - `harmless`: its result is that of one of the orders.
 * - `hang`: it met a limit.
 * - `damage`: a path that every order leaves in place is missing, or holds what none left there.
 * - `silent`: it exited with 0.
 * - `spurious`: it failed, although it succeeds in every order.
 * - `reported`: it failed and said so, or was killed.
 *
 * After a crash that damages nothing, the next start earns it `hang`, `spurious` or `silent` if that
 * never ends, fails or is locked out.
 */
export type Verdict = 'damage' | 'silent' | 'hang' | 'spurious' | 'reported' | 'harmless';

/** The worst first. */
export const verdicts = ['damage', 'silent', 'hang', 'spurious', 'reported', 'harmless'] as const;

/** Whether a verdict is one to act on: anything but `harmless` and `reported`. */
export function isFinding(verdict: Verdict): boolean {
  return verdict !== 'harmless' && verdict !== 'reported';
}

/** The verdict on a run that has nothing to be compared with. */
export function verdictAlone({ exitCode, cutOff }: Ending): Verdict {
  if (cutOff) return 'hang';
  return exitCode === 0 ? 'harmless' : 'reported';
}
