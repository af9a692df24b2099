/** `content/limits/shell.md` states these to visitors. */
export const shellLimits = {
  /** UTF-16 units in one command line, with its continuations. */
  lineLength: 20_000,
  /** What one command's braces and wildcards may expand to. */
  words: 25_000,
  wordBytes: 4_000_000,
  /** UTF-16 units that one line's commands may print to the terminal. */
  outputLength: 1_000_000,
  /** What one command may write to the next. */
  pipeBytes: 32 * 2 ** 20,
  historyLines: 500,
} as const;

/** Small enough to draw, to keep in a draft and to hand to each run. */
export const workspaceLimits = { maxBytes: 32 * 2 ** 20, maxInodes: 20_000 } as const;
