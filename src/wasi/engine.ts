// What `src/race` builds on. The package's entry is `index.ts`, which also offers what is built there.
export { decodeWasiDirents } from './abi/dirents.ts';
export type { Editor } from './backends/backend.ts';
export * from './guests/guests.ts';
export { compileWasi, type WasiProgram } from './module/compile.ts';
export { meter } from './module/meter.ts';
export { placeFinderOf, type PlaceFinder } from './module/source-places.ts';
export { Budget, checkAmount, mergeLimits, RunEnded } from '../process/budget.ts';
export type { Ending, Usage, WasiLimits } from '../process/budget.ts';
export { NANOSECONDS_PER_MILLISECOND } from '../process/clock.ts';
export { FixedWorld } from '../process/fixed-world.ts';
export { Output } from '../process/output.ts';
export type { Fault, Gate } from './run/dispatch.ts';
export { execute, prepare, type Execution, type Prepared, type Stage } from './run/execute.ts';
export { checkOptions, type PlainPath, type ProcessOptions, type Watchers } from './run/options.ts';
export { formatWasiCall } from './trace/format.ts';
export { bytesHeldBy, TraceLog } from '../process/trace-log.ts';
export type { WasiCall } from './trace/wasi-call.ts';
