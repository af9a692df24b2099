/** The bytes that a paste spells out. */
export interface Paste {
  /** The bytes themselves, without wrappers, offsets or text columns. */
  readonly bytes: Uint8Array;
  /** What it was taken for, such as `xxd output`, `base64` or `a bytes literal`. */
  readonly notation: string;
  /** The encoding of the bytes, where the paste names it. */
  readonly encoding?: string;
  /** Anything that had to be assumed. */
  readonly note?: string;
}

/**
 * Gives undefined for a paste of another kind, and throws an `InputError` for a broken one of its own.
 * `isBytes` says that it is no plain text. That lets a reader take more, but never read it another way.
 */
export type PasteReader = (source: string, isBytes: boolean) => Paste | undefined;
