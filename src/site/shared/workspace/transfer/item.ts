import type { FileSystem } from '../../../../fs/index.ts';
import { describeLimits } from '../limits.ts';

/** One file, folder or link on its way in or out. */
export interface Item {
  /** As its source gave it, so it may be absolute or hold `..`. */
  readonly path: Uint8Array;
  readonly kind: 'file' | 'directory' | 'symlink';
  /** A file's contents, or a link's target. */
  readonly data: Uint8Array;
  /** The permission bits, if the source has any. */
  readonly mode?: number;
  readonly modified?: Date;
}

/** An editor's text, on its way into a zip. */
export interface Unsaved extends Pick<Item, 'path' | 'data'> {
  /** Whether it takes the place of the file at its path, or else goes beside it, with a number. */
  readonly replaces: boolean;
}

/** Counts items before they are read, and throws once they could never fit in `fs`. */
export class Allowance {
  #bytes = 0;
  #count = 0;

  constructor(private readonly fs: FileSystem) {}

  spend(bytes: number): void {
    const { maxBytes, maxInodes } = this.fs.limits;
    this.#bytes += bytes;
    // The root takes one inode.
    if (this.#bytes <= maxBytes && ++this.#count < maxInodes) return;
    throw new Error(`That is over the limit of ${describeLimits(this.fs)}.`);
  }
}
