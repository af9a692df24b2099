import { codePointOf, lengthOf } from '../codecs/codec.ts';
import { sourceOfString, type Format, type Source } from '../core/source.ts';
import { CodePointWriter, type EncodeOptions } from '../core/writer.ts';

/** The text of `source` as well-formed bytes of `target`. Bad sequences are written as U+FFFD. */
export function transcode(source: Source, target: Format, options?: EncodeOptions): Uint8Array {
  return convert(source, target, options, 1);
}

export function encodeString(text: string, target: Format, options?: EncodeOptions): Uint8Array {
  return convert(sourceOfString(text, target.useKernels), target, options, 2);
}

/** Errors count in units of `errorUnitBytes`, so that those about a string give its own indices. */
function convert(
  source: Source,
  { codec }: Format,
  options: EncodeOptions | undefined,
  errorUnitBytes: number,
): Uint8Array {
  const end = source.bytes.length;
  const capacity = Math.ceil(end / source.codec.unitBytes) * codec.unitBytes;
  const writer = new CodePointWriter(codec, capacity, options);
  for (let offset = 0, length; offset < end; offset += length) {
    const sequence = source.read(offset);
    length = lengthOf(sequence);
    writer.write(codePointOf(sequence), offset / errorUnitBytes, length / errorUnitBytes);
  }
  return writer.finish();
}
