import { result, toText } from './bytes';
import { option } from './process';
import { fd_readdir } from './wasi_snapshot_preview1';

/** A record is the next cookie, the inode, the name's length and the type, and then the name. */
const HEADER = 24;

/** Reads a directory through a buffer of `--buffer=` bytes, leaving out `.` and `..`. */
export class DirReader {
  name: string = '';
  /** 0 where the file system does not tell. */
  kind: i32 = 0;
  /** Why `next` returned false: 0 at the end of the directory. */
  errno: i32 = 0;

  private buffer: Uint8Array = new Uint8Array(max(HEADER, i32.parse(option('buffer', '1024'))));
  private cookie: u64 = 0;
  private position: i32 = 0;
  private end: i32 = 0;

  constructor(public fd: i32) {}

  next(): bool {
    do {
      while (!this.hasWholeRecord()) if (!this.refill()) return false;
      const record = this.buffer.dataStart + this.position;
      this.cookie = load<u64>(record);
      this.kind = load<u8>(record + 20);
      this.name = toText(record + HEADER, load<i32>(record + 16));
      this.position += HEADER + this.name.length;
    } while (this.name === '.' || this.name === '..');
    return true;
  }

  /** A read fills the buffer to its last byte, so the last record may be cut short. */
  private hasWholeRecord(): bool {
    const left = this.end - this.position;
    return left >= HEADER && left >= HEADER + load<i32>(this.buffer.dataStart + this.position + 16);
  }

  private refill(): bool {
    const nothingFitted = this.position === 0 && this.end > 0;
    if (nothingFitted) this.buffer = new Uint8Array(2 * this.buffer.length);
    const buffer = this.buffer;
    this.errno = fd_readdir(this.fd, buffer.dataStart, buffer.length, this.cookie, result);
    this.position = 0;
    this.end = this.errno ? 0 : load<i32>(result);
    return this.end > 0;
  }
}
