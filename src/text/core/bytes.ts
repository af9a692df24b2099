/** Bytes in any of their usual containers. A typed array of wider units is read as its bytes. */
export type Bytes = ArrayBufferView | ArrayBufferLike;

/** The same memory as a `Uint8Array`. Tags stand in for `instanceof`, which fails across realms. */
export function toUint8Array(input: Bytes): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  const kind = Object.prototype.toString.call(input).slice('[object '.length, -1);
  if (kind.endsWith('ArrayBuffer')) return new Uint8Array(input);
  const hint = kind === 'String' ? ' To encode a string, use from().' : '';
  throw new TypeError(`Expected bytes, such as a Uint8Array, but got ${kind}.${hint}`);
}

/** Like `subarray`, but free when it takes everything, and never a subclass such as Node's. */
export function rangeOf(bytes: Uint8Array, start: number, end: number): Uint8Array {
  if (end - start === bytes.length) return bytes;
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
}

/** Bytes that grow at their end. */
export class ByteSink {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes, and returns the array that has it. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const grown = new Uint8Array(Math.max(this.length + count, this.bytes.length * 2));
      grown.set(this.bytes);
      this.bytes = grown;
    }
    return this.bytes;
  }

  append(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const target = this.reserve(end - start);
    // Making a subarray costs more than copying a few bytes one by one.
    if (end - start > 48) target.set(rangeOf(bytes, start, end), this.length);
    else for (let from = start, to = this.length; from < end;) target[to++] = bytes[from++];
    this.length += end - start;
  }

  /** The bytes written, in a buffer of just their size. */
  finish(): Uint8Array {
    return this.length === this.bytes.length ? this.bytes : this.bytes.slice(0, this.length);
  }
}

/** Puts runs of bytes end to end, in a new array. */
export function concatBytes(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Whether two runs of bytes have the same length and values. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** Reads base64 in either alphabet, padded or not. Throws if the text is not base64. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}
