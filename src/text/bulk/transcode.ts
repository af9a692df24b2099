import { canEncode, codePointOf, isCodePoint, lengthOf, type Codec } from '../codecs/codec.ts';
import { Layout } from '../codecs/layout.ts';
import { isLeadSurrogate, isTrailSurrogate, joinSurrogates } from '../codecs/surrogates.ts';
import { sourceOfString, type Format, type Source } from '../core/source.ts';
import { CodePointWriter, type EncodeOptions } from '../core/writer.ts';
import { Chunks } from '../kernels/chunks.ts';
import type { Kernels } from '../kernels/kernels.ts';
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
  let writer: CodePointWriter | undefined;
  for (const chunk = new Chunks(source, 0, end); chunk.next();) {
    const converted = chunk.kernels && convertInKernel(chunk.kernels, chunk.length, source, target);
    // Allocating is most of the cost of a short text, so it gets one array of just its size.
    if (converted && chunk.length === end) return converted.slice();
    writer ??= new CodePointWriter(target.codec, capacity, options);
    if (converted) {
      writer.append(converted);
      continue;
    }
    for (let offset = chunk.start, length; offset < chunk.end; offset += length) {
      const sequence = source.read(offset);
      length = lengthOf(sequence);
      writer.write(codePointOf(sequence), offset / errorUnitBytes, length / errorUnitBytes);
    }
  }
  return writer?.finish() ?? new Uint8Array(0);
}

/** The loaded chunk in the target's encoding, or null if the kernels cannot write it. */
function convertInKernel(
  kernels: Kernels,
  length: number,
  from: Format,
  to: Format,
): Uint8Array | null {
  if (!to.useKernels || to.codec.layout === Layout.Custom) return null;
  const size = kernels.run.decode(from.codec.layout, length);
  const written = kernels.run.encode(kernels.select(to.codec), size);
  return written < 0 ? null : kernels.output.subarray(0, written);
}
