export type {
  Action,
  AppliedAction,
  PlacedAction,
  SecondProgram,
  SecondResult,
} from '../process/actions/action.ts';
export {
  explore,
  type ExploreOptions,
  type ExploreProgress,
  type ExploreResult,
} from './search/explore/explore.ts';
export type { Check, CheckedResult } from './judge/check.ts';
export type { TreeChange } from './judge/final-tree.ts';
export { isFinding, type OrderName, type Verdict } from './judge/judge.ts';
export type { Cause } from './report/causes.ts';
export type { CallSite, FileDiff, Finding } from './report/finding.ts';
export { assertSafe, formatReport, type ReportOptions } from './report/report.ts';
export { applyAction } from './programs/actor.ts';
export type { FrameMapper, StackFrame } from '../process/frames.ts';
export type { RepeatOptions, RunHooks, RunOptions, RunResult } from './programs/options.ts';
export { replay, type ReplayOptions } from './search/replay.ts';
export type { SweptFunction, SweptRun } from './programs/run-function.ts';
export { runWasi } from '../wasi/run/run-wasi.ts';
export type { Outcome } from './search/sweep/outcomes.ts';
export type { SearchOptions, SearchResult, SweepStop } from './search/search.ts';
export { sweep } from './search/sweep/sweep.ts';
export type * from './search/sweep/types.ts';
