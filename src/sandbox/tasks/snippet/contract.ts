import * as v from 'valibot';
import type { Task } from '../../task.ts';

export interface SnippetInput {
  code: string;
}

/** Runs a snippet of the playground. */
export const snippetTask: Task<SnippetInput, never, undefined> = {
  name: 'snippet',
  event: v.never(),
  result: v.undefined(),
};
