import { canEncode, codePointOf, isCodePoint, lengthOf, type Codec } from '../codecs/codec.ts';
import { Layout } from '../codecs/layout.ts';
import { isLeadSurrogate, isTrailSurrogate, joinSurrogates } from '../codecs/surrogates.ts';
import { sourceOfString, type Format, type Source } from '../core/source.ts';
import { CodePointWriter, type EncodeOptions } from '../core/writer.ts';
import { Chunks } from '../kernels/chunks.ts';
import { encodeByHost, hasNoLoneSurrogate } from './host-encoder.ts';

/** The text of `source` as well-formed bytes of `target`. Bad sequences are written as U+FFFD. */
export function transcode(source: Source, target: Format, options?: EncodeOptions): Uint8Array {
  return convert(source, target, options, 1);
}

export function encodeString(text: string, target: Format, options?: EncodeOptions): Uint8Array {
  if (target.useKernels && target.codec.layout === Layout.Utf8 && hasNoLoneSurrogate(text)) {
    return encodeByHost(text);
  }
  return convert(sourceOfString(text, target.useKernels), target, options, 2);
}

export function encodeCodePoints(
  codePoints: readonly number[],
  codec: Codec,
  options?: EncodeOptions,
): Uint8Array {
  const writer = new CodePointWriter(codec, codePoints.length * codec.unitBytes, options);
  for (let index = 0; index < codePoints.length; index++) {
    const [value, next] = [codePoints[index], codePoints[index + 1]];
    if (!isCodePoint(value))
      throw new RangeError(`${value} at index ${index} is not a code point.`);
    // An encoding that holds surrogates has no way to keep two halves apart.
    const isPair = isLeadSurrogate(value) && isTrailSurrogate(next) && canEncode(codec, value);
    writer.write(isPair ? joinSurrogates(value, next) : value, index, 1);
    if (isPair) index++;
  }
  return writer.finish();
}

/** Errors count in units of `errorUnitBytes`, so that those about a string give its own indices. */
function convert(
  source: Source,
  target: Format,
  options: EncodeOptions | undefined,
  errorUnitBytes: number,
): Uint8Array {
  const end = source.bytes.length;
  const capacity = Math.ceil(end / source.codec.unitBytes) * target.codec.unitBytes;
  const writer = new CodePointWriter(target.codec, capacity, options);
  const hasKernel = target.useKernels && target.codec.layout !== Layout.Custom;
  for (const chunk = new Chunks(source, 0, end); chunk.next();) {
    const { kernels } = chunk;
    if (kernels && hasKernel) {
      const size = kernels.run.decode(source.codec.layout, chunk.length);
      const written = kernels.run.encode(kernels.select(target.codec), size);
      if (written >= 0) {
        writer.append(kernels.output, 0, written);
        continue;
      }
    }
    for (let offset = chunk.start, length; offset < chunk.end; offset += length) {
      const sequence = source.read(offset);
      length = lengthOf(sequence);
      writer.write(codePointOf(sequence), offset / errorUnitBytes, length / errorUnitBytes);
    }
  }
  return writer.finish();
}
