import * as v from 'valibot';
import type { LabAction, Recording, RunSpec, SearchEnd } from '../../../race/lab/index.ts';
import type { SearchEvent, Story, Variant } from '../../../race/lab/index.ts';
import type { Task } from '../../task.ts';
import { recordingSchema, searchEndSchema, searchEventSchema, storySchema } from './schemas.ts';

export { actionSchema } from './schemas.ts';

/** Makes one run of the race lab, and records each step. */
export const recordTask: Task<RunSpec, never, Recording> = {
  name: 'race',
  event: v.never(),
  result: recordingSchema,
};

/** Makes a run once for each variant, and tells each in turn. */
export const compareTask: Task<{ spec: RunSpec; variants: Variant[] }, Story, undefined> = {
  name: 'race-compare',
  event: storySchema,
  result: v.undefined(),
};

/** Sweeps one action over a run, or with none looks for races. */
export const searchTask: Task<{ spec: RunSpec; action: LabAction | null }, SearchEvent, SearchEnd> =
  {
    name: 'race-search',
    event: searchEventSchema,
    result: searchEndSchema,
  };
