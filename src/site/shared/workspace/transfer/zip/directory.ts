import { HeaderBytes, Signature, UNIX_HOST } from './format.ts';

/** What a zip's central directory claims about one entry. */
export interface ZipEntry {
  readonly name: Uint8Array;
  readonly flags: number;
  readonly method: number;
  readonly dosTime: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
  /** With its kind bits. Zero if the zip was not made on Unix. */
  readonly unixMode: number;
}

const MAX_COMMENT_BYTES = 0xffff;
const ZIP64_FIELD = 1;
const SEE_ZIP64 = 0xffffffff;

export function damaged(reason: string): Error {
  return new Error(`The zip is damaged: ${reason}.`);
}

class Fields {
  readonly #view: DataView;

  constructor(readonly zip: Uint8Array) {
    this.#view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  }

  readonly u16 = (at: number): number => this.#view.getUint16(this.#check(at, 2), true);
  readonly u32 = (at: number): number => this.#view.getUint32(this.#check(at, 4), true);
  readonly u64 = (at: number): number => this.u32(at) + this.u32(at + 4) * 2 ** 32;

  bytes(at: number, length: number): Uint8Array {
    return this.zip.subarray(this.#check(at, length), at + length);
  }

  #check(at: number, length: number): number {
    if (at + length > this.zip.length) throw damaged('it points past its own end');
    return at;
  }
}

export function* listEntries(zip: Uint8Array): Generator<ZipEntry> {
  const fields = new Fields(zip);
  const { u16, u32 } = fields;
  const { start, count } = findDirectory(fields);
  for (let at = start, left = count; left > 0; left--) {
    if (u32(at) !== Signature.central) throw damaged('its list of files is broken');
    const name = fields.bytes(at + HeaderBytes.central, u16(at + 28));
    const extraStart = at + HeaderBytes.central + name.length;
    const extraEnd = extraStart + u16(at + 30);
    const narrow = [u32(at + 24), u32(at + 20), u32(at + 42)];
    const [size, packedSize, local] = widen(fields, narrow, extraStart, extraEnd);
    if (u32(local) !== Signature.local) throw damaged('a file is not where it is listed');
    const dataStart = local + HeaderBytes.local + u16(local + 26) + u16(local + 28);
    yield {
      name,
      flags: u16(at + 8),
      method: u16(at + 10),
      dosTime: u32(at + 12),
      crc: u32(at + 16),
      size,
      packed: fields.bytes(dataStart, packedSize),
      unixMode: zip[at + 5] === UNIX_HOST ? u16(at + 40) : 0,
    };
    at = extraEnd + u16(at + 32);
  }
}

function findDirectory({ zip, u16, u32, u64 }: Fields): { start: number; count: number } {
  const last = zip.length - HeaderBytes.end;
  for (let at = last; at >= Math.max(0, last - MAX_COMMENT_BYTES); at--) {
    if (u32(at) !== Signature.end) continue;
    const locator = at - HeaderBytes.end64Locator;
    if (locator < 0 || u32(locator) !== Signature.end64Locator) {
      return { start: u32(at + 16), count: u16(at + 10) };
    }
    const end64 = u64(locator + 8);
    return { start: u64(end64 + 48), count: u64(end64 + 32) };
  }
  throw new Error('This is not a zip, or its end is missing.');
}

/** Takes the values that are marked as too large for 32 bits from the Zip64 extra field. */
function widen({ u16, u64 }: Fields, values: number[], start: number, end: number): number[] {
  for (let at = start; at + 4 <= end; at += 4 + u16(at + 2)) {
    if (u16(at) !== ZIP64_FIELD) continue;
    let taken = 0;
    return values.map((value) => (value === SEE_ZIP64 ? u64(at + 4 + 8 * taken++) : value));
  }
  return values;
}
