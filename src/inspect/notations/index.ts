// Bytes as hex and as escapes. A page can load these without the rest of the library.
export { describeListReading } from './decimal-list.ts';
export { formatEscapes, parseEscapes } from './escapes.ts';
export { formatHex, parseHex } from './hex.ts';
