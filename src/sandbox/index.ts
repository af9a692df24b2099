export { onlyTextAndColour } from './host/output-filter.ts';
export type { Outcome, RunListeners } from './host/run.ts';
export { Sandbox } from './host/sandbox.ts';
export type { Language, Problem } from '../languages/types.ts';
export { changesFiles, type Change } from './mirror/changes.ts';
export { ChangeReplayer } from './mirror/replay.ts';
export { formatFrame, type RunError } from './protocol.ts';
export type { Stream, Task } from './task.ts';

export * from './tasks/bench/contract.ts';
export * from './tasks/program/contract.ts';
export * from './tasks/snippet/contract.ts';
