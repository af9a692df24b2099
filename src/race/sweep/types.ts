import type { Action } from '../actions/action.ts';
import type { Outcome } from './outcomes.ts';
import type { RepeatOptions } from './subject.ts';

/** The options of {@link sweep}. Of those for a program, a function uses `fs`, `seed` and `limits`. */
export interface SweepOptions extends RepeatOptions {
  /** What to do before each point in turn. Several actions are done together, in order. */
  readonly action: Action | readonly Action[];
  /** The first point to run, for going on with a sweep that stopped. The default is 0. */
  readonly from?: number;
  /** The most points to run. The default is 10,000, or 10 if the undisturbed run is cut off. */
  readonly maxPoints?: number;
  /** The time after which no further point is begun. The default is 30,000. */
  readonly maxMilliseconds?: number;
  /** Stops the sweep, which then resolves with what it has. */
  readonly signal?: AbortSignal;
  /** Called after the undisturbed run, when the points are known. */
  readonly onStart?: (plan: SweepPlan) => void;
  /** Called after each point. */
  readonly onProgress?: (progress: SweepProgress) => void;
}

/** What the undisturbed run showed. */
export interface SweepPlan {
  /** Its result. It has no points. */
  readonly undisturbed: Outcome;
  /** How many file system calls it made. They are the points, numbered from 0. */
  readonly totalPoints: number;
  /** The call at each point as a line of text, as far as the trace and `maxPoints` go. */
  readonly calls: readonly string[];
}

/** The news after one point. */
export interface SweepProgress {
  /** The point that was just run. */
  readonly point: number;
  /** How many have been run. */
  readonly runs: number;
  /** How many there are. */
  readonly totalPoints: number;
  /** Where it led. The `points` of this object go on growing. */
  readonly outcome: Outcome;
  /** That outcome's place in the result's `outcomes`. */
  readonly outcomeIndex: number;
}

/** Why a sweep ended before its last point. `output` means that its outcomes hold 64 MiB. */
export type SweepStop = 'signal' | 'maxPoints' | 'maxMilliseconds' | 'output';

/** What a sweep found. Plain data, which `structuredClone` and `postMessage` accept. */
export interface SweepResult extends SweepPlan {
  /** How many points were run, one after another, starting at `from`. */
  readonly runs: number;
  /** The distinct results, in the order of their first points. With no runs, the undisturbed one. */
  readonly outcomes: readonly Outcome[];
  /** Null if it reached the last point. */
  readonly stoppedBy: SweepStop | null;
  /** The points at which the action could not be done, as when its path did not exist. */
  readonly actionErrors: readonly { readonly point: number; readonly error: string }[];
  /** What it covered and what it found, in a few sentences. */
  readonly summary: string;
}
