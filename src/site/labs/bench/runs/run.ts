import * as v from 'valibot';
import { warningCodes } from '../../../../bench/helpers.ts';
import { createBaseline, type Baseline } from '../../../../bench/index.ts';
import { boxesSchema, measurementSchema, type MeasuredCase } from '../../../../sandbox/index.ts';
import type { BenchState } from '../state.ts';

/** One press of Run. It is stored, so the schema must go on accepting old ones. */
export const runSchema = v.object({
  id: v.string(),
  /** In milliseconds since 1970. */
  startedAt: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  /** What ran. For boxes, their `Suite` code. */
  code: v.string(),
  boxes: v.optional(boxesSchema),
  /** The change that made the lab run the boxes' set-up before each call, if one did. */
  refreshedAs: v.optional(v.string()),
  /** The warnings that the visitor set aside for this run. */
  overruled: v.optional(v.array(v.picklist(warningCodes))),
  environment: v.object({ runtime: v.string(), platform: v.string(), cores: v.number() }),
  measurements: v.array(measurementSchema),
  /** Whether the tab was out of sight at any moment, when a browser may slow it down. */
  wasHidden: v.boolean(),
  /** Whether later runs of its cases are checked against it. */
  pinned: v.boolean(),
});
export type Run = v.InferOutput<typeof runSchema>;

/** What the editor held. */
export function stateOf({ boxes, code }: Run): BenchState {
  return boxes ?? { code };
}

export function casesOf({ measurements }: Pick<Run, 'measurements'>): MeasuredCase[] {
  return measurements.flatMap((measurement) =>
    measurement.kind === 'suite' ? measurement.cases : [],
  );
}

/** The names of everything that a run measured, with each sweep named once. */
export function namesOf({ measurements }: Run): string[] {
  const names = measurements.flatMap((measurement) =>
    measurement.kind === 'scaling'
      ? [measurement.name]
      : measurement.cases.map(({ name, sweep }) => sweep?.name ?? name),
  );
  return [...new Set(names)];
}

/** Whether the boxes list sizes, and have no use for them. */
export function leftOutSizes(run: Run): boolean {
  const [first] = casesOf(run);
  return !!run.boxes?.sizes?.trim() && !!first && !first.sweep;
}

/** Whether the run ended while a suite was still being measured. */
export function wasCutShort(run: Run): boolean {
  return casesOf(run).some(({ stoppedBy }) => stoppedBy === 'cancelled');
}

export function asBaseline(run: Run, cases = casesOf(run)): Baseline {
  const createdAt = new Date(run.startedAt).toISOString();
  return { ...createBaseline(cases, run.environment), createdAt };
}

const dateAndTime = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'medium',
});

export function whenRun({ startedAt }: Run): string {
  return dateAndTime.format(startedAt);
}
