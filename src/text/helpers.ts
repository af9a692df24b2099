// What other folders use, beyond what the package offers.
export { concatBytes, decodeBase64, equalBytes } from './core/bytes.ts';
export { singleByteEncoding } from './encodings/built-in.ts';
export { causeLabels, formatCodePoint, hex, spacedHex } from './notation.ts';
