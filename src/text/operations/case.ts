import { CodePointWriter, type EncodeOptions } from '../core/writer.ts';
import { codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';
import { caseFoldings } from '../unicode/tables.ts';

/** What a code point turns into, or undefined if it stays. */
export type CaseMap = (codePoint: number) => readonly number[] | undefined;

export const caseFolding: CaseMap = (codePoint) => caseFoldings().get(codePoint);

export const asciiLowerCase: CaseMap = (codePoint) =>
  codePoint >= 0x41 && codePoint <= 0x5a ? [codePoint + 0x20] : undefined;

export const asciiUpperCase: CaseMap = (codePoint) =>
  codePoint >= 0x61 && codePoint <= 0x7a ? [codePoint - 0x20] : undefined;

/** Rewrites the code points that `map` changes, and copies all other bytes, good or bad. */
export function mapCase(source: Source, map: CaseMap, options?: EncodeOptions): Uint8Array {
  const writer = new CodePointWriter(source.codec, source.bytes.length, options);
  let copied = 0;
  for (let offset = 0, length; offset < source.bytes.length; offset += length) {
    const sequence = source.read(offset);
    const mapped = map(codePointOf(sequence));
    length = lengthOf(sequence);
    if (!mapped) continue;
    writer.append(source.bytes, copied, offset);
    for (const codePoint of mapped) writer.write(codePoint, offset, length);
    copied = offset + length;
  }
  writer.append(source.bytes, copied);
  return writer.finish();
}
