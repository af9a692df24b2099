export { blackBox } from './black-box.ts';
export {
  assertBudgets,
  type Budget,
  type BudgetCheck,
  type BudgetReport,
} from './budgets/budget.ts';
export { CountingAllocator } from './budgets/counting-allocator.ts';
export type {
  CaseBody,
  CaseOptions,
  Counters,
  Iteration,
  SweepOptions,
  SweepPosition,
} from './case.ts';
export { createBaseline, parseBaseline, type Baseline } from './comparison/baseline.ts';
export {
  compare,
  type Comparable,
  type CompareOptions,
  type Comparison,
  type Verdict,
} from './comparison/compare.ts';
export {
  checkRegressions,
  type Change,
  type RegressionOptions,
  type RegressionReport,
} from './comparison/regressions.ts';
export { compareSweeps, type Standing, type SweepComparison } from './comparison/by-size.ts';
export { formatRate, formatTime } from './format.ts';
export { currentEnvironment, type Environment } from './host.ts';
export type { Progress, RunOptions } from './options.ts';
export {
  measureScaling,
  type ScalingOptions,
  type ScalingPoint,
  type ScalingResult,
} from './parallel/scaling.ts';
export {
  hasFigure,
  type CaseResult,
  type Estimate,
  type StopReason,
  type TotalTime,
  type Warning,
} from './result.ts';
export {
  fitComplexity,
  type Complexity,
  type ComplexityFit,
  type SizedTime,
} from './statistics/complexity.ts';
export type { Interval } from './statistics/median.ts';
export { summarize, type Statistics } from './statistics/summary.ts';
export { Suite } from './suite.ts';
export { fitSweeps, type Sweep } from './sweeps.ts';
