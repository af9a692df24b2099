import type { CallRecord } from '../fs/index.ts';

const MAX_RECORDS = 100_000;
const MAX_BYTES = 32 * 2 ** 20;

/** The bytes of paths and data that a raw record holds. */
export function bytesHeldBy({ args, output }: CallRecord): number {
  let bytes = output?.length ?? 0;
  for (const value of args) if (value instanceof Uint8Array) bytes += value.length;
  return bytes;
}

/** Keeps the start of a trace, up to a number of records and of bytes held. */
export class TraceLog<Entry> {
  readonly records: Entry[] = [];
  #room: number;
  #bytes = 0;

  constructor(enabled: boolean) {
    this.#room = enabled ? MAX_RECORDS : 0;
  }

  get isFull(): boolean {
    return this.#room === 0;
  }

  add(record: Entry, bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes > MAX_BYTES) this.#room = 0;
    if (this.isFull) return;
    this.records.push(record);
    this.#room--;
  }
}
