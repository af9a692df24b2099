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
export {
  checkRegressions,
  createBaseline,
  parseBaseline,
  type Baseline,
  type Change,
  type RegressionOptions,
  type RegressionReport,
} from './comparison/baseline.ts';
export {
  compare,
  type Comparable,
  type CompareOptions,
  type Comparison,
  type Verdict,
} from './comparison/compare.ts';
export {
  compareSweeps,
  fitSweeps,
  type Standing,
  type Sweep,
  type SweepComparison,
} from './comparison/sweeps.ts';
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
export { summarize, type Interval, type Statistics } from './statistics/summary.ts';
export { Suite } from './suite.ts';
