import { encodeCodePoints, hasNoLoneSurrogate } from '../bulk/transcode.ts';
import { assertWellFormed, isWellFormed } from '../bulk/validate.ts';
import { canEncode, isCodePoint, type Codec, type KnownCodec } from '../codecs/codec.ts';
import { guardCodec } from '../codecs/custom.ts';
import { utf8Codec } from '../codecs/utf8.ts';
import { toUint8Array, type Bytes } from '../core/bytes.ts';
import { Source, type Format } from '../core/source.ts';
import type { EncodeOptions } from '../core/writer.ts';
import { Builder } from '../operations/rewrite.ts';
import { TextView, validSourceIn, type TextLike, type ValidText } from '../views/text-view.ts';
import { StreamDecoder, type DecoderOptions } from './stream-decoder.ts';

/** A string up to this long is encoded when its bytes are first wanted, which may be never. */
const MAX_WAITING_UNITS = 4096;

/**
 * A way of writing text as bytes, and the maker of views in it.
 *
 * @example
 * ```ts
 * import { utf8 } from 'stdlab/text';
 *
 * const bytes = new Uint8Array([0x68, 0x69, 0xe2, 0x82]);
 * console.log(utf8.isValid(bytes)); // false
 * console.log(`${utf8.lossy(bytes)}`); // hi�
 * console.log(`${utf8.view(bytes.subarray(0, 2))}`); // hi
 * ```
 */
export class Encoding {
  /** The usual name, such as `UTF-8`. */
  readonly name: string;
  /** The size of a code unit in bytes. */
  readonly unitBytes: number;
  readonly #format: Format;
  #scalar: Encoding | undefined;

  /** @internal */
  constructor(codec: KnownCodec, useKernels = true) {
    this.name = codec.name;
    this.unitBytes = codec.unitBytes;
    this.#format = { codec, useKernels };
    this.#scalar = useKernels ? undefined : this;
  }

  /** The same encoding on the plain TypeScript path, to check or measure the SIMD kernels against. */
  get scalar(): Encoding {
    return (this.#scalar ??= new Encoding(this.#format.codec, false));
  }

  /**
   * A view of valid bytes, without a copy.
   *
   * @throws EncodingError with the offset, length and cause of the first bad sequence.
   */
  view(bytes: Bytes): ValidText {
    const source = this.#sourceOf(bytes);
    if (!isWellFormed(source)) assertWellFormed(source, source.bytes.length);
    source.isValid = true;
    return new TextView(this, 'valid', source);
  }

  /** A view of any bytes, without a copy. Each maximal bad subpart reads as U+FFFD. */
  lossy(bytes: Bytes): TextView<'lossy'> {
    return new TextView(this, 'lossy', this.#sourceOf(bytes));
  }

  /** A view of bytes that the caller knows to be valid. If they are not, it reads as `lossy` does. */
  unchecked(bytes: Bytes): TextView<'unchecked'> {
    return new TextView(this, 'unchecked', this.#sourceOf(bytes));
  }

  /**
   * Encodes a JavaScript string, or a view in any encoding.
   *
   * @throws EncodingError for a lone surrogate or another character that this encoding lacks,
   * unless a replacement is asked for.
   */
  from(text: TextLike, options?: EncodeOptions): ValidText {
    const { codec, useKernels } = this.#format;
    const canWait =
      typeof text === 'string' &&
      text.length <= MAX_WAITING_UNITS &&
      codec === utf8Codec &&
      useKernels &&
      hasNoLoneSurrogate(text);
    return new TextView(this, 'valid', canWait ? text : validSourceIn(this.#format, text, options));
  }

  /** Encodes code points. It throws as `from` does, with an index in the list as the offset. */
  fromCodePoints(codePoints: Iterable<number>, options?: EncodeOptions): ValidText {
    const bytes = encodeCodePoints([...codePoints], this.#format.codec, options);
    return new TextView(this, 'valid', new Source(bytes, this.#format, true));
  }

  /** True if the bytes hold no bad sequence. */
  isValid(bytes: Bytes): boolean {
    return isWellFormed(this.#sourceOf(bytes));
  }

  /** True if this encoding has a form for the code point. */
  canEncode(codePoint: number): boolean {
    return isCodePoint(codePoint) && canEncode(this.#format.codec, codePoint);
  }

  /**
   * Puts texts end to end in this encoding. The result is lossy if a part that is already in this
   * encoding is not known to be valid, since its bytes are kept.
   */
  join(
    parts: Iterable<string | ValidText>,
    separator?: TextLike,
    options?: EncodeOptions,
  ): ValidText;
  join(parts: Iterable<TextLike>, separator?: TextLike, options?: EncodeOptions): TextView;
  join(parts: Iterable<TextLike>, separator: TextLike = '', options?: EncodeOptions): TextView {
    const format = this.#format;
    const builder = new Builder(format, 0);
    const between = validSourceIn(format, separator, options);
    let isValid = true;
    let isFirst = true;
    for (const part of parts) {
      const isKept = part instanceof TextView && part.source.codec === format.codec;
      const source = isKept ? part.source : validSourceIn(format, part, options);
      if (!isFirst) builder.append(between);
      builder.append(source);
      isValid &&= source.isValid;
      isFirst = false;
    }
    const joined = new Source(builder.finish(), format, isValid);
    return new TextView(this, isValid ? 'valid' : 'lossy', joined);
  }

  /** A decoder for bytes that arrive in chunks, cut anywhere. */
  decoder(options?: DecoderOptions): StreamDecoder {
    return new StreamDecoder(this.#format, options);
  }

  /** The encoding's name. */
  toString(): string {
    return this.name;
  }

  #sourceOf(bytes: Bytes): Source {
    return new Source(toUint8Array(bytes), this.#format, false);
  }
}

/**
 * Makes an encoding of your own, whose views have every operation.
 *
 * @example
 * ```ts
 * import { decoded, defineEncoding } from 'stdlab/text';
 *
 * const inverted = defineEncoding({
 *   name: 'Inverted Latin-1',
 *   unitBytes: 1,
 *   maxBytes: 1,
 *   decode: (bytes, offset) => decoded(255 - bytes[offset], 1),
 *   encode(codePoint, bytes, offset) {
 *     if (codePoint > 255) return 0;
 *     bytes[offset] = 255 - codePoint;
 *     return 1;
 *   },
 * });
 * console.log(`${inverted.from(' café ').trim().toUpperCase()}`); // CAFÉ
 * ```
 */
export function defineEncoding(codec: Codec): Encoding {
  return new Encoding(guardCodec(codec));
}
