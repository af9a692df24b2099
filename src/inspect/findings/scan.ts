import { findEncoding, type TextView } from '../../text/index.ts';
import { mayBeMojibake } from '../mojibake/suspicion.ts';
import { bomFinding, byteChecks, isScript } from './bytes.ts';
import type { Check, Finding, Match, Survey } from './check.ts';
import { chunksToCheck, type Chunk } from './chunks.ts';
import { hiddenCharacterChecks } from './hidden.ts';
import { findLineEnds, lineEndCheck } from './line-ends.ts';
import { spellingChecks } from './spelling.ts';
import { Tally } from './tally.ts';

/** The search for mojibake. */
export interface GarbleSurvey extends Survey {
  /** Whether a match in a chunk that it has seen is part of garbled text. */
  covers(chunk: Chunk, match: Match): boolean;
}

/** The checks that weigh most and that most texts don't need, which a page loads on demand. */
export interface DeepChecks {
  readonly garble: GarbleSurvey;
  readonly checks: readonly Check[];
}

/** If not, the deep checks would add nothing for this text. */
export function needsDeepChecks(text: TextView): boolean {
  // They bring the legacy encoders, which a fix needs, and so does typing.
  if (!findEncoding(text.encoding.name)) return true;
  const string = `${text}`;
  const firstError = text.errors().peek();
  // The start of a symbol that the end of the text cuts off is no other encoding's.
  const isOnlyCutOff =
    firstError?.length === 2 &&
    text.byteAt(-2) === 0xe2 &&
    firstError.offset === text.byteLength - 2;
  const hasLeftovers =
    (firstError && !isOnlyCutOff) || /\?\?\?|\w\?+[a-z]/.test(string) || string.includes('\x1b$');
  return hasLeftovers || isScript(text) || mayBeMojibake(string);
}

const tones = ['danger', 'warning', 'info'];

/** All that is odd in a text, the gravest first. It yields after each chunk. */
export function* scan(text: TextView, deep?: DeepChecks): Generator<void, Finding[]> {
  const garble = deep?.garble;
  // The no-break space in `Ã\xa0` is half of `à`. Any other fix would put it beyond repair.
  const outsideGarble = (check: Check): Check => ({
    ...check,
    *find(string, chunk) {
      for (const match of check.find(string, chunk)) if (!garble?.covers(chunk, match)) yield match;
    },
  });
  const checks = [
    ...byteChecks(text, deep?.checks ?? []),
    ...(deep?.checks ?? []),
    ...hiddenCharacterChecks,
    ...spellingChecks,
  ];
  const surveys: Survey[] = checks.map((check) => new Tally(text, outsideGarble(check)));
  if (garble) surveys.unshift(garble);
  const lineEnds = new Map<string, number>();
  for (const chunk of chunksToCheck(text)) {
    for (const survey of surveys) survey.add(chunk);
    for (const match of findLineEnds(chunk.string)) {
      if (!garble?.covers(chunk, match))
        lineEnds.set(match.text, (lineEnds.get(match.text) ?? 0) + 1);
    }
    yield;
  }

  // Which line ends are the odd ones is only known once all are counted.
  const oddLineEnds = lineEndCheck(lineEnds, isScript(text));
  if (oddLineEnds) {
    const tally = new Tally(text, outsideGarble(oddLineEnds));
    for (const chunk of chunksToCheck(text)) yield tally.add(chunk);
    surveys.push(tally);
  }
  return [...surveys.flatMap((survey) => survey.findings()), ...bomFinding(text)].sort(
    (a, b) => tones.indexOf(a.tone) - tones.indexOf(b.tone),
  );
}
