import { replacementCharacter, type Codec } from '../codecs/codec.ts';
import { isSurrogate } from '../codecs/utf16.ts';
import { EncodingError } from '../errors.ts';
import { ByteSink } from './bytes.ts';

/** What to do about a character that the target encoding lacks. */
export interface EncodeOptions {
  /**
   * Written in its place. `true` means U+FFFD, or `?` where that is lacking too. Without this, such
   * a character is an `EncodingError`.
   */
  readonly replacement?: boolean | string;
}

/** Encodes code points at the end of growing bytes. */
export class CodePointWriter extends ByteSink {
  private readonly codec: Codec;
  private readonly replacement: boolean | string;

  constructor(codec: Codec, capacity: number, options?: EncodeOptions) {
    super(capacity + codec.maxBytes);
    this.codec = codec;
    this.replacement = options?.replacement ?? false;
  }

  /** `offset` and `length` place the code point in the input, in case it is an error. */
  write(codePoint: number, offset: number, length: number): void {
    if (this.tryWrite(codePoint)) return;
    const fail = (lacking: number): never => {
      const cause = isSurrogate(lacking) ? 'surrogate' : 'unmappable';
      const encoding = this.codec.name;
      throw new EncodingError({ encoding, offset, length, cause, codePoint: lacking });
    };
    if (typeof this.replacement === 'string') {
      for (const character of this.replacement) {
        if (!this.tryWrite(character.codePointAt(0)!)) fail(character.codePointAt(0)!);
      }
    } else if (!this.replacement || !this.tryWriteReplacement()) {
      fail(codePoint);
    }
  }

  tryWrite(codePoint: number): boolean {
    const written = this.codec.encode(codePoint, this.reserve(this.codec.maxBytes), this.length);
    this.length += written;
    return written > 0;
  }

  tryWriteReplacement(): boolean {
    return this.tryWrite(replacementCharacter) || this.tryWrite(0x3f);
  }
}
