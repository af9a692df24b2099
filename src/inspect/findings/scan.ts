import { findEncoding, type TextView } from '../../text/index.ts';
import { mayBeMojibake } from '../mojibake/suspicion.ts';
import { bomFinding, byteChecks, isScript, lineEnd, lineEndCheck } from './bytes.ts';
import { Tally, type Check, type Finding } from './check.ts';
import { chunksToCheck, type Chunk } from './chunks.ts';
import type { DeepChecks } from './deep.ts';
import { hiddenCharacterChecks } from './hidden.ts';
import { spellingChecks } from './spelling.ts';

/** False if the deep checks would find nothing in this text. */
export function needsDeepChecks(text: TextView): boolean {
  // Loading them also loads the legacy encoders, which a fix or an edit of this text needs.
  if (!findEncoding(text.encoding.name)) return true;
  const string = `${text}`;
  const { offset = -1, length = 0 } = text.errors().peek() ?? {};
  // A symbol that the end of the text cuts off does not come from another encoding.
  const isCutOff = length === 2 && offset === text.byteLength - 2 && text.byteAt(offset) === 0xe2;
  const hasLeftovers = /\?\?\?|\w\?+[a-z]/.test(string) || string.includes('\x1b$');
  return (length > 0 && !isCutOff) || hasLeftovers || isScript(text) || mayBeMojibake(string);
}

const tones = ['danger', 'warning', 'info'];

/** Lines beyond ASCII are reported if they are at most this share of a text's lines. */
const MAX_STRAY_SHARE = 1 / 20;
const isSeen = new Uint8Array(0x10000);

/** Each character of a string, at least once. Most checks can tell from these that they have no work. */
function alphabetOf(string: string): string {
  isSeen.fill(0);
  let alphabet = '';
  for (let index = 0; index < string.length; index++) {
    const unit = string.charCodeAt(index);
    if (isSeen[unit]) continue;
    if (unit < 0xd800 || unit > 0xdfff) isSeen[unit] = 1;
    // A lone half must not pair up with another that was far from it.
    else if (unit > 0xdbff && !(string.codePointAt(index - 1)! > 0xffff)) alphabet += ' ';
    alphabet += string[index];
  }
  return alphabet;
}

/** All that is odd in a text, the gravest first. After each chunk it yields the share that is done. */
export function* scan(text: TextView, deep?: DeepChecks): Generator<number, Finding[]> {
  const [garble, ...checks] = deep ?? [];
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
  const all = [...byteChecks(text, checks), ...checks, ...hiddenCharacterChecks, ...spellingChecks];
  const tallies = all.map(tallyOf);
  const lineEnds = new Map<string, number>();
  for (const chunk of chunksToCheck(text)) {
    garble?.add(chunk);
    for (const tally of tallies) tally.add(chunk);
    for (const kind of outsideGarble(chunk).string.match(lineEnd) ?? [])
      lineEnds.set(kind, (lineEnds.get(kind) ?? 0) + 1);
    yield chunk.origin / text.byteLength;
  }

  // Which line ends are the odd ones is only known once all are counted.
  const oddLineEnds = lineEndCheck(lineEnds, text);
  if (oddLineEnds) {
    tallies.push(tallyOf(oddLineEnds));
    for (const chunk of chunksToCheck(text)) {
      tallies.at(-1)!.add(chunk);
      yield 1;
    }
  }
  const maxStrays = Math.max(0, ...lineEnds.values()) * MAX_STRAY_SHARE;
  return [garble, ...tallies]
    .flatMap((survey) => survey?.findings() ?? [])
    .filter(({ id, count }) => id !== 'beyond-ascii' || count <= maxStrays)
    .concat(bomFinding(text) ?? [])
    .sort((a, b) => tones.indexOf(a.tone) - tones.indexOf(b.tone));
}
