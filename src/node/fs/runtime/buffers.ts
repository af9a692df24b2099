import { decodeBase64 } from '../../../text/helpers.ts';
import type { Loose, NodeFsOptions } from '../options.ts';
import { codedError } from './errors.ts';
import { pathBytes, pathText } from './paths.ts';

interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const fromCodes = (codes: ArrayLike<number>): string =>
  Array.from(codes, (code) => String.fromCharCode(code)).join('');
const toCodes = (text: string): number[] => text.split('').map((unit) => unit.charCodeAt(0));

const utf8: Codec = { encode: pathBytes, decode: pathText };
const latin1: Codec = { encode: (text) => Uint8Array.from(toCodes(text)), decode: fromCodes };
const utf16le: Codec = {
  encode: (text) => new Uint8Array(Uint16Array.from(toCodes(text)).buffer),
  decode: (bytes) =>
    fromCodes(new Uint16Array(Uint8Array.from(bytes).buffer, 0, bytes.length >> 1)),
};
const base64: Codec = {
  encode(text) {
    const standard = text.split('=')[0].replaceAll('-', '+').replaceAll('_', '/');
    const digits = standard.replace(/[^A-Za-z\d+/]/g, '');
    // One digit alone holds no whole byte.
    return decodeBase64(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  },
  decode: (bytes) => btoa(fromCodes(bytes)),
};

/** Node's encodings, for where there is no `Buffer`. */
const codecs = new Map<string, Codec>(
  Object.entries({
    utf8,
    'utf-8': utf8,
    latin1,
    binary: latin1,
    base64,
    utf16le,
    'utf-16le': utf16le,
    ucs2: utf16le,
    'ucs-2': utf16le,
    ascii: { ...latin1, decode: (bytes) => fromCodes(bytes.map((byte) => byte & 0x7f)) },
    base64url: {
      ...base64,
      decode: (bytes) =>
        base64.decode(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''),
    },
    hex: {
      encode: (text) =>
        Uint8Array.from(text.match(/[\da-f]{2}/giy) ?? [], (pair) => parseInt(pair, 16)),
      decode: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''),
    },
  } satisfies Record<string, Codec>),
);

export function isEncoding(name: unknown): name is string {
  return typeof name === 'string' && (name === 'utf8' || codecs.has(name.toLowerCase()));
}

function codecNamed(name: string): Codec {
  if (isEncoding(name)) return codecs.get(name.toLowerCase())!;
  throw codedError(TypeError, 'ERR_UNKNOWN_ENCODING', `Unknown encoding: ${name}`);
}

/** Stands in for `Buffer` where there is none. */
class PlainBuffer extends Uint8Array<ArrayBufferLike> {
  override toString(encoding = 'utf8', start?: number, end?: number): string {
    return codecNamed(encoding).decode(this.subarray(start, end));
  }
}

const LONG_TEXT_BYTES = 2 ** 16;

function isLongAscii(bytes: Uint8Array): boolean {
  if (bytes.length < LONG_TEXT_BYTES) return false;
  return (globalThis as Loose).process?.getBuiltinModule?.('node:buffer')?.isAscii?.(bytes);
}

/** Makes Buffers, and goes between them and text. */
export class Buffers {
  #found: Loose;

  constructor(private readonly options: NodeFsOptions) {}

  get #class(): Loose {
    return (this.#found ??= this.options.Buffer ?? (globalThis as Loose).Buffer);
  }

  /** The same memory as a Buffer. */
  wrap({ buffer, byteOffset, length }: Uint8Array): PlainBuffer {
    return (
      this.#class?.from(buffer, byteOffset, length) ?? new PlainBuffer(buffer, byteOffset, length)
    );
  }

  /** A Buffer to be filled. As in Node, a small one that is pooled shares its memory with others. */
  allocate(length: number, isPooled = false): Uint8Array {
    const made = isPooled
      ? this.#class?.allocUnsafe?.(length)
      : this.#class?.allocUnsafeSlow?.(length);
    return made ?? this.wrap(new Uint8Array(length));
  }

  encode(text: string, encoding?: string | null): Uint8Array {
    encoding ||= 'utf8';
    return this.#class?.from(text, encoding) ?? codecNamed(encoding).encode(text);
  }

  /** Text, which is UTF-8 by default, or a Buffer if the encoding is `'buffer'`. */
  decode(bytes: Uint8Array, encoding?: string | null): Loose {
    const buffer = this.wrap(bytes);
    if (encoding === 'buffer') return buffer;
    encoding ||= 'utf8';
    // ASCII is also Latin-1, which Node decodes three times as fast.
    return buffer.toString(isLongAscii(bytes) && /^utf-?8$/i.test(encoding) ? 'latin1' : encoding);
  }
}

export function bytesOf(view: ArrayBufferView, offset = 0, length = view.byteLength): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + offset, length);
}

/** Reused memory, for bytes that are decoded or copied at once. Allocating costs more than the read. */
export class Scratch {
  /** The last one that was given back, until the collector takes it. */
  static #spare: WeakRef<Scratch> | undefined;
  readonly #weakly = new WeakRef(this);
  #memory = new ArrayBuffer(0);

  static borrow(): Scratch {
    const scratch = Scratch.#spare?.deref() ?? new Scratch();
    Scratch.#spare = undefined;
    return scratch;
  }

  /** What lies before `start` is kept if the memory has to grow. */
  view(start: number, length: number): Uint8Array {
    if (start + length > this.#memory.byteLength) {
      const larger = new Uint8Array(2 * start + length);
      larger.set(new Uint8Array(this.#memory, 0, start));
      this.#memory = larger.buffer;
    }
    return new Uint8Array(this.#memory, start, length);
  }

  giveBack(): void {
    Scratch.#spare = this.#weakly;
  }
}
