// What other folders may use: `stdlab/text`, and helpers that the package does not export.
export * from './public.ts';
export { concatBytes, decodeBase64, equalBytes } from './core/bytes.ts';
export { singleByteEncoding } from './encodings/built-in.ts';
export { causeLabels, formatCodePoint, hex, spacedHex } from './notation.ts';
