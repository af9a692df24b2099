import { wtf8 } from '../../text/index.ts';
import { DOT } from '../names/paths.ts';
import { code, wordBytes, type Word } from './word.ts';

const [STAR, ANY, OPEN, CLOSE, DASH, BANG, CARET] = [...'*?[]-!^'].map(code);

/** A star, or a test for one character. */
type Step = 'star' | ((character: number) => boolean);

export function hasWildcard(word: Word): boolean {
  return word.some((unit) => unit === STAR || unit === ANY || unit === OPEN);
}

/** Makes a test for names from a pattern with no slash. Only a dot matches a leading dot. */
export function compilePattern(pattern: Word): (name: Uint8Array) => boolean {
  const steps = readSteps(pattern);
  const showsHidden = (pattern[0] & 0xff) === DOT;
  return (name) => (showsHidden || name[0] !== DOT) && matches(steps, charactersOf(name));
}

/** Code points, with each bad byte as a negative number of its own. */
function charactersOf(bytes: Uint8Array): number[] {
  if (bytes.every((byte) => byte < 0x80)) return [...bytes];
  return [...wtf8.lossy(bytes).sequences()].flatMap(({ offset, length, codePoint, cause }) =>
    cause ? Array.from(bytes.subarray(offset, offset + length), (byte) => -byte) : [codePoint],
  );
}

function readSteps(pattern: Word): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < pattern.length;) {
    const unit = pattern[at];
    const isNegated = unit === OPEN && [BANG, CARET].includes(pattern[at + 1]);
    const membersStart = at + (isNegated ? 2 : 1);
    const close = unit === OPEN ? pattern.indexOf(CLOSE, membersStart + 1) : -1;
    let end = at + 1;
    if (unit === STAR) steps.push('star');
    else if (unit === ANY) steps.push(() => true);
    else if (close >= 0) {
      const isMember = readSet(pattern.slice(membersStart, close));
      steps.push((character) => isMember(character) !== isNegated);
      end = close + 1;
    } else {
      while (end < pattern.length && !hasWildcard([pattern[end]])) end++;
      for (const literal of charactersOf(wordBytes(pattern.slice(at, end)))) {
        steps.push((character) => character === literal);
      }
    }
    at = end;
  }
  return steps.filter((step, index) => step !== 'star' || steps[index - 1] !== 'star');
}

function readSet(members: Word): (character: number) => boolean {
  const listed = charactersOf(wordBytes(members));
  const ranges: [number, number][] = [];
  for (let at = 0; at < listed.length; at++) {
    const isRange = listed[at + 1] === DASH && at + 2 < listed.length;
    ranges.push([listed[at], listed[isRange ? (at += 2) : at]]);
  }
  return (character) => ranges.some(([from, to]) => character >= from && character <= to);
}

/** Goes back only to the last star, so that no pattern takes exponential time. */
function matches(steps: Step[], name: number[]): boolean {
  let retry: { step: number; at: number } | undefined;
  for (let step = 0, at = 0; step < steps.length || at < name.length;) {
    const test = steps[step];
    if (test === 'star') retry = { step: ++step, at };
    else if (test && at < name.length && test(name[at])) [step, at] = [step + 1, at + 1];
    else if (retry && retry.at < name.length) [step, at] = [retry.step, ++retry.at];
    else return false;
  }
  return true;
}
