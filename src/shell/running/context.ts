import { errnoMessage, errnoName, FsError, type Failure } from '../../fs/index.ts';
import type { FileSystem, Path, Success } from '../../fs/index.ts';
import { quoteName } from '../names/quote.ts';
import { ShellError } from '../shell-error.ts';
import type { Output } from './output.ts';
import type { Session } from './session.ts';

/** What a command runs with. */
export interface Context {
  readonly session: Session;
  readonly fs: FileSystem;
  /** Undefined unless it comes from a file or a pipe. */
  readonly stdin?: Uint8Array;
  readonly readsPipe?: boolean;
  readonly isInPipeline?: boolean;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly signal: AbortSignal;
  /** Await it in every loop. It throws after Ctrl+C. */
  pause(): Promise<void>;
}

/** "data: Directory not empty (ENOTEMPTY)". */
export function errnoError(path: Path | undefined, number: number): ShellError {
  const cause = `${errnoMessage(number)} (${errnoName(number)})`;
  return new ShellError(path === undefined ? cause : `${quoteName(path)}: ${cause}`);
}

/** The value of a typed call, or an error about `path`. */
export function must<Value>(result: Success<Value> | Failure, path?: Path): Value {
  if (result.ok) return result.value;
  throw errnoError(path, result.number);
}

/** Rethrows whatever is not the visitor's to mend. `operand` has the bytes that an error's path may have lost. */
export function toShellError(error: unknown, operand?: Uint8Array): ShellError {
  if (error instanceof ShellError) return error;
  if (!(error instanceof FsError)) throw error;
  const { path, newPath, number } = error;
  const exactPath = operand && path.includes('\ufffd') ? operand : path;
  if (newPath === undefined) return errnoError(exactPath, number);
  return new ShellError(`${quoteName(exactPath)} to ${errnoError(newPath, number).message}`);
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
