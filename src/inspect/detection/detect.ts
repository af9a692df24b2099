import { detectBom, utf16le, utf32le, utf8, wtf8 } from '../../text/index.ts';
import { isRareControl } from './controls.ts';
import { defaultReading, type Reading } from './reason.ts';

const sampleBytes = 4096;
const MAX_ERRORS_COUNTED = 2000;

/**
 * Decides what the bytes settle themselves, and only otherwise loads the means to guess. Bytes that
 * were spelt out are more likely UTF-8 under study than a file is, so they take more convincing.
 */
export async function detect(bytes: Uint8Array, origin: 'file' | 'spelt-out'): Promise<Reading> {
  const bom = detectBom(bytes);
  if (bom) {
    // UTF-16LE that starts with a NUL has the same first bytes as UTF-32LE.
    const isUtf16 = bom.encoding === utf32le && !utf32le.isValid(bytes.subarray(0, 8));
    return { encoding: (isUtf16 ? utf16le : bom.encoding).name, basis: 'bom' };
  }

  const firstError = utf8.lossy(bytes).errors().peek();
  // The sample takes in the first bad byte, and starts on a unit of every encoding.
  const sampleStart = Math.max(0, ((firstError?.offset ?? 0) - sampleBytes / 8) & ~3);
  const sample = bytes.subarray(sampleStart, sampleStart + sampleBytes);
  const hasControls = sample.some(isRareControl);
  if (!firstError && !hasControls) return defaultReading;
  if (!hasControls && wtf8.isValid(bytes)) return { ...defaultReading, candidates: ['WTF-8'] };
  if (!hasControls && isMostlyUtf8(bytes)) return defaultReading;

  const { guess } = await import('./guess.ts');
  return guess(sample, { isUtf8: !firstError, doubtBits: origin === 'file' ? 0 : 32 });
}

/** Other encodings make a good sequence by chance, but seldom more often than a bad one. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = utf8.lossy(bytes);
  let [errors, continuationsInErrors, end] = [0, 0, bytes.length];
  for (const { offset, length } of text.errors()) {
    if (errors === MAX_ERRORS_COUNTED) {
      end = offset;
      break;
    }
    errors++;
    continuationsInErrors += length - 1;
  }
  const goodContinuations = end - text.sliceBytes(0, end).countCodePoints() - continuationsInErrors;
  const isLong = end > sampleBytes;
  return isLong ? goodContinuations >= errors : goodContinuations >= 2 * errors + 4;
}
