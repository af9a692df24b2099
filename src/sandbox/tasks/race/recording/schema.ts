// A run, step by step. Nodes, steps and fills refer to each other by index.
import * as v from 'valibot';
import { bytes, ending, line, listOf, longText, raceLimits } from '../schemas.ts';
import { scheduleSchema, stack, verdict, whole } from '../schemas.ts';

const { steps } = raceLimits;
const actor = v.picklist(['action', 'program']);
const dataState = v.picklist(['synced', 'unsynced', 'lost']);

/** A file or directory through a whole run. Node 0 is the root. */
const treeNode = v.object({
  kind: v.picklist(['file', 'directory', 'symlink']),
  /** Where it was from each step on, with its name escaped. */
  places: listOf(v.object({ since: whole, parent: whole, name: line }), steps),
  madeBy: v.nullable(actor),
  removed: v.nullable(v.object({ at: whole, by: actor })),
  /** What a file's data was from each step on. It starts synced, and is `lost` by a power cut. */
  data: listOf(v.object({ since: whole, state: dataState }), steps),
});

/** A whole record in a buffer: the node that it named, and the step at which the program took it. */
const record = v.object({ node: v.nullable(whole), takenAt: v.nullable(whole) });

/** One read of a directory. */
const fill = v.object({
  step: whole,
  directory: whole,
  /** Counts the listings of a run. Within one, each entry should come once. */
  pass: whole,
  format: v.picklist(['linux', 'wasi']),
  bytes: v.pipe(bytes, v.maxLength(raceLimits.bufferedBytes)),
  errno: v.nullable(line),
  records: listOf(record, raceLimits.records),
});

/** What one layer made of a call. */
const layer = v.object({
  name: v.picklist(['raw', 'typed', 'portable', 'WASI']),
  state: v.picklist(['ok', 'failed', 'idle']),
  text: line,
  detail: line,
});

/** The start, a call, another process's call, an action or the end. */
const step = v.object({
  kind: v.picklist(['start', 'call', 'other', 'action', 'end']),
  /** For a call: its process or chain, and its turn in the recording's schedule. */
  lane: whole,
  turn: whole,
  name: line,
  result: line,
  failed: v.boolean(),
  /** As `strace` would print it. */
  line,
  layers: listOf(layer, 3),
  /** Only a visitor's program or code has one. */
  stack,
  /** Whether a sweep acts before this call. */
  isPoint: v.boolean(),
  /** The read whose bytes the buffer holds. */
  fill: v.nullable(whole),
  /** The offset of the next unread record, if the program lets it be seen. */
  cursor: v.nullable(whole),
});

export const recordingSchema = v.object({
  steps: listOf(step, steps + raceLimits.actions + 2),
  lastStep: whole,
  /** Whether the run went on past what a recording holds. */
  isCut: v.boolean(),
  /** Calls that are not steps, such as writes to standard output, each after its step. */
  asides: listOf(v.object({ step: whole, line }), steps),
  nodes: listOf(treeNode, raceLimits.names),
  fills: listOf(fill, steps),
  /** The directories that the program set out to list. */
  wanted: listOf(whole, raceLimits.names),
  /** Those of the spec's actions that the run came far enough to meet, in order. */
  actions: listOf(v.object({ step: whole, error: v.nullable(line) }), raceLimits.actions),
  /** Who went when, if there were several processes or chains. */
  schedule: v.nullable(scheduleSchema),
  output: listOf(
    v.object({ step: whole, isError: v.boolean(), text: longText }),
    raceLimits.outputLength,
  ),
  isOutputCut: v.boolean(),
  ending: v.object(ending),
  /** The line of standard error that says why it failed. */
  complaint: line,
  /** What a portable reader threw. */
  thrown: v.optional(v.object({ code: line, errno: v.optional(line) })),
  verdict,
  /** What the run was held to, and how the other processes went. See `follow`. */
  against: v.nullable(v.picklist(['orders', 'serial', 'undisturbed', 'linux'])),
  note: v.optional(line),
  /** The first path that makes it `damage`. */
  damaged: v.optional(line),
  /** The errno of each failed call that was never made good, and that the undisturbed run lacks. */
  ignored: listOf(line, steps),
});

export type Recording = v.InferOutput<typeof recordingSchema>;
export type TreeNode = v.InferOutput<typeof treeNode>;
export type Fill = v.InferOutput<typeof fill>;
export type Layer = v.InferOutput<typeof layer>;
export type Step = v.InferOutput<typeof step>;
