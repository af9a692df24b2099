import type { FileSystem } from '../../fs/index.ts';
import type { Ending, SecondResult } from '../../process/index.ts';
import type { Judgement } from './judge.ts';
import type { Result } from './result.ts';
import { isFinding, type Verdict } from './verdicts.ts';

/** One way that a run ended, as a {@link Check} is shown it. */
export interface CheckedResult extends Ending {
  /** Its standard output. */
  readonly stdout: Uint8Array;
  /** Its standard error. */
  readonly stderr: Uint8Array;
  /** How each process went. With `interleave` the fields above have the first failure, and the output of all. */
  readonly processes: readonly SecondResult[];
  /** A copy of the files that it left. */
  readonly tree: FileSystem;
  /** What the judge would say without the check. */
  readonly verdict: Verdict;
}

/**
 * Your own invariant, which has the last word. Throwing, or returning `false` or a reason, makes the
 * run a finding. Returning `true` clears it. Returning nothing leaves the verdict as it is.
 */
export type Check = (
  result: CheckedResult,
  tree: FileSystem,
) => boolean | string | void | Promise<boolean | string | void>;

/** The judgement as the check leaves it. */
export async function applyCheck(
  check: Check | undefined,
  result: Result,
  judgement: Judgement = { verdict: 'harmless', damaged: [] },
): Promise<Judgement> {
  const { verdict } = judgement;
  const opinion = check && (await opinionOf(check, result, verdict));
  if (typeof opinion === 'string')
    return {
      ...judgement,
      verdict: isFinding(verdict) ? verdict : 'damage',
      checkFailure: opinion,
    };
  if (opinion !== true || !isFinding(verdict)) return judgement;
  return { verdict: result.exitCode === 0 ? 'harmless' : 'reported', damaged: [] };
}

async function opinionOf(check: Check, result: Result, verdict: Verdict): Promise<unknown> {
  const { exitCode, trap, cutOff, stdout, stderr } = result;
  const processes = result.processes.flatMap((one) => one ?? []);
  const tree = result.tree.fs.copy();
  const shown = { exitCode, trap, cutOff, stdout, stderr, processes, tree, verdict };
  try {
    const opinion = await check(shown, tree);
    return opinion === false || opinion === '' ? 'it returned false' : opinion;
  } catch (error) {
    return (error instanceof Error && error.message) || String(error);
  }
}
