import * as v from 'valibot';
import type { Build } from '../../../languages/types.ts';
import { limits } from '../../limits.ts';
import { bytesUpTo, textUpTo, type BuildInput } from '../../protocol.ts';
import type { Task } from '../../task.ts';

/** Compiles a snippet. None of the visitor's code runs. */
export const buildTask: Task<BuildInput, never, Build> = {
  name: 'build',
  event: v.never(),
  result: v.object({
    program: v.nullable(bytesUpTo(Infinity)),
    messages: textUpTo(limits.outputLength),
    inputs: v.array(v.string()),
  }),
};
