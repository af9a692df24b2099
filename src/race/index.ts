export { applyAction } from '../process/index.ts';
export type {
  Action,
  Change,
  Crash,
  AppliedAction,
  PlacedAction,
  SecondProgram,
  SecondResult,
} from '../process/index.ts';
export type { FrameMapper, StackFrame, SweptFunction, SweptRun } from '../process/index.ts';
export { runWasi, type RunHooks, type RunOptions, type RunResult } from '../wasi/index.ts';
export type { AllowanceName } from './judge/allowances.ts';
export type { Check, CheckedResult } from './judge/check.ts';
export type { TreeChange } from './judge/final-tree.ts';
export type { OrderName } from './judge/result.ts';
export { isFinding, type Verdict } from './judge/verdicts.ts';
export type { RepeatOptions } from './programs/program.ts';
export { applyBaseline, createBaseline, parseBaseline } from './report/baseline.ts';
export type { Baseline, BaselineEntry, BaselineResult } from './report/baseline.ts';
export type { Cause } from './report/causes.ts';
export type { CallSite, FileDiff, Finding } from './report/finding.ts';
export { assertSafe, formatReport, type ReportOptions } from './report/report.ts';
export { explore } from './search/explore/explore.ts';
export type { ExploreOptions, ExploreProgress, ExploreResult } from './search/explore/explore.ts';
export { interleave, type InterleaveResult, type Peer } from './search/orders/interleave.ts';
export { replay, type ReplayOptions, type ReplayResult } from './search/replay.ts';
export type { Schedule, Turn } from './search/scheduler/schedule.ts';
export type { SearchOptions, SearchResult, SweepStop } from './search/search.ts';
export type { Outcome } from './search/sweep/outcomes.ts';
export { sweep } from './search/sweep/sweep.ts';
export type { SweepOptions, SweepPlan, SweepProgress, SweepResult } from './search/sweep/sweep.ts';
export type { Threat, ThreatOptions, ThreatStatus } from './search/threats.ts';
