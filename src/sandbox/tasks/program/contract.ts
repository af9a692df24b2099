import * as v from 'valibot';
import { bytesUpTo, integerSchema, streamSchema, textUpTo } from '../../protocol.ts';
import type { Stream, Task } from '../../task.ts';
import { changeLimits, changeSchema } from '../../mirror/changes.ts';

export interface ProgramInput {
  /** A module, the name of a bundled one, the path of a script for Node, or a language's command. */
  program: Uint8Array<ArrayBuffer> | string | { script: string } | { language: string };
  args: string[];
  stdin: Uint8Array;
  /** A saved file system, and the working directory in it. */
  files: Uint8Array;
  directory: Uint8Array;
  /** Whether to print each call on standard error. */
  traced: boolean;
  /** Streams that go to a file, and so come as events, with their exact bytes. */
  redirected: Record<Stream, boolean>;
}

const eventSchema = v.variant('type', [
  changeSchema,
  v.object({
    type: v.literal('redirected'),
    stream: streamSchema,
    bytes: bytesUpTo(changeLimits.bytes),
  }),
]);

const endingSchema = v.object({
  exitCode: v.nullable(integerSchema),
  trap: v.nullable(textUpTo(1000)),
});
export type Ending = v.InferOutput<typeof endingSchema>;

/** Runs a WASI program or a Node script for the shell. */
export const programTask: Task<ProgramInput, v.InferOutput<typeof eventSchema>, Ending> = {
  name: 'program',
  event: eventSchema,
  result: endingSchema,
};
