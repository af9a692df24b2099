import * as v from 'valibot';
import type { Action } from '../../../wasi/index.ts';
import type { Task } from '../../task.ts';
import { raceLimits } from '../../../race/lab/limits.ts';
import { line, listOf, whole } from '../race/recording.ts';
import type { RunSpec } from '../../../race/lab/spec.ts';
import { outcomeSchema } from './outcome.ts';

export type { OutcomeKind, SweptOutcome } from './outcome.ts';

const { sweptPoints } = raceLimits;

const eventSchema = v.variant('type', [
  v.object({
    type: v.literal('plan'),
    totalPoints: whole,
    calls: listOf(line, sweptPoints),
    undisturbed: outcomeSchema,
  }),
  v.object({
    type: v.literal('progress'),
    /** The outcomes found since the last event, and each further point's index among all of them. */
    outcomes: listOf(outcomeSchema, sweptPoints),
    points: listOf(whole, sweptPoints),
  }),
]);
export type SweepEvent = v.InferOutput<typeof eventSchema>;

const resultSchema = v.object({
  stoppedBy: v.nullable(v.picklist(['signal', 'maxPoints', 'maxMilliseconds', 'output'])),
  /** How many points the action could not be done at, and why not at the first. */
  failures: v.nullable(v.object({ count: whole, error: line })),
});
export type SweepEnd = v.InferOutput<typeof resultSchema>;

/** Sweeps one action over a run. The spec's own actions play no part. */
export const sweepTask: Task<{ spec: RunSpec; action: Action }, SweepEvent, SweepEnd> = {
  name: 'race-sweep',
  event: eventSchema,
  result: resultSchema,
};
