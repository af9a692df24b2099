import * as v from 'valibot';
import { endingSchema, line, listOf, whole } from '../race/recording.ts';

export const MAX_LINES_SHOWN = 4;
const lines = v.object({ count: whole, first: listOf(line, MAX_LINES_SHOWN) });

/** An outcome of a sweep, reduced to how it differs from the undisturbed run. */
export const outcomeSchema = v.object({
  kind: v.picklist(['same', 'dangerous', 'error', 'trap', 'cut-off']),
  ending: endingSchema,
  /** Lines of output that the undisturbed run has and this lacks, and the reverse. */
  lacks: lines,
  adds: lines,
  /** Whether the output has the same lines, but differs all the same. */
  isReordered: v.boolean(),
  /** How the files that it left differ, a phrase for each. */
  files: lines,
});
export type SweptOutcome = v.InferOutput<typeof outcomeSchema>;
export type OutcomeKind = SweptOutcome['kind'];
