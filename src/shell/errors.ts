import { errnoMessage, errnoName, FsError, type Failure, type Success } from '../fs/index.ts';
import { quoteName } from './names/quote.ts';

/** A fault that the visitor can mend, with the exit status that it gives. */
export class ShellError extends Error {
  constructor(
    message: string,
    readonly status = 1,
  ) {
    super(message);
  }
}

/** A line that doesn't parse, or a command that is called wrongly. */
export class UsageError extends ShellError {
  constructor(message: string) {
    super(message, 2);
  }
}

/** Ends the whole line: Ctrl+C, or too much output. */
export class Interruption extends Error {
  readonly status = 130;
}

/** "data: Directory not empty (ENOTEMPTY)". */
export function errnoError(path: string | undefined, number: number): ShellError {
  const cause = `${errnoMessage(number)} (${errnoName(number)})`;
  return new ShellError(path === undefined ? cause : `${quoteName(path)}: ${cause}`);
}

/** The value of a typed call, or an error about `path`. */
export function must<Value>(result: Success<Value> | Failure, path?: string): Value {
  if (result.ok) return result.value;
  throw errnoError(path, result.number);
}

/** Rethrows a fault of our own. `operand` has the bad bytes that an error's path has lost. */
export function toShellError(error: unknown, operand?: string): ShellError {
  if (error instanceof ShellError) return error;
  if (!(error instanceof FsError)) throw error;
  const { path, newPath, number } = error;
  const exactPath = operand && path.includes('\ufffd') ? operand : path;
  if (newPath === undefined) return errnoError(exactPath, number);
  return new ShellError(`${quoteName(exactPath)} to ${errnoError(newPath, number).message}`);
}
