import { concatBytes, type TextView } from '../../text/index.ts';
import { ByteFindings } from './byte-findings.ts';
import { addPlace, type Check, type Finding } from './check.ts';
import { chunksToCheck } from './chunks.ts';
import { hiddenCharacterChecks } from './hidden.ts';
import { LineEnds } from './line-ends.ts';
import { iso2022Check, mojibakeCheck } from './mojibake.ts';
import { spellingChecks } from './spelling.ts';

const checks = [mojibakeCheck, iso2022Check, ...hiddenCharacterChecks, ...spellingChecks];
const tones = ['danger', 'warning', 'info'];

/** All that is odd in a text, the gravest first. It yields after each chunk. */
export function* scan(text: TextView): Generator<void, Finding[]> {
  const inBytes = new ByteFindings(text);
  const lineEnds = new LineEnds();
  const inText = checks.map((check) => ({ ...check, check, count: 0, places: [] }));
  for (const chunk of chunksToCheck(text)) {
    inBytes.add(chunk);
    lineEnds.add(chunk);
    for (const finding of inText) {
      for (const match of finding.check.find(chunk.string)) {
        addPlace(finding, () => ({ ...chunk.spanOf(match), label: match.label }));
      }
    }
    yield;
  }
  return [...inBytes.findings(), ...inText, lineEnds.finding() ?? []]
    .flat()
    .filter(({ count }) => count > 0)
    .sort((a, b) => tones.indexOf(a.tone) - tones.indexOf(b.tone));
}

/**
 * The bytes with every match of a check repaired, and nothing else touched.
 *
 * @throws EncodingError if the text's encoding lacks a character of a repair.
 */
export function repair(text: TextView, check: Check): Uint8Array {
  const repairedChunks: Uint8Array[] = [];
  const encoded = new Map<string, Uint8Array>();
  let copied = 0;
  for (const chunk of chunksToCheck(text)) {
    const parts: Uint8Array[] = [];
    for (const match of check.find(chunk.string)) {
      const { start, end } = chunk.spanOf(match);
      const bytes = encoded.get(match.repaired) ?? text.encoding.from(match.repaired).bytes;
      encoded.set(match.repaired, bytes);
      parts.push(text.bytes.subarray(copied, start), bytes);
      copied = end;
    }
    repairedChunks.push(concatBytes(parts));
  }
  return concatBytes([...repairedChunks, text.bytes.subarray(copied)]);
}
