import {
  canEncode,
  codePointOf,
  isCodePoint,
  Layout,
  lengthOf,
  type Codec,
} from '../codecs/codec.ts';
import {
  isLeadSurrogate,
  isTrailSurrogate,
  joinSurrogates,
  leadSurrogateOf,
  trailSurrogateOf,
} from '../codecs/utf16.ts';
import { lazy } from '../core/lazy.ts';
import { sourceOfString, type Format, type Source } from '../core/source.ts';
import { CodePointWriter, type EncodeOptions } from '../core/writer.ts';
import { Chunks } from '../kernels/chunks.ts';

export function encodeString(text: string, target: Format, options?: EncodeOptions): Uint8Array {
  if (target.useKernels && target.codec.layout === Layout.Utf8 && hasNoLoneSurrogate(text)) {
    return encodeByHost(text);
  }
  return transcode(sourceOfString(text, target.useKernels), target, options, 2);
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

/**
 * The text of `source` as well-formed bytes of `target`. Bad sequences are written as U+FFFD. Errors
 * count in units of `errorUnitBytes`, so that those about a string give its own indices.
 */
export function transcode(
  source: Source,
  target: Format,
  options?: EncodeOptions,
  errorUnitBytes = 1,
): Uint8Array {
  const end = source.bytes.length;
  const capacity = Math.ceil(end / source.codec.unitBytes) * target.codec.unitBytes;
  let writer: CodePointWriter | undefined;
  for (const chunk = new Chunks(source, 0, end); chunk.next();) {
    const converted = convertInKernel(chunk, source, target);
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
function convertInKernel({ kernels, length }: Chunks, from: Format, to: Format): Uint8Array | null {
  if (!kernels || !to.useKernels || to.codec.layout === Layout.Custom) return null;
  const size = kernels.run.decode(from.codec.layout, length);
  const written = kernels.run.encode(kernels.select(to.codec), size);
  return written < 0 ? null : kernels.output.subarray(0, written);
}

// Only the host can read a JavaScript string in bulk, so UTF-8 from a string is left to it.

const scratchBytes = 3 * 1024;

const encoder = /* @__PURE__ */ lazy(() => new TextEncoder());
const scratch = /* @__PURE__ */ lazy(() => new Uint8Array(scratchBytes));

/** `TextEncoder` would silently replace one. */
export function hasNoLoneSurrogate(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed?.() ?? !/\p{Surrogate}/u.test(text);
}

export function encodeByHost(text: string): Uint8Array {
  if (text.length * 3 > scratchBytes) return encoder().encode(text);
  // For a short string, `encode` spends most of its time making a buffer.
  return scratch().slice(0, encoder().encodeInto(text, scratch()).written);
}

/** Far below the number of arguments that any engine allows. */
const batchUnits = 4096;

/** The host's fastest way from well-formed UTF-16 units to a string. */
const unitDecoder = /* @__PURE__ */ lazy(() => new TextDecoder('utf-16le', { ignoreBOM: true }));
/** Faster still, and engines keep its strings in one byte a character. */
const asciiDecoder = /* @__PURE__ */ lazy(() => new TextDecoder());

export function decodeToString(source: Source, start: number, end: number): string {
  let text = '';
  for (const chunk = new Chunks(source, start, end); chunk.next();) {
    const { kernels } = chunk;
    if (kernels) {
      const size = kernels.run.decode(source.codec.layout, chunk.length);
      const isAscii = source.codec.layout === Layout.Utf8 && size === 2 * chunk.length;
      text += isAscii
        ? asciiDecoder().decode(kernels.input.subarray(0, chunk.length))
        : unitDecoder().decode(kernels.units.subarray(0, size));
    } else {
      text += decodePlainly(source, chunk.start, chunk.end);
    }
  }
  return text;
}

function decodePlainly(source: Source, start: number, end: number): string {
  let text = '';
  for (let offset = start; offset < end;) {
    const units: number[] = [];
    while (offset < end && units.length < batchUnits) {
      const sequence = source.read(offset);
      const codePoint = codePointOf(sequence);
      if (codePoint > 0xffff) units.push(leadSurrogateOf(codePoint), trailSurrogateOf(codePoint));
      else units.push(codePoint);
      offset += lengthOf(sequence);
    }
    text += units.length === 1 ? String.fromCharCode(units[0]) : String.fromCharCode(...units);
  }
  return text;
}
