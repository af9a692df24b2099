export { describeListReading } from './paste/decimal-list.ts';
export { formatEscapes, parseEscapes } from './paste/escapes.ts';
export { formatHex, parseHex } from './paste/hex.ts';
