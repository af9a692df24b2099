import * as v from 'valibot';
import type { Build } from '../../../languages/types.ts';
import { limits } from '../../limits.ts';
import type { Task } from '../../task.ts';

export interface BuildInput {
  language: string;
  code: string;
  /** A saved file system, which holds whatever the code includes. */
  files: Uint8Array;
}

/** Compiles a snippet. None of the visitor's code runs. */
export const buildTask: Task<BuildInput, never, Build> = {
  name: 'build',
  event: v.never(),
  result: v.object({
    program: v.nullable(v.instance(Uint8Array)),
    messages: v.pipe(v.string(), v.maxLength(limits.outputLength)),
    inputs: v.array(v.string()),
  }),
};
