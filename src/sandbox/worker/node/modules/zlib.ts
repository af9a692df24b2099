import { deflateSync, gunzipSync, gzipSync, inflateSync, unzlibSync, zlibSync } from 'fflate';
import { Transform } from 'readable-stream';
import { checkFunction } from '../../../../node/process/index.ts';
import { coded, unsupported } from '../errors.ts';
import { Buffer, bytesOf, type Data } from './buffer.ts';

interface Options {
  level?: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
}
type Convert = (bytes: Uint8Array, options: Options) => Uint8Array;

const conversions: Record<string, Convert> = {
  // With no time in the header, as in Node, so that the same data gives the same file.
  gzip: (bytes, { level }) => gzipSync(bytes, { level, mtime: 0 }),
  gunzip: (bytes) => gunzipSync(bytes),
  deflate: (bytes, { level }) => zlibSync(bytes, { level }),
  inflate: (bytes) => unzlibSync(bytes),
  deflateRaw: (bytes, { level }) => deflateSync(bytes, { level }),
  inflateRaw: (bytes) => inflateSync(bytes),
};

/** The three forms of one conversion, such as `gzipSync`, `gzip` and `createGzip`. */
function formsOf([name, convert]: [string, Convert]): [string, unknown][] {
  function now(data: Data, options: Options = {}): Buffer {
    try {
      return Buffer.from(convert(bytesOf(data), options));
    } catch (error) {
      throw coded('Z_DATA_ERROR', error as Error);
    }
  }

  function later(data: Data, ...rest: unknown[]): void {
    const callback = rest.pop() as (error: Error | null, result?: Buffer) => void;
    checkFunction(callback, 'callback');
    process.nextTick(() => {
      let result;
      try {
        result = now(data, rest[0] as Options);
      } catch (error) {
        return callback(error as Error);
      }
      callback(null, result);
    });
  }

  /** It gives all its output at the end. */
  function createStream(options?: Options): Transform {
    const chunks: Buffer[] = [];
    return new Transform({
      transform(chunk, _encoding, done) {
        chunks.push(chunk);
        done();
      },
      flush: (done) => later(Buffer.concat(chunks), options, done),
    });
  }

  const streamName = `create${name[0].toUpperCase()}${name.slice(1)}`;
  return Object.entries({ [`${name}Sync`]: now, [name]: later, [streamName]: createStream });
}

/** `node:zlib`, for gzip and deflate. */
export const zlib = {
  ...Object.fromEntries(Object.entries(conversions).flatMap(formsOf)),
  constants: { Z_NO_COMPRESSION: 0, Z_BEST_SPEED: 1, Z_BEST_COMPRESSION: 9 },
  ...unsupported('zlib', ['brotliCompressSync', 'brotliDecompressSync', 'createBrotliCompress']),
};
