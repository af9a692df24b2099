import * as v from 'valibot';
import { laneIds } from '../../shared/ribbon/selection.ts';
import { encodingNames, type Reading } from '../../../inspect/basics/index.ts';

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
const contentSchema = v.object({ bytes: v.instance(Uint8Array), reading: readingSchema });

/** Bytes, and how they are read. */
export interface Content {
  readonly bytes: Uint8Array;
  readonly reading: Reading;
}

export const textStateSchema = v.object({
  ...contentSchema.entries,
  fileName: v.optional(v.string()),
  notation: v.optional(v.picklist(notations)),
  panel: v.optional(v.picklist(panelIds)),
  selection: v.optional(v.object({ start: count, end: count, lane: v.picklist(laneIds) })),
  cut: v.optional(count),
  /** The text that it is compared with. */
  other: v.optional(contentSchema),
});

export type TextState = Content &
  Omit<v.InferOutput<typeof textStateSchema>, keyof Content | 'other'> & { other?: Content };
