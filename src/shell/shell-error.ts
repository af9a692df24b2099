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
