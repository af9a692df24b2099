// Bytes as hex and as escapes, for the page's boxes.
export { parseBytes } from '../paste/parse-paste.ts';
export { formatEscapes, formatHex, parseEscapes } from '../paste/escapes.ts';
