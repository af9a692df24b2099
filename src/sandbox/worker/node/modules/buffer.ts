import buffer from 'buffer';
import { utf8 } from '../../../../text/index.ts';

export const { Buffer } = buffer;

const isBase64Url = (value: unknown): boolean =>
  typeof value === 'string' && value.toLowerCase() === 'base64url';

/** The package reads both alphabets as `base64`, but does not know the second one's name. */
function acceptBase64Url(owner: object, name: string): void {
  const original = Reflect.get(owner, name);
  Reflect.set(owner, name, function (this: unknown, data: unknown, ...rest: unknown[]) {
    return original.call(this, data, ...rest.map((arg) => (isBase64Url(arg) ? 'base64' : arg)));
  });
}
acceptBase64Url(Buffer, 'from');
acceptBase64Url(Buffer, 'byteLength');
acceptBase64Url(Buffer.prototype, 'write');

/** Node takes any `Uint8Array` where the package wants a `Buffer`. */
for (const name of ['copy', 'equals', 'includes', 'indexOf', 'lastIndexOf']) {
  const original = Buffer.prototype[name];
  Buffer.prototype[name] = function (this: Buffer, other: unknown, ...rest: unknown[]) {
    const isPlain = other instanceof Uint8Array && !Buffer.isBuffer(other);
    const view = isPlain ? Buffer.from(other.buffer, other.byteOffset, other.length) : other;
    return original.call(this, view, ...rest);
  };
}

Buffer.prototype[Symbol.for('nodejs.util.inspect.custom')] = function (this: Buffer) {
  const shown = this.toString('hex', 0, buffer.INSPECT_MAX_BYTES).replace(/..(?!$)/g, '$& ');
  const more = this.length - buffer.INSPECT_MAX_BYTES;
  return `<Buffer ${shown}${more > 0 ? ` ... ${more} more byte${more > 1 ? 's' : ''}` : ''}>`;
};

const { isEncoding } = Buffer;
const { toString } = Buffer.prototype;
Object.assign(Buffer, { isEncoding: (name: string) => isBase64Url(name) || isEncoding(name) });

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
Buffer.prototype.toString = function (this: Buffer, encoding = 'utf8', start = 0, end?: number) {
  // The package's own decoder is slow, and counts the U+FFFDs of bad bytes differently from Node's.
  if (/^utf-?8$/i.test(encoding)) {
    return decoder.decode(this.subarray(Math.max(0, start), end && Math.max(0, end)));
  }
  if (!isBase64Url(encoding)) return toString.call(this, encoding, start, end);
  const base64: string = toString.call(this, 'base64', start, end);
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
};

/** What Node's functions take for bytes. */
export type Data = string | ArrayBufferView | ArrayBuffer;

export function bytesOf(data: Data, encoding?: BufferEncoding): Uint8Array {
  if (typeof data === 'string') return Buffer.from(data, encoding);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** `node:buffer`. */
export const bufferModule = {
  ...buffer,
  constants: { MAX_LENGTH: buffer.kMaxLength, MAX_STRING_LENGTH: 2 ** 29 - 24 },
  Blob,
  File,
  atob: (text: string) => atob(text),
  btoa: (text: string) => btoa(text),
  isUtf8: (data: Data) => utf8.isValid(bytesOf(data)),
  isAscii: (data: Data) => bytesOf(data).every((byte) => byte < 0x80),
};
