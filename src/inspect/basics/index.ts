// The part of the library that a page needs for its first screen. The rest can load on demand.
export { detect } from '../detection/detect.ts';
export { bomLength, defaultReading, explainReading, type Reading } from '../detection/reason.ts';
export {
  encodingGroups,
  encodingNamed,
  encodingNames,
  nameForLabel,
} from '../encodings/catalogue.ts';
export type { Check, Finding, Place, Span } from '../findings/check.ts';
export { chunksOf } from '../findings/chunks.ts';
export { repairAll } from '../findings/mojibake.ts';
export { repair, scan } from '../findings/scan.ts';
export { endlessMarks } from '../findings/spelling.ts';
export { checkSize } from '../input-error.ts';
export { likelyNotation } from '../paste/likely-notation.ts';
