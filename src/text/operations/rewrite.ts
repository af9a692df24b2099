import { decodeToString } from '../bulk/to-string.ts';
import { encodeString } from '../bulk/transcode.ts';
import { malformedOffsets } from '../bulk/validate.ts';
import { ByteSink } from '../core/bytes.ts';
import type { Source } from '../core/source.ts';
import type { EncodeOptions } from '../core/writer.ts';
import { Builder } from './builder.ts';
import { matches } from './search.ts';
import { walkGraphemes } from './walk.ts';

/** `substitute` must be in the encoding of `source`. */
export function replace(
  source: Source,
  needle: Source,
  substitute: Source,
  limit: number,
): Uint8Array {
  const builder = new Builder(source, source.bytes.length);
  const nextMatch = matches(source, needle, 0);
  let offset = 0;
  for (let count = 0; count < limit; count++) {
    const match = nextMatch();
    if (!match) break;
    builder.append(source, offset, match.start);
    builder.append(substitute);
    offset = match.end;
  }
  builder.append(source, offset);
  return builder.finish();
}

export function reverse(source: Source): Uint8Array {
  const builder = new Builder(source, source.bytes.length);
  const previous = walkGraphemes(source, { backwards: true });
  for (let span = previous(); span; span = previous()) builder.append(source, span.start, span.end);
  return builder.finish();
}

/** Passes the text between bad sequences through a string function. Bad bytes stay as they are. */
export function mapStrings(
  source: Source,
  map: (text: string) => string,
  options?: EncodeOptions,
): Uint8Array {
  const mapSpan = (start: number, end: number): Uint8Array =>
    encodeString(map(decodeToString(source, start, end)), source, options);
  const limit = source.bytes.length;
  if (source.isValid) return mapSpan(0, limit);

  const sink = new ByteSink(limit);
  const nextMalformed = malformedOffsets(source, 0);
  for (let offset = 0; offset < limit;) {
    const bad = nextMalformed() ?? limit;
    if (bad > offset) sink.append(mapSpan(offset, bad));
    offset = bad < limit ? source.after(bad) : limit;
    sink.append(source.bytes, bad, offset);
  }
  return sink.finish();
}
