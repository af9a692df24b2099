import * as v from 'valibot';
import { platforms, type PlatformName } from '../../../fs/index.ts';
import { nearerTitles, stopReasons, threats, type LabAction } from '../../../race/engine.ts';
import { runErrorSchema, type RunError } from '../../protocol.ts';
import type { Task } from '../../task.ts';
import { recordingSchema, type Recording } from './recording/schema.ts';
import { actionSchema, ending, line, listOf, longText, raceLimits } from './schemas.ts';
import { scheduleSchema, stack, verdict, whole } from './schemas.ts';
import type { RunSpec } from './spec.ts';

/** Makes each run in turn, and sends its recording, or why it could not be made. */
export const recordTask: Task<RunSpec[], Recording | RunError, undefined> = {
  name: 'race',
  event: v.union([recordingSchema, runErrorSchema]),
  result: v.undefined(),
};

export function keysOf<Key extends string>(table: Record<Key, unknown>): Key[] {
  return Object.keys(table) as Key[];
}

const { sweptPoints } = raceLimits;
const callSite = v.nullable(v.object({ call: line, frames: stack }));
const treeChange = { path: line, change: v.picklist(['missing', 'extra', 'changed']) };

/** The fields of the library's `Finding` that the page shows. */
const finding = v.object({
  verdict,
  title: line,
  story: line,
  cure: line,
  threats: listOf(v.picklist(threats)),
  actions: listOf(actionSchema, raceLimits.actions),
  point: v.nullable(whole),
  points: listOf(whole, sweptPoints),
  schedule: v.nullable(scheduleSchema),
  platform: v.picklist(keysOf<PlatformName>(platforms)),
  seed: v.pipe(v.number(), v.safeInteger()),
  ...v.entriesFromList(['site', 'before', 'meanwhile', 'after'], callSite),
  nearer: v.picklist(keysOf(nearerTitles)),
  files: listOf(v.object({ ...treeChange, diff: longText })),
  ...v.entriesFromList(['output', 'stderr', 'replay'], longText),
});

/** A count of lines, and the first few. */
const sample = v.object({ count: whole, first: listOf(line, raceLimits.sampledLines) });

/** The library's `Outcome`, but for its output, of which a sweep may hold 64 MiB. */
const outcome = v.object({
  verdict,
  ...ending,
  changes: listOf(v.object(treeChange)),
  /** The line of standard error that says why it failed. */
  complaint: line,
  /** Lines of output that the undisturbed run has and this lacks, and the reverse. */
  lacks: sample,
  adds: sample,
});

const searchEvent = v.variant('type', [
  v.object({ type: v.literal('plan'), totalPoints: whole, calls: listOf(line, sweptPoints) }),
  // The outcomes found since the last event, and each further point's index among all of them.
  v.object({
    type: v.literal('points'),
    outcomes: listOf(outcome, sweptPoints),
    points: listOf(whole, sweptPoints),
  }),
  v.object({ type: v.literal('tried'), tried: whole, total: whole }),
  v.object({ type: v.literal('finding'), finding }),
]);

const status = v.picklist(['found', 'survived', 'no-bearing', 'skipped', 'unfinished']);

/** The fields of a `SweepResult` or an `ExploreResult` that the page shows. */
const searchEnd = v.object({
  summary: line,
  unproved: listOf(line),
  stoppedBy: v.nullable(v.picklist(keysOf(stopReasons))),
  findings: listOf(finding),
  threats: v.optional(v.object(v.entriesFromList(threats, status))),
  actionErrors: v.optional(listOf(v.object({ error: line }), sweptPoints)),
});

export type LabFinding = v.InferOutput<typeof finding>;
export type SweptOutcome = v.InferOutput<typeof outcome>;
export type SearchEvent = v.InferOutput<typeof searchEvent>;
export type SearchEnd = v.InferOutput<typeof searchEnd>;

/** Sweeps one action over a run, or with none explores it. The spec's own actions play no part. */
export const searchTask: Task<{ spec: RunSpec; action?: LabAction }, SearchEvent, SearchEnd> = {
  name: 'race-search',
  event: searchEvent,
  result: searchEnd,
};
