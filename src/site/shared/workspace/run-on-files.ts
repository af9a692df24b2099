import type { FileSystem } from '../../../fs/index.ts';
import { ChangeReplayer, type Change, type Outcome } from '../../../sandbox/index.ts';
import type { RunListeners, Task } from '../../../sandbox/index.ts';
import { errorMessage } from '../components/error-message.ts';
import type { RunContext } from '../lab/runner.svelte.ts';

/** Runs a task on a snapshot of `fs`, and repeats its changes on `fs` as they arrive. */
export async function runOnFiles<Input, Event extends { type: string }, Result>(
  { sandbox, fs, signal }: Omit<RunContext, 'isLatest'> & { fs: FileSystem },
  task: Task<Input, Event, Result>,
  inputFor: (files: Uint8Array) => Input,
  listeners: RunListeners<Exclude<Event, Change>>,
): Promise<Outcome<Result>> {
  if (signal.aborted) return { status: 'stopped' };
  const replayer = new ChangeReplayer(fs);
  const stop = (): void => sandbox.stop();
  let failure: string | undefined;

  function onEvent(event: Event): void {
    try {
      if (event.type === 'change') replayer.apply(event as Event & Change);
      else listeners.onEvent?.(event as Exclude<Event, Change>);
    } catch (error) {
      failure = errorMessage(error);
      stop();
    }
  }

  signal.addEventListener('abort', stop);
  const outcome = await sandbox.run(task, inputFor(fs.save()), { ...listeners, onEvent });
  signal.removeEventListener('abort', stop);
  replayer.end();
  if (failure === undefined) return outcome;
  return { status: 'failed', error: { name: 'WorkspaceError', message: failure, frames: [] } };
}
