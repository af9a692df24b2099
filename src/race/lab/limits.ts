/** What one run and its recording may hold. `content/limits/race.md` states these to visitors. */
export const raceLimits = {
  /** What a run may grow its tree to. */
  tree: { maxBytes: 256 * 2 ** 20, maxInodes: 200_000 },
  /** A longer run goes on to its end unrecorded. */
  steps: 50_000,
  /** Names, in the starting tree and all that a run adds to it. */
  names: 50_000,
  /** Each look for unsynced data walks the tree. Past this in all, none is marked. */
  namesWalked: 2_000_000,
  /** The directory reads of a run together. Past it, as past `steps`. */
  bufferedBytes: 16 * 2 ** 20,
  records: 200_000,
  outputLength: 200_000,
  actions: 50,
  /** Taking a call's stack costs more than the call, so later steps do without. */
  stepsWithStacks: 5000,
  lineLength: 2000,
  /** Of each difference in an outcome's row. */
  sampledLines: 4,
  sweptPoints: 10_000,
  sweepSeconds: 60,
} as const;

/** Cuts a text to a length, which is that of a line unless given. */
export function toLine(text: string, length: number = raceLimits.lineLength): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}
