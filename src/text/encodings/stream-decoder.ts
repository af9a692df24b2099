import { decodeToString } from '../bulk/transcode.ts';
import { assertWellFormed } from '../bulk/validate.ts';
import { causeOf, codePointOf } from '../codecs/codec.ts';
import { isLeadSurrogate } from '../codecs/utf16.ts';
import { concatBytes, toUint8Array, type Bytes } from '../core/bytes.ts';
import { Source, type Format } from '../core/source.ts';

/** How a streaming decoder treats bad bytes. */
export interface DecoderOptions {
  /** Reads each bad sequence as U+FFFD, where the default is to throw. */
  readonly lossy?: boolean;
}

/**
 * Decodes bytes that arrive in chunks. The result does not depend on where they were cut.
 *
 * @example
 * ```ts
 * import { utf8 } from 'stdlab/text';
 *
 * const decoder = utf8.decoder();
 * console.log(decoder.write(new Uint8Array([0xe4, 0xb8])).length); // 0
 * console.log(decoder.write(new Uint8Array([0xad])) + decoder.end()); // 中
 * ```
 */
export class StreamDecoder {
  readonly #format: Format;
  readonly #isLossy: boolean;
  #pending = new Uint8Array(0);
  /** The offset of the pending bytes in the stream. */
  #offset = 0;

  /** @internal */
  constructor(format: Format, options?: DecoderOptions) {
    this.#format = format;
    this.#isLossy = options?.lossy ?? false;
  }

  /**
   * The text that this chunk completes. The chunk's memory may be reused afterwards.
   *
   * @throws EncodingError with an offset from the start of the stream. The decoder is then as it
   * was before the call.
   */
  write(chunk: Bytes): string {
    const bytes = toUint8Array(chunk);
    const all = this.#pending.length > 0 ? concatBytes([this.#pending, bytes]) : bytes;
    const source = new Source(all, this.#format, false);
    return this.#take(source, settledEnd(source));
  }

  /**
   * The text of any bytes held back. The decoder is then ready for another stream.
   *
   * @throws EncodingError if the stream ends inside a character.
   */
  end(): string {
    const source = new Source(this.#pending, this.#format, false);
    try {
      return this.#take(source, source.bytes.length);
    } finally {
      this.#pending = new Uint8Array(0);
      this.#offset = 0;
    }
  }

  #take(source: Source, end: number): string {
    if (!this.#isLossy) assertWellFormed(source, end, this.#offset);
    const text = decodeToString(source, 0, end);
    this.#pending = new Uint8Array(source.bytes.subarray(end));
    this.#offset += end;
    return text;
  }
}

/** The end of what more bytes cannot change: all but a cut sequence, and a lead surrogate before. */
function settledEnd(source: Source): number {
  let end = source.bytes.length;
  if (end > 0 && causeOf(source.read(source.before(end))) === 'cut-short') end = source.before(end);
  if (end > 0 && isLeadSurrogate(codePointOf(source.read(source.before(end))))) {
    end = source.before(end);
  }
  return end;
}
