export type {
  Action,
  AppliedAction,
  PlacedAction,
  SecondProgram,
  SecondResult,
} from './actions/action.ts';
export {
  explore,
  type ExploreOptions,
  type ExploreProgress,
  type ExploreResult,
} from './explore/explore.ts';
export type { Check, CheckedResult } from './judge/check.ts';
export type { TreeChange } from './judge/final-tree.ts';
export { isFinding, type OrderName, type Verdict } from './judge/judge.ts';
export type { Cause } from './report/causes.ts';
export type { CallSite, FileDiff, Finding } from './report/finding.ts';
export { assertSafe, formatReport, type ReportOptions } from './report/report.ts';
export { applyAction } from './runs/actor.ts';
export type { FrameMapper, StackFrame } from './runs/frames.ts';
export type { RepeatOptions, RunHooks, RunOptions, RunResult } from './runs/options.ts';
export { replay, type ReplayOptions } from './runs/replay.ts';
export type { SweptFunction, SweptRun } from './runs/run-function.ts';
export { runWasi } from './runs/run-wasi.ts';
export type { Outcome } from './sweep/outcomes.ts';
export type { SearchOptions, SearchResult, SweepStop } from './sweep/search.ts';
export { sweep } from './sweep/sweep.ts';
export type * from './sweep/types.ts';
