import { decodeToString } from '../bulk/to-string.ts';
import { encodeString, transcode } from '../bulk/transcode.ts';
import { rangeOf } from '../core/bytes.ts';
import { Source, sourceOfString, type Format } from '../core/source.ts';
import type { EncodeOptions } from '../core/writer.ts';
import type { Encoding } from '../encodings/encoding.ts';
import type { TextView } from './text-view.ts';

/**
 * What is known of a view's bytes. `valid` ones were checked. `lossy` ones may hold bad sequences,
 * each read as U+FFFD. For `unchecked` ones the caller vouches, and nothing was checked.
 */
export type Validity = 'valid' | 'lossy' | 'unchecked';

/** Text as an argument: a JavaScript string, or a view in any encoding. */
export type TextLike = string | TextView;

type ViewConstructor<View> = new (
  encoding: Encoding,
  validity: Validity,
  whole: Source,
  start?: number,
  end?: number,
) => View;

/** The first layer of `TextView`: its bytes, and how one view is made from another. */
export abstract class BaseView<Kind extends Validity> {
  /** The encoding of `bytes`. */
  readonly encoding: Encoding;
  /** Whether the bytes were checked. It is part of the type too, as in `TextView<'valid'>`. */
  readonly validity: Kind;
  // A slice is a range of its parent until more is asked of it, as making a Uint8Array is slow.
  readonly #whole: Source;
  readonly #start: number;
  readonly #end: number;
  #source: Source | undefined;

  /** @internal */
  constructor(
    encoding: Encoding,
    validity: Kind,
    whole: Source,
    start = 0,
    end = whole.bytes.length,
  ) {
    this.encoding = encoding;
    this.validity = validity;
    this.#whole = whole;
    this.#start = start;
    this.#end = end;
    this.#source = end - start === whole.bytes.length ? whole : undefined;
  }

  /** The bytes themselves, not a copy. They must not change while the view is in use. */
  get bytes(): Uint8Array {
    return this.source.bytes;
  }

  /** The number of bytes. There is no `length`, as it would not say what it counts. */
  get byteLength(): number {
    return this.#end - this.#start;
  }

  /** True if there are no bytes. */
  get isEmpty(): boolean {
    return this.#end === this.#start;
  }

  /** Where this slice starts in the bytes of a view that it was cut from. */
  offsetIn(parent: TextView): number {
    const offset = this.bytes.byteOffset - parent.bytes.byteOffset;
    const isInside = offset >= 0 && offset + this.byteLength <= parent.byteLength;
    if (isInside && this.bytes.buffer === parent.bytes.buffer) return offset;
    throw new RangeError('This view is not a slice of the one given.');
  }

  /** The text as a JavaScript string. A BOM is kept, and each bad sequence becomes U+FFFD. */
  toString(): string {
    return decodeToString(this.#whole, this.#start, this.#end);
  }

  /** Makes `JSON.stringify` write the text. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  get source(): Source {
    const whole = this.#whole;
    return (this.#source ??= new Source(
      rangeOf(whole.bytes, this.#start, this.#end),
      whole,
      whole.isValid,
    ));
  }

  /** @internal */
  protected span(start: number, end: number): this {
    const View = this.constructor as ViewConstructor<this>;
    return new View(this.encoding, this.validity, this.source, start, end);
  }

  /** @internal */
  protected withBytes(bytes: Uint8Array): this {
    const View = this.constructor as ViewConstructor<this>;
    const whole = this.#whole;
    return new View(this.encoding, this.validity, new Source(bytes, whole, whole.isValid));
  }
}

export function sourceOf(text: TextLike): Source {
  if (typeof text === 'string') return sourceOfString(text, true);
  if (text instanceof BaseView) return text.source;
  throw new TypeError(`Expected a string or a TextView, but got ${typeof text}.`);
}

/** Text as well-formed bytes of `format`, which are its own if they already are that. */
export function validSourceIn(format: Format, text: TextLike, options?: EncodeOptions): Source {
  if (typeof text === 'string')
    return new Source(encodeString(text, format, options), format, true);
  const source = sourceOf(text);
  const isReady = source.isValid && source.codec === format.codec;
  return new Source(isReady ? source.bytes : transcode(source, format, options), format, true);
}
