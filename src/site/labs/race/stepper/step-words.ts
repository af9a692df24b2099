import { briefEnding } from './story.ts';
import { describeAction } from '../../../../race/lab/index.ts';
import type { Run } from '../runs/runner.svelte.ts';

export interface StepWords {
  name: string;
  result: string;
  /** The whole of it, on one line. */
  line: string;
  look: 'plain' | 'failed' | 'other' | 'action' | 'edge';
}

export function describeStep({ spec, recording }: Run, step: number): StepWords {
  const { kind, name, result, line, failed, lane } = recording.frames[step];
  if (kind === 'call') return { name, result, line, look: failed ? 'failed' : 'plain' };
  if (kind === 'other') return { name, result, line: `[${lane + 1}] ${line}`, look: 'other' };
  if (kind === 'start') return { name: 'start', result: '', line: 'Start', look: 'edge' };
  if (kind === 'end') {
    const how = briefEnding(recording.ending);
    return { name: 'end', result: how, line: `End: ${recording.ending.trap ?? how}`, look: 'edge' };
  }
  const index = recording.actions.findIndex(({ frame }) => frame === step);
  const { verb, object, order } = describeAction(spec.actions[index].action);
  const { error } = recording.actions[index];
  return error
    ? { name: verb, result: 'not done', line: `${order}: not done. ${error}`, look: 'action' }
    : { name: verb, result: object, line: order, look: 'action' };
}
