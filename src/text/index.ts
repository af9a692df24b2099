export { decoded, malformed, type Codec, type Decoded } from './codecs/codec.ts';
export type { Bytes } from './core/bytes.ts';
export { Cursor } from './core/cursor.ts';
export type { EncodeOptions } from './core/writer.ts';
export { detectBom, type Bom } from './encodings/bom.ts';
export {
  ascii,
  encodings,
  findEncoding,
  latin1,
  utf16be,
  utf16le,
  utf32be,
  utf32le,
  utf8,
  windows1252,
  wtf16,
  wtf8,
} from './encodings/built-in.ts';
export { defineEncoding, Encoding } from './encodings/encoding.ts';
export { nulTerminated, type NulTerminated } from './encodings/nul-terminated.ts';
export { StreamDecoder, type DecoderOptions } from './encodings/stream-decoder.ts';
export {
  BoundaryError,
  EncodingError,
  type EncodingErrorCause,
  type MalformedCause,
} from './errors.ts';
export { hasSimd } from './kernels/kernels.ts';
export type { Limits, Offset, Position } from './operations/positions.ts';
export type { Sequence, WalkOptions } from './operations/walk.ts';
export type { LineOptions, SplitOptions } from './operations/split.ts';
export type { GraphemeDecision } from './segmentation/grapheme-probe.ts';
export type { GraphemeRule } from './segmentation/grapheme-rules.ts';
export { unicodeVersion } from './unicode/tables.ts';
export { TextView } from './views/text-view.ts';
export type {
  NormalForm,
  ReplaceOptions,
  TextLike,
  Validity,
  ValidText,
} from './views/text-view.ts';
