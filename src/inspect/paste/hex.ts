import { spacedHex } from '../../text/index.ts';
import { errorAt } from '../input-error.ts';

/** `digits` are pairs of hex digits and nothing else. */
export function bytesOfHex(digits: string): Uint8Array {
  return Uint8Array.from({ length: digits.length / 2 }, (_, index) =>
    parseInt(digits.slice(index * 2, index * 2 + 2), 16),
  );
}

/** What programs print around hex: comments, and the wrappers of SQL, Go and Rust. */
const wrapping = /\/\*[^*]{0,200}\*\/|(?:\/\/|# ).*|\bx(?=['"])|\[\]byte|vec!|&(?=\[)/gim;
/** A colon, a dot or a hyphen only joins two groups. Elsewhere it marks an offset, a fraction or a sign. */
const token =
  /(?:0x|\\x|%|\$|#)((?:(?!0x)[\da-f])+)(?:_?u8)?|([\da-f]+)h?|(?!(?<=[\da-f])[:.-](?:[\da-f]|$))[^\s,;_'"()[\]{}<>]/giu;

/**
 * Bytes from hex in any usual spelling.
 *
 * @throws InputError with the line and column of the first thing that is not hex.
 */
export function parseHex(source: string): Uint8Array {
  let digits = '';
  const bare = source.replace(wrapping, (found) => found.replace(/./g, ' '));
  for (const { 0: found, 1: prefixed, 2: plain, index } of bare.matchAll(token)) {
    const group = prefixed?.length === 1 ? `0${prefixed}` : (prefixed ?? plain);
    if (group === undefined) {
      const hint = /[\\u+]/i.test(found) ? ' For \\u or U+, choose Escapes.' : '';
      const shown = /[!-~]/.test(found) ? `"${found}"` : 'this character';
      throw errorAt(source, index, `${shown} is not a hex digit.${hint}`);
    }
    if (group.length % 2 === 1) {
      throw errorAt(source, index, 'this has an odd number of digits, and a byte takes two.');
    }
    digits += group;
  }
  return bytesOfHex(digits);
}

/** Sixteen bytes to a line. */
export function formatHex(bytes: Uint8Array): string {
  return spacedHex(bytes).replace(/((?:.. ){15}..) /g, '$1\n');
}
