// What a page needs for its first screen. The letter statistics outweigh all of it, so whatever
// needs them is behind a loader, with a quick test that says when to call it.
import { findEncoding } from '../../text/index.ts';
import type { deepChecks } from '../findings/deep.ts';

export { bomLength, defaultReading, explainReading, type Reading } from '../detection/reading.ts';
export { detect } from '../detection/detect.ts';
export {
  encodingGroups,
  encodingNamed,
  encodingNames,
  nameForLabel,
} from '../encodings/catalogue.ts';
export type { Finding, Fix, Place, Span } from '../findings/check.ts';
export { chunksOf } from '../findings/chunks.ts';
export { needsDeepChecks, scan } from '../findings/scan.ts';
export { endlessMarks } from '../findings/spelling.ts';
export { checkSize } from '../input-error.ts';
export { mayBePaste } from '../paste/suspicion.ts';
export { latinTwinOf } from '../script-of.ts';

/** Must have ended before text is written in that encoding. */
export async function loadEncoder(name: string): Promise<void> {
  if (!findEncoding(name)) (await import('../encodings/writable.ts')).addLegacyEncoders();
}

export const loadDeepChecks = async (): Promise<typeof deepChecks> =>
  (await import('../findings/deep.ts')).deepChecks;
