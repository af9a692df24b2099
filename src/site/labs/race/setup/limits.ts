/** What a visitor can set. `content/limits/race.md` states these. */
export const setupLimits = {
  entries: 5000,
  bufferBytes: 65_536,
  programBytes: 32 * 2 ** 20,
  codeBytes: 2 ** 20,
} as const;
