import { codePointOf, lengthOf } from '../codecs/codec.ts';
import { Layout } from '../codecs/layout.ts';
import { leadSurrogateOf, trailSurrogateOf } from '../codecs/surrogates.ts';
import { lazy } from '../core/lazy.ts';
import type { Source } from '../core/source.ts';
import { Chunks } from '../kernels/chunks.ts';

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
