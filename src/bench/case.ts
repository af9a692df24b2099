import type { Budget } from './budgets/budget.ts';
import type { Warning } from './result.ts';

/** What a case receives on each call. Its members can be destructured. */
export interface Iteration<Input = undefined> {
  /** The next of `inputs`, or what `setup` or `setupEach` returned. In a sweep with none, the size. */
  readonly input: Input;
  /** Stops the timer and the counters until `resume`, or until the call ends. */
  readonly pause: () => void;
  /** Starts the timer and the counters again. */
  readonly resume: () => void;
  /** Forgets the time and the counts of this call so far. */
  readonly reset: () => void;
}

/** The code to time. Return what it computes, so that the work is kept. A promise is awaited. */
export type CaseBody<Input = undefined> = (iteration: Iteration<Input>) => unknown;

/** Running totals by name, such as the calls that a file system has served so far. */
export type Counters = Readonly<Record<string, () => number>>;

/** What can be said about a case besides its code. */
export interface CaseOptions<Input = undefined> {
  /** The calls take their input from this list in turn. It takes the place of a set-up. */
  readonly inputs?: ArrayLike<Input>;
  /** Makes the input once, outside the timing and the time budget. */
  readonly setup?: () => Input | Promise<Input>;
  /** Makes a new input before every call, outside the timing but within the time budget. */
  readonly setupEach?: () => Input | Promise<Input>;
  /**
   * Says that the inputs from `setupEach` share nothing. Several are then made ahead and their calls
   * timed together, which gives a figure for calls that are quicker than reading the clock.
   */
  readonly independent?: boolean;
  /** Runs once when the case is done, even if it threw, with the last input. */
  readonly teardown?: (input: Input) => unknown;
  /** The bytes that one call processes, for a throughput in bytes per second. */
  readonly bytes?: number;
  /** The items that one call processes, for a throughput in items per second. */
  readonly items?: number;
  /** Totals to watch. The result says how much each grew per call while the timer ran. */
  readonly counters?: Counters;
  /** Gives variables to watch for changes, besides those of the suite's `watch`. */
  readonly watch?: () => object;
  /** Limits that the case passes or fails. */
  readonly budget?: Budget;
}

/** The options of a sweep over sizes, unlike the `sweep` of `stdlab/race`: those of a case, by size. */
export interface SweepOptions<Input = number> extends Pick<
  CaseOptions<Input>,
  'independent' | 'teardown' | 'counters' | 'watch' | 'budget'
> {
  /** The values of the parameter. Three or more allow a fit; spread them widely. */
  readonly sizes: readonly number[];
  /** Makes the list of inputs for one size. */
  readonly inputs?: (size: number) => ArrayLike<Input>;
  /** Makes the input for one size, once. */
  readonly setup?: (size: number) => Input | Promise<Input>;
  /** Makes a new input for one size before every call. */
  readonly setupEach?: (size: number) => Input | Promise<Input>;
  /** The bytes that one call processes at a size. */
  readonly bytes?: (size: number) => number;
  /** The items that one call processes at a size. */
  readonly items?: (size: number) => number;
}

/** Where a case stands in a sweep. */
export interface SweepPosition {
  /** The name of the sweep. */
  readonly name: string;
  /** The value of the parameter. */
  readonly size: number;
}

export interface Case extends CaseOptions<unknown> {
  readonly name: string;
  readonly body: CaseBody<unknown>;
  readonly sweep?: SweepPosition;
  /** What was wrong with its options. */
  readonly warnings?: readonly Warning[];
}
