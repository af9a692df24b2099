// From what the visitor has set up to the recording of a run.
import type { Outcome, RunError } from '../../../sandbox/index.ts';
import { loadRecorder, recordTask } from '../../../sandbox/tasks/race/index.ts';
import type { Recording, RunSpec } from '../../../sandbox/tasks/race/index.ts';
import { splitWords } from '../../../shell/index.ts';
import type { RunContext } from '../../shared/lab/runner.svelte.ts';
import { isOwn, isWasi, platforms, policies, traitsOf } from './setup/choices.ts';
import type { Reader, Subject } from './setup/state.ts';

export interface Run extends Recording {
  spec: RunSpec;
}

/** A tree of some hundreds of names, which the page can list between two paints. */
const MAX_TREE_BYTES_IN_PAGE = 48 * 1024;

/** The undisturbed run of a subject. Throws an error for the visitor if its quoting is wrong. */
export function specOf(subject: Subject, snapshot: Uint8Array): RunSpec {
  const { directory, platform, seed, policy, buffer } = subject;
  const reader = readerSpecOf(subject.reader);
  return { snapshot, directory, reader, platform, seed, policy, buffer, actions: [] };
}

function readerSpecOf(reader: Reader): RunSpec['reader'] {
  if (!isOwn(reader)) return reader;
  const name = reader.kind === 'program' ? [reader.name] : [];
  const args = [...name, ...splitWords(reader.args)];
  return { ...reader, args, env: variablesOf(reader.env ?? ''), stdin: reader.stdin ?? '' };
}

/** One `NAME=value` to a line, with the value as it stands. */
export function variablesOf(text: string): Record<string, string> {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '');
  return Object.fromEntries(
    lines.map((line) => {
      const [, name, value] = /^\s*([^=\s]+)=(.*)$/s.exec(line) ?? [];
      if (name === undefined)
        throw new RangeError(`"${line.slice(0, 60)}" is no variable. Write NAME=value.`);
      return [name, value];
    }),
  );
}

/** A row for each policy, if the program has one, and in it each platform that it can run on. */
export function variantsOf(spec: RunSpec, reader: Reader): RunSpec[][] {
  const usable = platforms.filter((platform) => platform !== 'wasmer' || isWasi(reader));
  return (traitsOf(reader).hasPolicy ? policies : [spec.policy]).map((policy) =>
    usable.map((platform) => ({ ...spec, platform, policy })),
  );
}

/** Our own portable readers on a small tree need no sandbox. */
function runsInPage({ reader, actions, snapshot }: RunSpec): boolean {
  const isOurs = reader.kind === 'portable' && !actions.some(({ action }) => 'run' in action);
  return isOurs && snapshot.length <= MAX_TREE_BYTES_IN_PAGE;
}

/** Makes the runs in turn, and hands over each, or why it could not be made. */
export async function recordEach(
  specs: RunSpec[],
  { signal, sandbox }: RunContext,
  take: (made: Run | RunError) => void,
): Promise<Outcome<undefined>> {
  let count = 0;
  const onEvent = (made: Recording | RunError): void => {
    const spec = specs[count++];
    if (spec && !signal.aborted) take('steps' in made ? { ...made, spec } : made);
  };
  if (!specs.every(runsInPage)) return sandbox.run(recordTask, specs, { onEvent });
  const { record } = await loadRecorder();
  for (const spec of specs) {
    if (count > 0) await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted) break;
    onEvent(await record(spec).catch(({ name, message }) => ({ name, message, frames: [] })));
  }
  return { status: 'done', result: undefined };
}

/** The work for a `Runner` that gives all of the runs, or fails with the first that fails. */
export function recordAll(...specs: RunSpec[]): (context: RunContext) => Promise<Outcome<Run[]>> {
  return async (context) => {
    const made: (Run | RunError)[] = [];
    const outcome = await recordEach(specs, context, (one) => made.push(one));
    if (outcome.status !== 'done') return outcome;
    const error = made.find((one): one is RunError => !('steps' in one));
    return error ? { status: 'failed', error } : { status: 'done', result: made as Run[] };
  };
}
