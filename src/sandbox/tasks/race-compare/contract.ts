import * as v from 'valibot';
import type { Task } from '../../task.ts';
import { historySchema, line, type RunHistory } from '../race/recording.ts';
import type { Policy, RacePlatform, RunSpec } from '../../../race/lab/spec.ts';

export interface Variant {
  platform: RacePlatform;
  policy: Policy;
}

/** How a variant went, or why it could not be run. */
export type VariantRun = { history: RunHistory } | { problem: string };

/** Makes a run once for each variant, and reports each in turn. */
export const compareTask: Task<{ spec: RunSpec; variants: Variant[] }, VariantRun, undefined> = {
  name: 'race-compare',
  event: v.union([v.object({ history: historySchema }), v.object({ problem: line })]),
  result: v.undefined(),
};
