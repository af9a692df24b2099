import type { Dir } from '../../fs/index.ts';
import { Interruption, toShellError } from '../errors.ts';
import type { ShellHost } from '../host.ts';
import type { Files } from '../names/files.ts';
import type { Output } from './output.ts';

/** What lasts from one command to the next. */
export interface Session {
  readonly host: ShellHost;
  /** What `opendir` holds, oldest first. */
  readonly held: { readonly dir: Dir; readonly path: string }[];
  previousDirectory?: string;
  lastStatus: number;
}

/** What a command runs with. */
export interface Context {
  readonly session: Session;
  readonly files: Files;
  /** Undefined unless it comes from a file or a pipe. What reads it leaves it empty. */
  stdin?: Uint8Array;
  readonly readsPipe?: boolean;
  readonly isInPipeline?: boolean;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly signal: AbortSignal;
  /** Await it in every loop. It throws after Ctrl+C. */
  pause(): Promise<void>;
}

export function complain({ stderr }: Pick<Context, 'stderr'>, name: string, message: string): void {
  stderr.write(`${stderr.paint('red', `${name}:`)} ${message}\n`);
}

/** Prints a fault of the shell's own, and returns its exit status. */
export function reportError(context: Context, error: unknown): number {
  const { message, status } = toShellError(error);
  complain(context, 'shell', message);
  return status;
}

const SLICE_MILLISECONDS = 15;

/** Makes the function that long work awaits often, so that the page stays alive and Ctrl+C gets in. */
export function createPause(signal: AbortSignal): () => Promise<void> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  return async () => {
    if (performance.now() > sliceEnd) {
      await new Promise((resolve) => setTimeout(resolve));
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    if (signal.aborted) throw new Interruption();
  };
}
