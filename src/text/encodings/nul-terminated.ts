import { concatBytes, rangeOf, toUint8Array, type Bytes } from '../core/bytes.ts';
import type { EncodeOptions } from '../core/writer.ts';
import { EncodingError } from '../errors.ts';
import type { TextLike, TextView, ValidText } from '../views/text-view.ts';
import type { Encoding } from './encoding.ts';

/**
 * Makes views of text that ends at a NUL, as in C. They are ordinary views of the bytes before it.
 * Bytes without a NUL are an `EncodingError`.
 */
export interface NulTerminated {
  /** A view of the valid bytes before the first NUL. */
  view(bytes: Bytes): ValidText;
  /** A view of any bytes before the first NUL. */
  lossy(bytes: Bytes): TextView<'lossy'>;
  /** A view of the bytes before the first NUL, which the caller knows to be valid. */
  unchecked(bytes: Bytes): TextView<'unchecked'>;
  /** True if there is a NUL, and the bytes before it are valid. */
  isValid(bytes: Bytes): boolean;
  /** The bytes of a text followed by a NUL. A NUL inside the text is an `EncodingError`. */
  encode(text: TextLike, options?: EncodeOptions): Uint8Array;
  /** A view of what `encode` gives, so the NUL follows its bytes in memory. */
  from(text: TextLike, options?: EncodeOptions): ValidText;
}

/**
 * NUL-terminated text in any encoding. The NUL is a whole code unit of zeros.
 *
 * @example
 * ```ts
 * import { nulTerminated, utf16le } from 'stdlab/text';
 *
 * const wide = nulTerminated(utf16le);
 * console.log(wide.encode('hi')); // 68 00 69 00 00 00
 * console.log(`${wide.view(new Uint16Array([0x68, 0x69, 0, 0xffff]))}`); // hi
 * ```
 */
export function nulTerminated(encoding: Encoding): NulTerminated {
  const { name, unitBytes } = encoding;

  const beforeNul = (input: Bytes): Uint8Array => {
    const bytes = toUint8Array(input);
    const end = findNul(bytes, unitBytes);
    if (end >= 0) return rangeOf(bytes, 0, end);
    const offset = bytes.length;
    throw new EncodingError({ encoding: name, offset, length: 0, cause: 'unterminated' });
  };

  const encode = (text: TextLike, options?: EncodeOptions): Uint8Array => {
    const { bytes } = encoding.from(text, options);
    const offset = findNul(bytes, unitBytes);
    if (offset >= 0) {
      throw new EncodingError({ encoding: name, offset, length: unitBytes, cause: 'interior-nul' });
    }
    return concatBytes([bytes, new Uint8Array(unitBytes)]);
  };

  return {
    view: (bytes) => encoding.view(beforeNul(bytes)),
    lossy: (bytes) => encoding.lossy(beforeNul(bytes)),
    unchecked: (bytes) => encoding.unchecked(beforeNul(bytes)),
    isValid: (bytes) =>
      findNul(toUint8Array(bytes), unitBytes) >= 0 && encoding.isValid(beforeNul(bytes)),
    encode,
    from: (text, options) => encoding.view(beforeNul(encode(text, options))),
  };
}

function findNul(bytes: Uint8Array, unitBytes: number): number {
  if (unitBytes === 1) return bytes.indexOf(0);
  for (let start = 0; start + unitBytes <= bytes.length; start += unitBytes) {
    let zeros = 0;
    while (zeros < unitBytes && bytes[start + zeros] === 0) zeros++;
    if (zeros === unitBytes) return start;
  }
  return -1;
}
