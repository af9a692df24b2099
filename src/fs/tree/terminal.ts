/** The other side of a terminal descriptor. Its size is read at each `ioctl`, so it may change. */
export interface Terminal {
  /** The height in lines. */
  readonly rows: number;
  /** The width in cells. */
  readonly columns: number;
  /** Receives a copy of what is written. Without it, output is dropped. */
  write?(bytes: Uint8Array): void;
  /** Puts input in the buffer and returns its length. Without it, input is at its end. */
  read?(buffer: Uint8Array): number;
}
