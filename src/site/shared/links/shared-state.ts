import { decodeBase64 } from '../../../text/helpers.ts';
import { formatCount } from '../components/counts.ts';
import { parseWithBytes, stringifyWithBytes, toBase64Url } from './json-with-bytes.ts';
import { LinkError } from './link-error.ts';

/** A shared state is `<version>.<base64url of zlib of JSON>`. zlib's checksum catches damage. */
const version = 1;

export const linkLimits = { characters: 1_000_000, unpackedBytes: 8_000_000 } as const;

const tooLong = `over the limit of ${formatCount(linkLimits.characters)} characters`;
const tooLarge = `over the limit of ${linkLimits.unpackedBytes / 1e6} MB`;

export async function encodeSharedState(state: unknown): Promise<string> {
  const json = new TextEncoder().encode(stringifyWithBytes(state));
  if (json.length > linkLimits.unpackedBytes) {
    throw new LinkError(`This is too large for a link: its content is ${tooLarge}.`);
  }
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream('deflate'));
  const encoded = `${version}.${toBase64Url(new Uint8Array(await new Response(packed).arrayBuffer()))}`;
  if (encoded.length > linkLimits.characters) {
    throw new LinkError(`This is too large for a link: the link would be ${tooLong}.`);
  }
  return encoded;
}

export async function decodeSharedState(encoded: string): Promise<unknown> {
  if (encoded.length > linkLimits.characters) throw new LinkError(`This link is ${tooLong}.`);
  const [, linkVersion, payload] = /^(\d+)\.(.*)$/s.exec(encoded) ?? [];
  if (Number(linkVersion) > version) {
    throw new LinkError('This link was made by a newer stdlab. Update this copy to open it.');
  }
  try {
    if (Number(linkVersion) !== version) throw new RangeError('No such version');
    return parseWithBytes(await unpack(decodeBase64(payload)));
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError('This link is damaged. It may have been cut short when it was copied.');
  }
}

async function unpack(packed: Uint8Array): Promise<string> {
  const reader = inSmallChunks(packed).pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > linkLimits.unpackedBytes) {
      await reader.cancel();
      throw new LinkError(`This link is too large: unpacked, it is ${tooLarge}.`);
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

/** A chunk is unpacked whole and can grow a thousandfold, so the cap only holds for small ones. */
function inSmallChunks(bytes: Uint8Array): ReadableStream<BufferSource> {
  const chunkSize = 1024;
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, (at += chunkSize)));
      else controller.close();
    },
  });
}
