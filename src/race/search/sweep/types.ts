import type { Action } from '../../../process/index.ts';
import type { Outcome } from './outcomes.ts';
import type { SearchOptions, SearchResult } from '../search.ts';

/** The options of {@link sweep}. */
export interface SweepOptions extends SearchOptions {
  /** What to do before each point in turn. Several actions are done together, in order. */
  readonly action: Action | readonly Action[];
  /** The first point to run, for going on with a sweep that stopped. The default is 0. */
  readonly from?: number;
  /** Called after the undisturbed run, when the points are known. */
  readonly onStart?: (plan: SweepPlan) => void;
  /** Called after each point. */
  readonly onProgress?: (progress: SweepProgress) => void;
}

/** What the undisturbed run showed. */
export interface SweepPlan {
  /** Its result. It has no points. */
  readonly undisturbed: Outcome;
  /** How many file system calls it made. They are the points, numbered from 0. A power cut has one more, after the last. */
  readonly totalPoints: number;
  /** The call at each point as a line of text, as far as the trace and `maxPoints` go. */
  readonly calls: readonly string[];
}

/** The news after one point. */
export interface SweepProgress {
  /** The point that was just covered. */
  readonly point: number;
  /** How many have been covered. */
  readonly runs: number;
  /** How many there are. */
  readonly totalPoints: number;
  /** Where it led. The `points` of this object go on growing. */
  readonly outcome: Outcome;
  /** That outcome's place in the result's `outcomes`. */
  readonly outcomeIndex: number;
}

/** What a sweep found. Plain data, which `structuredClone` and `postMessage` accept. */
export interface SweepResult extends SweepPlan, SearchResult {
  /** How many points were covered, one after another, starting at `from`. Not each needs a run. */
  readonly runs: number;
  /** The distinct results, in the order of their first points. With no runs, the undisturbed one. */
  readonly outcomes: readonly Outcome[];
  /** The points at which the action could not be done, as when its path did not exist. */
  readonly actionErrors: readonly { readonly point: number; readonly error: string }[];
}
