import * as v from 'valibot';
import type { LabAction, Recording, RunSpec, SearchEnd } from '../../../race/lab/index.ts';
import type { SearchEvent, Variant } from '../../../race/lab/index.ts';
import type { Task } from '../../task.ts';
import { line, recordingSchema, searchEndSchema, searchEventSchema } from './schemas.ts';

export { actionSchema, scheduleSchema } from './schemas.ts';

/** Makes one run of the race lab, and records each step. */
export const recordTask: Task<RunSpec, never, Recording> = {
  name: 'race',
  event: v.never(),
  result: recordingSchema,
};

/** Makes a run once for each variant, and sends each recording, or why it could not be made. */
export const compareTask: Task<
  { spec: RunSpec; variants: Variant[] },
  Recording | string,
  undefined
> = {
  name: 'race-compare',
  event: v.union([recordingSchema, line]),
  result: v.undefined(),
};

/** Sweeps one action over a run, or with none looks for races. */
export const searchTask: Task<{ spec: RunSpec; action: LabAction | null }, SearchEvent, SearchEnd> =
  {
    name: 'race-search',
    event: searchEventSchema,
    result: searchEndSchema,
  };
