// What a page needs for its first screen. The letter statistics outweigh all of it, so whatever
// needs them is behind a loader, with a quick test that says when to call it.
import { findEncoding } from '../../text/index.ts';
import type { Reading } from '../detection/reading.ts';
import type { deepChecks } from '../findings/deep.ts';

export { bomLength, defaultReading, explainReading, type Reading } from '../detection/reading.ts';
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
export { checkSize, MAX_BYTES } from '../input-error.ts';
export { latinTwinOf } from '../script-of.ts';

/** `readingOf`, but it loads the means to guess only where the bytes don't settle it themselves. */
export async function detect(bytes: Uint8Array, origin: 'file' | 'spelt-out'): Promise<Reading> {
  const { settledReading } = await import('../detection/settle.ts');
  return settledReading(bytes) ?? (await import('../detection/guess.ts')).readingOf(bytes, origin);
}

/** Must have ended before text is written in that encoding. */
export async function loadEncoder(name: string): Promise<void> {
  if (!findEncoding(name)) (await import('../encodings/writable.ts')).addLegacyEncoders();
}

export const loadDeepChecks = async (): Promise<typeof deepChecks> =>
  (await import('../findings/deep.ts')).deepChecks;

const signOfPaste =
  /[\\%=&<[{]|b['"]|\d\d|\d:|0x|^ *[\w+/"'-]{4,} *$|^[\da-f ,:-]{4,}$|^ {3}\S {3}|^\S{16,}$/im;

/** False for a text that is surely no notation, so that the readers need not be loaded. */
export const mayBePaste = (text: string): boolean => signOfPaste.test(text);
