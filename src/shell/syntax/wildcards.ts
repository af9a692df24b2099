import {
  characterClass,
  charactersOf,
  inEitherCase,
  type CharacterTest,
} from '../names/characters.ts';
import { DOT, toText } from '../names/paths.ts';
import { code, QUOTED, wordBytes, type Word } from './word.ts';

const [STAR, ANY, OPEN, CLOSE, DASH, BANG, CARET, BACKSLASH] = [...'*?[]-!^\\'].map(code);

/** A star, or a test for one character. */
type Step = 'star' | CharacterTest;

export function hasWildcard(word: Word): boolean {
  return word.some((unit) => unit === STAR || unit === ANY || unit === OPEN);
}

/** Makes a test for names from a pattern with no slash. Only a dot matches a leading dot. */
export function compilePattern(pattern: Word): (name: Uint8Array) => boolean {
  const steps = readSteps(pattern);
  const showsHidden = (pattern[0] & 0xff) === DOT;
  return (name) => (showsHidden || name[0] !== DOT) && matches(steps, charactersOf(name));
}

/** The same for `find -name` and the like, where a backslash quotes and a dot or a slash is nothing special. */
export function compileArgumentPattern(
  pattern: Uint8Array,
  ignoresCase = false,
): (name: Uint8Array) => boolean {
  const word: Word = [];
  for (let at = 0; at < pattern.length; at++) {
    word.push(
      pattern[at] === BACKSLASH && at + 1 < pattern.length ? pattern[++at] | QUOTED : pattern[at],
    );
  }
  const steps = readSteps(word, ignoresCase ? inEitherCase : undefined);
  return (name) => matches(steps, charactersOf(name));
}

function readSteps(pattern: Word, widen = (test: CharacterTest) => test): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < pattern.length;) {
    const unit = pattern[at];
    const isNegated = unit === OPEN && [BANG, CARET].includes(pattern[at + 1]);
    const membersStart = at + (isNegated ? 2 : 1);
    const close = unit === OPEN ? endOfSet(pattern, membersStart) : -1;
    let end = at + 1;
    if (unit === STAR) steps.push('star');
    else if (unit === ANY) steps.push(() => true);
    else if (close >= 0) {
      const isMember = widen(readSet(pattern.slice(membersStart, close)));
      steps.push((character) => isMember(character) !== isNegated);
      end = close + 1;
    } else {
      while (end < pattern.length && !hasWildcard([pattern[end]])) end++;
      for (const literal of charactersOf(wordBytes(pattern.slice(at, end)))) {
        steps.push(widen((character) => character === literal));
      }
    }
    at = end;
  }
  return steps.filter((step, index) => step !== 'star' || steps[index - 1] !== 'star');
}

const namedClass = /^\[:([a-z]+):\]/;
const MAX_CLASS_LENGTH = '[:xdigit:]'.length;

/** The `[:digit:]` or the like that begins at `at`, with its name. */
function classAt(units: Word, at: number): RegExpExecArray | null {
  return namedClass.exec(toText(wordBytes(units.slice(at, at + MAX_CLASS_LENGTH))));
}

/** A `]` that comes first, or that ends a class, does not end the set. */
function endOfSet(pattern: Word, start: number): number {
  for (let at = start; at < pattern.length; at++) {
    if (pattern[at] === CLOSE && at > start) return at;
    if (pattern[at] === OPEN) at += (classAt(pattern, at)?.[0].length ?? 1) - 1;
  }
  return -1;
}

function readSet(members: Word): CharacterTest {
  const listed = [...charactersOf(wordBytes(members))];
  const tests: CharacterTest[] = [];
  for (let at = 0; at < listed.length; at++) {
    const named = listed[at] === OPEN && classAt(listed, at);
    const isRange = listed[at + 1] === DASH && at + 2 < listed.length;
    if (named) {
      tests.push(characterClass(named[1]) ?? (() => false));
      at += named[0].length - 1;
    } else {
      const [from, to] = [listed[at], listed[isRange ? (at += 2) : at]];
      tests.push((character) => character >= from && character <= to);
    }
  }
  return (character) => tests.some((test) => test(character));
}

/** Goes back only to the last star, so that no pattern takes exponential time. */
function matches(steps: Step[], name: ArrayLike<number>): boolean {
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
