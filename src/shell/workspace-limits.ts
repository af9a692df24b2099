/** Small enough to draw, to keep in a draft and to hand to each run. See `content/limits/shell.md`. */
export const workspaceLimits = { maxBytes: 32 * 2 ** 20, maxInodes: 20_000 } as const;
