import { fromByteString, type ByteString } from './byte-string.ts';
import { encodePath, type Path } from './path.ts';

const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };
/** A byte that needs a look, with the continuation bytes that UTF-8 would expect after it. */
const suspect =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ -[\]-~]/g;
/** Controls, invisible and direction-changing characters, line breaks, and what did not decode. */
const unprintable = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\ufffd]/u;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * A name or path as one line that is safe to print. Control characters, invisible characters and
 * bytes that are not UTF-8 become escapes such as `\n` and `\xe9`, so different names look different.
 */
export function escapeName(name: Path): string {
  return (encodePath(name) ?? '').replace(suspect, (bytes) => {
    const character = decoder.decode(fromByteString(bytes));
    return escapes[bytes] ?? (unprintable.test(character) ? hexEscapes(bytes) : character);
  });
}

export function quote(name: Path): string {
  return `"${escapeName(name).replaceAll('"', '\\"')}"`;
}

function hexEscapes(bytes: ByteString): string {
  return [...bytes]
    .map((byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)
    .join('');
}
