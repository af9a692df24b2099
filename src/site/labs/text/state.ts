import * as v from 'valibot';
import { bytesSchema } from '../../shared/links/json-with-bytes.ts';
import { laneIds } from '../../shared/ribbon/selection.ts';
import { encodingNames } from '../../../inspect/basics/index.ts';

export const notations = ['text', 'hex', 'escapes'] as const;
export type Notation = (typeof notations)[number];

export const panelIds = ['findings', 'lengths', 'cut', 'forms', 'compare', 'copy'] as const;
export type PanelId = (typeof panelIds)[number];

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const encodingName = v.picklist(encodingNames);
const readingSchema = v.object({
  encoding: encodingName,
  basis: v.picklist(['default', 'bom', 'declared', 'guess', 'binary', 'chosen']),
  candidates: v.optional(v.pipe(v.array(encodingName), v.maxLength(8))),
});
/** Bytes, and how they are read. */
const contentSchema = v.object({ bytes: bytesSchema, reading: readingSchema });
export type Content = v.InferOutput<typeof contentSchema>;

/** What was typed in the Hex or Escapes box in place of some bytes, and cannot be read yet. */
const unparsedSchema = v.object({
  notation: v.picklist(notations),
  start: count,
  length: count,
  text: v.string(),
  error: v.string(),
  isPasted: v.boolean(),
});
export type Unparsed = v.InferOutput<typeof unparsedSchema>;

export const textStateSchema = v.object({
  ...contentSchema.entries,
  fileName: v.optional(v.string()),
  notation: v.optional(v.picklist(notations)),
  panel: v.optional(v.picklist(panelIds)),
  selection: v.optional(v.object({ start: count, end: count, lane: v.picklist(laneIds) })),
  cut: v.optional(count),
  /** The text that it is compared with. */
  other: v.optional(contentSchema),
  unparsed: v.optional(unparsedSchema),
});

export type TextState = v.InferOutput<typeof textStateSchema>;
