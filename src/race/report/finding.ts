import type { PlatformName } from '../../fs/index.ts';
import type { Action, Ending, StackFrame } from '../../process/index.ts';
import type { TreeChange } from '../judge/final-tree.ts';
import type { OrderName } from '../judge/result.ts';
import type { Verdict } from '../judge/verdicts.ts';
import type { Schedule } from '../search/scheduler/schedule.ts';
import type { Threat } from '../search/threats.ts';
import type { Cause } from './causes.ts';

/** One file system call, and where the program made it. */
export interface CallSite {
  /** The call and its result, as `strace` would print them. */
  readonly call: string;
  /** The program's own functions, the innermost first. Empty for a module with no name section. */
  readonly frames: readonly StackFrame[];
}

/** How one name differs from the nearer order. */
export interface FileDiff extends TreeChange {
  /** Lines that begin with `-`, `+` or a space, or with `@@` where some are left out. */
  readonly diff: string;
}

/** One fault of a program, shown by one of the runs that it spoils. */
export interface Finding extends Ending {
  /** Its name in a baseline. It is the same after an unrelated edit, and on another machine. */
  readonly id: string;
  /** The call at which the fault lies, or null if it lies at none. */
  readonly site: CallSite | null;
  /** One of `damage`, `silent`, `hang` and `spurious`. */
  readonly verdict: Verdict;
  /** The kind of fault. It is a guess from the action and the call, where the verdict is not. */
  readonly cause: Cause;
  /** Every threat that exposes it. */
  readonly threats: Threat[];
  /** Whether running the program again mends the damage. Such findings come last. */
  readonly isRepaired: boolean;
  /** The cause in words. */
  readonly title: string;
  /** What happened in the run that is shown, in a sentence or two. */
  readonly story: string;
  /** What usually mends it. */
  readonly cure: string;
  /** What was done in that run. Empty if only the platform or the schedule differed. */
  readonly actions: readonly Action[];
  /** The point that the actions came just before, or null if there were none. */
  readonly point: number | null;
  /** Who went when, if the run had an order of its own. */
  readonly schedule: Schedule | null;
  /** Every point at which a run showed this fault, whatever its action. */
  readonly points: number[];
  /** The platform of that run. */
  readonly platform: PlatformName;
  /** Its seed. */
  readonly seed: number;
  /** The call that the action fell after, if any. Calls that have no bearing on it are passed over. */
  readonly before: CallSite | null;
  /** In a run with a schedule: the call of the other process or chain that came in between. */
  readonly meanwhile: CallSite | null;
  /** The call that it fell before, as that went. */
  readonly after: CallSite | null;
  /** The run that the diffs start from: the order most like this run. */
  readonly nearer: OrderName;
  /** How standard output differs, in the form of {@link FileDiff.diff}. Empty if it does not. */
  readonly output: string;
  /** Up to 20 names that differ, damaged ones first. */
  readonly files: readonly FileDiff[];
  /** All of standard error, followed by that of other processes, and of the next start. */
  readonly stderr: string;
  /** Code that makes this run again, given `program` and the search's `options`. */
  readonly replay: string;
}

/** The run that a finding's diffs start from, in words. */
export const nearerTitles: Record<Finding['nearer'], string> = {
  'action first': 'the action, then the program',
  'program first': 'the program, then the action',
  undisturbed: 'the undisturbed run',
  serial: 'one after the other',
};
