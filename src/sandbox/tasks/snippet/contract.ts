import * as v from 'valibot';
import { bytesUpTo, integerSchema, textUpTo } from '../../protocol.ts';
import type { Task } from '../../task.ts';
import { changeSchema } from '../../mirror/changes.ts';

interface SnippetInput {
  code: string;
  /** The id of one of the `languages`. Without it, the code is TypeScript. */
  lang?: string;
  /** A saved file system, which the snippet sees as `fs`. Without it, that starts empty. */
  files?: Uint8Array;
}

/** How many texts one run can `show`, and how long each can be. */
export const showLimits = { count: 20, bytes: 65_536 } as const;

const shownSchema = v.object({
  type: v.literal('show'),
  bytes: bytesUpTo(showLimits.bytes),
  /** The name of a built-in encoding. */
  encoding: textUpTo(40),
  /** The length before it was cut to the limit. */
  fullLength: integerSchema,
});
export type ShownText = v.InferOutput<typeof shownSchema>;

const eventSchema = v.variant('type', [changeSchema, shownSchema]);
type SnippetEvent = v.InferOutput<typeof eventSchema>;

/** Runs a snippet of the playground. The result is its exit code, unless that is 0. */
export const snippetTask: Task<SnippetInput, SnippetEvent, number | undefined> = {
  name: 'snippet',
  event: eventSchema,
  result: v.optional(integerSchema),
};
