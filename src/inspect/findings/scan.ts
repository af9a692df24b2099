import { findEncoding, type TextView } from '../../text/index.ts';
import { mayBeMojibake } from '../mojibake/suspicion.ts';
import { beyondAsciiCheck, bomFinding, byteChecks, isScript } from './bytes.ts';
import type { Check, Finding } from './check.ts';
import { chunksToCheck, type Chunk } from './chunks.ts';
import { hiddenCharacterChecks } from './hidden.ts';
import { countLineEnds, lineEndCheck } from './line-ends.ts';
import { spellingChecks } from './spelling.ts';
import { Tally } from './tally.ts';

/** The search for mojibake. */
export interface GarbleSurvey {
  add(chunk: Chunk): void;
  /** The string of a chunk that it has seen, with a harmless letter for each unit that is garbled. */
  mask(chunk: Chunk): string;
  findings(): Finding[];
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

/** Lines beyond ASCII are strays if they are at most this share of a text's lines. */
const MAX_STRAY_SHARE = 1 / 20;

const lastSeen = new Uint32Array(0x10000);
let alphabetCount = 0;

/** Each character of a string, at least once. Most checks can tell from these that they have no work. */
function alphabetOf(string: string): string {
  const stamp = ++alphabetCount;
  let alphabet = '';
  for (let index = 0; index < string.length; index++) {
    const unit = string.charCodeAt(index);
    if (lastSeen[unit] === stamp) continue;
    if (unit < 0xd800 || unit > 0xdfff) lastSeen[unit] = stamp;
    // A lone half must not pair up with another that was far from it.
    else if (unit > 0xdbff && !(string.codePointAt(index - 1)! > 0xffff)) alphabet += ' ';
    alphabet += string[index];
  }
  return alphabet;
}

/** All that is odd in a text, the gravest first. After each chunk it yields the share that is done. */
export function* scan(text: TextView, deep?: DeepChecks): Generator<number, Finding[]> {
  const garble = deep?.garble;
  let last: { chunk: Chunk; string: string; alphabet: string } | undefined;
  // The no-break space in `Ã\xa0` is half of `à`. Any other fix would put it beyond repair.
  function outsideGarble(chunk: Chunk): NonNullable<typeof last> {
    if (last?.chunk === chunk) return last;
    const string = garble?.mask(chunk) ?? chunk.string;
    return (last = { chunk, string, alphabet: alphabetOf(string) });
  }
  const tallyOf = (check: Check): Tally =>
    new Tally(text, {
      ...check,
      find(_, chunk) {
        const { string, alphabet } = outsideGarble(chunk);
        return check.needs?.test(alphabet) === false ? [] : check.find(string, chunk);
      },
    });
  const isLegacy = !/TF-|ASCII/.test(text.encoding.name);
  const tallies = [
    ...byteChecks(text, deep?.checks ?? []),
    ...(isLegacy ? [beyondAsciiCheck(text)] : []),
    ...(deep?.checks ?? []),
    ...hiddenCharacterChecks,
    ...spellingChecks,
  ].map(tallyOf);
  const lineEnds = new Map<string, number>();
  for (const chunk of chunksToCheck(text)) {
    garble?.add(chunk);
    for (const tally of tallies) tally.add(chunk);
    countLineEnds(outsideGarble(chunk).string, lineEnds);
    yield chunk.origin / text.byteLength;
  }

  // Which line ends are the odd ones is only known once all are counted.
  const oddLineEnds = lineEndCheck(lineEnds, isScript(text));
  if (oddLineEnds) {
    tallies.push(tallyOf(oddLineEnds));
    for (const chunk of chunksToCheck(text)) {
      tallies.at(-1)!.add(chunk);
      yield 1;
    }
  }
  const maxStrays = Math.max(0, ...lineEnds.values()) * MAX_STRAY_SHARE;
  return [...(garble ? [garble] : []), ...tallies]
    .flatMap((survey) => survey.findings())
    .filter(({ id, count }) => id !== 'beyond-ascii' || count <= maxStrays)
    .concat(bomFinding(text))
    .sort((a, b) => tones.indexOf(a.tone) - tones.indexOf(b.tone));
}
