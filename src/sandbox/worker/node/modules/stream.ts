import readableStream from 'readable-stream';
import { Buffer } from './buffer.ts';

/** `node:stream`. The package's own export is `Readable`, where Node's is `Stream`. */
export const stream = readableStream.Stream as typeof readableStream;

type Chunks = AsyncIterable<string | Uint8Array>;

async function buffer(source: Chunks): Promise<Buffer<ArrayBuffer>> {
  const chunks = [];
  for await (const chunk of source) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

const text = async (source: Chunks): Promise<string> =>
  new TextDecoder().decode(await buffer(source));

/** `node:stream/consumers`. */
export const streamConsumers = {
  buffer,
  text,
  json: async (source: Chunks) => JSON.parse(await text(source)),
  arrayBuffer: async (source: Chunks) => new Uint8Array(await buffer(source)).buffer,
  blob: async (source: Chunks) => new Blob([await buffer(source)]),
};
