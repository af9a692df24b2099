// Puts one step of a run into words.
import { isFault } from '../../../../process/index.ts';
import { describeAction } from '../../../../race/engine.ts';
import type { Recording } from '../../../../sandbox/tasks/race/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import type { Run } from '../runs.ts';
import { isInOtherLanguage } from '../setup/choices.ts';
import { briefEnding } from './story.ts';

interface StepWords {
  name: string;
  result: string;
  /** The whole of it, on one line. */
  line: string;
  look: 'plain' | 'failed' | 'other' | 'action' | 'edge';
}

export function describeStep({ spec, steps, actions, ending }: Run, step: number): StepWords {
  const { kind, name, result, line, failed, lane } = steps[step];
  if (kind === 'call') return { name, result, line, look: failed ? 'failed' : 'plain' };
  if (kind === 'other') return { name, result, line: `[${lane + 1}] ${line}`, look: 'other' };
  if (kind === 'start') return { name: 'start', result: '', line: 'Start', look: 'edge' };
  if (kind === 'end') {
    const how = briefEnding(ending);
    return { name: 'end', result: how, line: `End: ${ending.trap ?? how}`, look: 'edge' };
  }
  const index = actions.findIndex((action) => action.step === step);
  const { verb, object, order } = describeAction(spec.actions[index].action);
  const { error } = actions[index];
  return error
    ? { name: verb, result: 'not done', line: `${order}: not done. ${error}`, look: 'action' }
    : { name: verb, result: object, line: order, look: 'action' };
}

/** What there is to say at the start, at an action and at the end, which have no layers to show. */
export function explainStep({ spec, actions, asides, ending }: Run, step: number): string {
  if (step === 0) {
    const folded = isInOtherLanguage(spec.reader) && asides.filter((one) => one.step === 0).length;
    if (!folded) return 'The program has made no call yet.';
    return `The ${counted(folded, 'call')} before its first step, such as those of its start-up, are folded away. The Calls tab lists them.`;
  }
  const index = actions.findIndex((action) => action.step === step);
  if (index === -1) return `The run is over: ${ending.trap ?? briefEnding(ending)}.`;
  const { action } = spec.actions[index];
  const { error } = actions[index];
  const { order, event } = describeAction(action);
  if (error) return `${order}: this could not be done. ${error}`;
  if ('run' in action) return `Meanwhile ${event}. The program is not told.`;
  if (!isFault(action)) return `${event} by another process. The program is not told.`;
  if ('diskFull' in action) return `${order}. The next write is short, and later ones get ENOSPC.`;
  if (!('powerCut' in action)) return `${order}.`;
  return `${order}. Names stay as they are. Only data that was synced is sure to be there.`;
}

/** Laying out more than this at every step would make scrubbing stutter. */
const MAX_LENGTH_WHILE_STEPPING = 1000;

/** What has been printed after a step, with neighbours of one stream joined. The end has it all. */
export function outputAt(
  { output, lastStep }: Pick<Recording, 'output' | 'lastStep'>,
  step: number,
): { pieces: { text: string; isError: boolean }[]; isTail: boolean } {
  const pieces: { text: string; isError: boolean }[] = [];
  let room = step === lastStep ? Infinity : MAX_LENGTH_WHILE_STEPPING;
  let at = output.findLastIndex((piece) => piece.step <= step);
  for (; at >= 0 && room > 0; at--) {
    const { isError, text } = output[at];
    if (pieces.at(-1)?.isError !== isError) pieces.push({ isError, text: '' });
    pieces.at(-1)!.text = text.slice(Math.max(0, text.length - room)) + pieces.at(-1)!.text;
    room -= text.length;
  }
  return { pieces: pieces.reverse(), isTail: at >= 0 || room < 0 };
}
