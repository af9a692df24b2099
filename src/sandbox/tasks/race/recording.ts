import * as v from 'valibot';
import { raceLimits } from '../../../race/lab/limits.ts';

export const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const line = v.pipe(v.string(), v.maxLength(raceLimits.lineLength));

const bytes: v.GenericSchema<unknown, Uint8Array> = v.instance(Uint8Array);

export function listOf<Item extends v.GenericSchema>(
  item: Item,
  most: number,
): v.GenericSchema<unknown, v.InferOutput<Item>[]> {
  return v.pipe(v.array(item), v.maxLength(most));
}

/** Cuts a text to fit {@link line}. */
export function toLine(text: string): string {
  const { lineLength } = raceLimits;
  return text.length > lineLength ? `${text.slice(0, lineLength - 1).toWellFormed()}…` : text;
}

const actor = v.picklist(['action', 'reader']);

/** A file or directory through a whole run. Nodes, frames and fills refer to each other by index. */
const treeNodeSchema = v.object({
  kind: v.picklist(['file', 'directory', 'symlink']),
  /** Where it was from each frame on, with its name escaped. Node 0 is the root. */
  places: listOf(v.object({ since: whole, parent: whole, name: line }), raceLimits.steps),
  madeBy: v.nullable(actor),
  removed: v.nullable(v.object({ at: whole, by: actor })),
});

/** One read of a directory. */
const fillSchema = v.object({
  frame: whole,
  directory: whole,
  /** Counts the listings of a run. Within one, each entry should come once. */
  pass: whole,
  format: v.picklist(['linux', 'wasi']),
  bytes: v.pipe(bytes, v.maxLength(raceLimits.bufferedBytes)),
  errno: v.nullable(line),
  /** For each whole record: the node that it named, and the frame at which the reader took it. */
  records: listOf(
    v.object({ node: v.nullable(whole), takenAt: v.nullable(whole) }),
    raceLimits.records,
  ),
});

/** What one layer made of a call. */
const layerSchema = v.object({
  name: v.picklist(['raw', 'typed', 'portable', 'WASI']),
  text: line,
  detail: line,
  state: v.picklist(['ok', 'failed', 'idle']),
});

/** One step: the start, a call, an interference or the end. */
const frameSchema = v.object({
  kind: v.picklist(['start', 'call', 'action', 'end']),
  name: line,
  result: line,
  failed: v.boolean(),
  /** As `strace` would print it. */
  line,
  layers: listOf(layerSchema, 3),
  /** Whether a sweep acts before this call. */
  isPoint: v.boolean(),
  /** The read whose bytes the buffer holds. */
  fill: v.nullable(whole),
  /** The offset of the next unread record, if the reader lets it be seen. */
  cursor: v.nullable(whole),
});

export const endingSchema = v.object({
  exitCode: v.nullable(v.number()),
  trap: v.nullable(line),
  isCutOff: v.boolean(),
});

/** What the marks and the verdict are computed from. */
export const historySchema = v.object({
  nodes: listOf(treeNodeSchema, raceLimits.names),
  fills: listOf(fillSchema, raceLimits.steps),
  /** The directories that the reader set out to list. */
  wanted: listOf(whole, raceLimits.names),
  /** The first so many of the spec’s actions: those whose moment came. */
  actions: listOf(v.object({ frame: whole, error: v.nullable(line) }), raceLimits.actions),
  ending: endingSchema,
  /** What a portable reader threw. */
  thrown: v.nullable(v.object({ code: line, errno: line })),
  /** The last line of standard error. */
  complaint: line,
  lastFrame: whole,
  /** Whether the run went on past what a recording holds. */
  isCut: v.boolean(),
});

export const recordingSchema = v.object({
  ...historySchema.entries,
  frames: listOf(frameSchema, raceLimits.steps + raceLimits.actions + 2),
  /** Calls that are not steps, such as writes to standard output, each after its frame. */
  asides: listOf(v.object({ frame: whole, line }), raceLimits.steps),
  output: listOf(
    v.object({
      frame: whole,
      isError: v.boolean(),
      text: v.pipe(v.string(), v.maxLength(raceLimits.outputLength)),
    }),
    raceLimits.outputLength,
  ),
  isOutputCut: v.boolean(),
});

export type TreeNode = v.InferOutput<typeof treeNodeSchema>;
export type Fill = v.InferOutput<typeof fillSchema>;
export type Layer = v.InferOutput<typeof layerSchema>;
export type Frame = v.InferOutput<typeof frameSchema>;
export type RunEnding = v.InferOutput<typeof endingSchema>;
export type RunHistory = v.InferOutput<typeof historySchema>;
export type Recording = v.InferOutput<typeof recordingSchema>;
