/** What one run may send to the page. `content/limits.md` states these to visitors. */
export const limits = {
  /** Output past this many UTF-16 units is cut. */
  outputLength: 1_000_000,
  /** Output past this many separate writes is cut. */
  outputWrites: 10_000,
  /** A run that sends more messages than this, of any kind, is ended. */
  messages: 500_000,
  errorMessageLength: 10_000,
  errorFrames: 20,
} as const;
