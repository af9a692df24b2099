import { writeByteString, type ByteString } from '../paths/byte-string.ts';
import { resized } from '../tree/contents.ts';
import { checksum, CHECKSUM_BYTES, MAGIC, VERSION } from './format.ts';

/** Writes the parts that a snapshot is made of. */
export class Writer {
  private buffer: Uint8Array = new Uint8Array(1024);
  private length = writeByteString(MAGIC, this.buffer, 0);
  private lastTime = 0n;

  constructor() {
    this.number(VERSION);
  }

  number(value: number): void {
    this.reserve(8);
    for (; value >= 0x80; value = Math.floor(value / 0x80)) {
      this.buffer[this.length++] = 0x80 | (value % 0x80);
    }
    this.buffer[this.length++] = value;
  }

  time(time: bigint): void {
    this.number(time === this.lastTime ? 0 : 1);
    if (time === this.lastTime) return;
    this.reserve(8);
    new DataView(this.buffer.buffer).setBigInt64(this.length, time, true);
    this.length += 8;
    this.lastTime = time;
  }

  text(text: ByteString): void {
    this.number(text.length);
    this.reserve(text.length);
    this.length = writeByteString(text, this.buffer, this.length);
  }

  bytes(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.reserve(CHECKSUM_BYTES);
    const sum = checksum(this.buffer.subarray(0, this.length));
    new DataView(this.buffer.buffer).setUint32(this.length, sum, true);
    return this.buffer.slice(0, this.length + CHECKSUM_BYTES);
  }

  private reserve(count: number): void {
    const needed = this.length + count;
    if (needed > this.buffer.length) this.buffer = resized(this.buffer, Math.ceil(needed * 1.5));
  }
}
