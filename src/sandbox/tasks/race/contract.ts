import * as v from 'valibot';
import type { Task } from '../../task.ts';
import { recordingSchema, type Recording } from './recording.ts';
import type { RunSpec } from '../../../race/lab/spec.ts';

export * from '../race-compare/contract.ts';
export * from '../race-sweep/contract.ts';
export { raceLimits } from '../../../race/lab/limits.ts';
export type { Fill, Frame, Layer, Recording, RunEnding, RunHistory } from './recording.ts';
export type { TreeNode } from './recording.ts';
export type * from '../../../race/lab/spec.ts';

/** Makes one run of the race lab, and records each step. */
export const recordTask: Task<RunSpec, never, Recording> = {
  name: 'race',
  event: v.never(),
  result: recordingSchema,
};

// On demand, so that a page that only starts tasks does not carry the file system.

/** The portable readers are our own code, so the page may record them without the sandbox. */
export const loadPortableRecorder = (): Promise<
  typeof import('../../../race/lab/recording/portable.ts')
> => import('../../../race/lab/recording/portable.ts');

export const loadReaderSources = (): Promise<typeof import('./sources.ts')> =>
  import('./sources.ts');
