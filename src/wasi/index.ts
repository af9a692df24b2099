export type { WasiFileType } from './abi/constants.ts';
export { decodeWasiDirents, type WasiDirent } from './abi/dirents.ts';
export type { WasiErrno } from './abi/errno.ts';
export type { WasiCallName } from './abi/signatures.ts';
export * from './guests/guests.ts';
export { compileWasi, type WasiProgram } from './module/compile.ts';
export { WasiModuleError, type WasiModuleProblem } from './module/diagnose.ts';
export type { CutOff, Ending, WasiLimits } from '../process/budget.ts';
export type { PlainPath, ProcessOptions } from './run/options.ts';
export { formatWasiCall } from './trace/format.ts';
export type { WasiCall, WasiValues } from './trace/wasi-call.ts';

// These take actions, so they live in `stdlab/race`.
export { applyAction, replay, runWasi, sweep } from '../race/index.ts';
export type {
  Action,
  AppliedAction,
  Outcome,
  PlacedAction,
  RepeatOptions,
  ReplayOptions,
  RunHooks,
  RunOptions,
  RunResult,
  SweepOptions,
  SweepPlan,
  SweepProgress,
  SweepResult,
  SweepStop,
  SweptFunction,
  TreeChange,
} from '../race/index.ts';
