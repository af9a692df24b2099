export { compareBytes, concatBytes, joinPath, splitPath, toBytes, toText } from './names/paths.ts';
export { quoteName } from './names/quote.ts';
