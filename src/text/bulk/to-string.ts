import { codePointOf, lengthOf } from '../codecs/codec.ts';
import { leadSurrogateOf, trailSurrogateOf } from '../codecs/surrogates.ts';
import type { Source } from '../core/source.ts';

/** Far below the number of arguments that any engine allows. */
const batchUnits = 4096;

export function decodeToString(source: Source, start: number, end: number): string {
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
    text += String.fromCharCode(...units);
  }
  return text;
}
