// Bytes as hex and as escapes, for the page's boxes.
export { parseBytes } from '../paste/parse-paste.ts';
export { formatEscapes, parseEscapes } from '../paste/escapes.ts';
export { formatHex } from '../paste/hex.ts';
