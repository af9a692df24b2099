import { hmac } from '@noble/hashes/hmac.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { Transform, type TransformCallback } from 'readable-stream';
import { equalBytes } from '../../../../text/helpers.ts';
import { unsupported } from '../errors.ts';
import { Buffer, bytesOf, type Data } from './buffer.ts';

const hashes = new Map<string, CHash>(
  Object.entries({ md5, sha1, sha224, sha256, sha384, sha512 }),
);
/** The most that `getRandomValues` fills at once. */
const MAX_RANDOM_BYTES = 65_536;

interface Digester {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

class Hash extends Transform {
  readonly #digester: Digester;
  #digest: Buffer | undefined;

  constructor(digester: Digester) {
    super();
    this.#digester = digester;
  }

  update(data: Data, encoding?: BufferEncoding): this {
    this.#digester.update(bytesOf(data, encoding));
    return this;
  }

  digest(encoding?: BufferEncoding): Buffer | string {
    this.#digest ??= Buffer.from(this.#digester.digest());
    return encoding ? this.#digest.toString(encoding) : this.#digest;
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.update(chunk);
    done();
  }

  override _flush(done: TransformCallback): void {
    done(null, this.digest());
  }
}

function hashNamed(name: string): CHash {
  const hash = hashes.get(name.toLowerCase().replace('-', ''));
  if (hash) return hash;
  throw new Error(`Digest method not supported. The sandbox has ${[...hashes.keys()].join(', ')}.`);
}

/** The part of `node:crypto` that file code uses: checksums, and random names. */
export function createCrypto({ isSwept }: { isSwept: boolean }): object {
  function randomBytes(size: number, callback?: (error: null, bytes: Buffer) => void): Buffer {
    const bytes = Buffer.alloc(size);
    for (let start = 0; start < size; start += MAX_RANDOM_BYTES) {
      crypto.getRandomValues(bytes.subarray(start, start + MAX_RANDOM_BYTES));
    }
    // A sweep seeds `Math.random`, and its runs must pick the same names.
    if (isSwept) bytes.set(bytes.map(() => Math.random() * 256));
    if (callback) process.nextTick(callback, null, bytes);
    return bytes;
  }

  function randomUUID(): string {
    const bytes = randomBytes(16);
    // Version 4, variant 1.
    bytes[6] = (bytes[6] & 0x0f) | 0x40;
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  }

  return {
    createHash: (name: string) => new Hash(hashNamed(name).create()),
    createHmac: (name: string, key: Data) => new Hash(hmac.create(hashNamed(name), bytesOf(key))),
    hash: (name: string, data: Data, encoding: BufferEncoding = 'hex') =>
      Buffer.from(hashNamed(name)(bytesOf(data))).toString(encoding),
    getHashes: () => [...hashes.keys()],
    timingSafeEqual: (a: Data, b: Data) => equalBytes(bytesOf(a), bytesOf(b)),
    randomBytes,
    randomUUID,
    randomInt(...bounds: number[]) {
      const [min, max] = bounds.length > 1 ? bounds : [0, bounds[0]];
      return min + (randomBytes(6).readUIntBE(0, 6) % (max - min));
    },
    ...unsupported('crypto', ['createCipheriv', 'createDecipheriv', 'createSign', 'createVerify']),
    ...unsupported('crypto', ['generateKeyPairSync', 'pbkdf2', 'pbkdf2Sync']),
    ...unsupported('crypto', ['scrypt', 'scryptSync']),
  };
}
