import { formatCodePoint } from './notation.ts';

/**
 * Why bytes could not be read, or text could not be written. `unmappable` is a character that the
 * target lacks; `unterminated` and `interior-nul` concern NUL-terminated text.
 */
export type EncodingErrorCause = MalformedCause | 'unmappable' | 'unterminated' | 'interior-nul';

/** Why a run of bytes is not a character. */
export type MalformedCause =
  'cut-short' | 'overlong' | 'surrogate' | 'out-of-range' | 'stray-continuation';

type Details = Pick<EncodingError, 'encoding' | 'offset' | 'length' | 'cause' | 'codePoint'>;

const explanations: Record<EncodingErrorCause, string> = {
  'cut-short': 'the sequence is cut short',
  overlong: 'an overlong form of a shorter sequence',
  surrogate: 'a surrogate is not a character',
  'out-of-range': 'the value is out of range',
  'stray-continuation': 'a stray continuation byte',
  unmappable: 'the encoding lacks this character',
  unterminated: 'there is no NUL terminator',
  'interior-nul': 'a NUL would end the text early',
};

/** Bytes that are not text in an encoding, or a character that an encoding cannot hold. */
export class EncodingError extends Error {
  override readonly name = 'EncodingError';
  /** The name of the encoding that was being read or written. */
  readonly encoding: string;
  /** Where the fault starts: in bytes, or in UTF-16 units if the input was a JavaScript string. */
  readonly offset: number;
  /** The length of the fault, in the same unit as `offset`. */
  readonly length: number;
  /** What is wrong there. */
  override readonly cause: EncodingErrorCause;
  /** The character that could not be written, if that is the fault. */
  readonly codePoint?: number;

  /** @internal */
  constructor({ encoding, offset, length, cause, codePoint }: Details) {
    super(
      codePoint === undefined
        ? `Invalid ${encoding} at byte ${offset}: ${explanations[cause]}.`
        : `Cannot write ${formatCodePoint(codePoint)} at offset ${offset} as ${encoding}: ${explanations[cause]}.`,
    );
    this.encoding = encoding;
    this.offset = offset;
    this.length = length;
    this.cause = cause;
    this.codePoint = codePoint;
  }
}

/** An offset that falls inside a character where a boundary is needed. */
export class BoundaryError extends RangeError {
  override readonly name = 'BoundaryError';
  /** The offset that was asked for. */
  readonly offset: number;
  /** The nearest boundary before it, in the same unit. */
  readonly before: number;
  /** The nearest boundary after it, in the same unit. */
  readonly after: number;

  /** @internal */
  constructor(offset: number, before: number, after: number, unit = 'Byte') {
    super(`${unit} ${offset} is not a character boundary: the nearest are ${before} and ${after}.`);
    this.offset = offset;
    this.before = before;
    this.after = after;
  }
}
