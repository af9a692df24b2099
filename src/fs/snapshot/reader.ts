import { toByteString, type ByteString } from '../paths/byte-string.ts';
import { isBytes } from '../paths/is-bytes.ts';
import { checksum, CHECKSUM_BYTES, MAGIC, SnapshotError, VERSION } from './format.ts';

/** Reads the parts of a snapshot. Each takes at least a byte, so no count can make a load hang. */
export class Reader {
  private offset = MAGIC.length;
  private lastTime = 0n;
  private readonly end: number;
  private readonly view: DataView;

  constructor(private readonly buffer: Uint8Array) {
    if (!isBytes(buffer)) throw new SnapshotError('A snapshot must be a Uint8Array.');
    if (toByteString(buffer.subarray(0, MAGIC.length)) !== MAGIC) {
      throw new SnapshotError(
        `This is not a saved file system: it does not start with "${MAGIC}".`,
      );
    }
    this.end = buffer.length - CHECKSUM_BYTES;
    this.view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
    const version = this.number('the version');
    if (version !== VERSION) {
      throw new SnapshotError(
        `This snapshot has format version ${version}, and this stdlab reads version ${VERSION}.`,
      );
    }
    if (checksum(buffer.subarray(0, this.end)) !== this.view.getUint32(this.end, true)) {
      throw new SnapshotError('This snapshot is damaged or cut short: its checksum is wrong.');
    }
  }

  invalid(problem: string): SnapshotError {
    return new SnapshotError(`This snapshot is invalid at byte ${this.offset}: ${problem}.`);
  }

  number(what: string, least = 0, most = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 49; scale *= 0x80) {
      const byte = this.buffer[this.take(1)];
      value += (byte & 0x7f) * scale;
      if (byte >= 0x80) continue;
      if (value >= least && value <= most) return value;
      throw this.invalid(`${what} is ${value}, outside ${least} to ${most}`);
    }
    throw this.invalid(`${what} is too large`);
  }

  flag(what: string): boolean {
    return this.number(what, 0, 1) === 1;
  }

  time(): bigint {
    if (this.flag('the mark of a time')) this.lastTime = this.view.getBigInt64(this.take(8), true);
    return this.lastTime;
  }

  /** Not empty, and without a NUL. */
  text(what: string, maxLength: number): ByteString {
    const start = this.take(this.number(`the length of ${what}`, 1, maxLength));
    const text = toByteString(this.buffer, start, this.offset);
    if (text.includes('\0')) throw this.invalid(`${what} holds a NUL`);
    return text;
  }

  bytes(what: string, maxLength: number): Uint8Array {
    const start = this.take(this.number(`the length of ${what}`, 0, maxLength));
    return this.buffer.subarray(start, this.offset);
  }

  finish(): void {
    if (this.offset < this.end) throw this.invalid('there is more after the tree');
  }

  private take(count: number): number {
    if (this.offset + count > this.end) throw this.invalid('it ends too soon');
    this.offset += count;
    return this.offset - count;
  }
}
