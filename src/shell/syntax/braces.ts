import { toBytes, toText } from '../names/paths.ts';
import { code, QUOTED, wordBytes, type Word } from './word.ts';

const [OPEN, CLOSE, COMMA] = ['{', '}', ','].map(code);

/** Expands `{a,b}` and `{1..9}`, lazily, because a few of them multiply past any limit. */
export function* expandBraces(word: Word): Generator<Word> {
  const pending: Iterator<Word>[] = [[word].values()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    const expansion = next.done ? undefined : expandFirstGroup(next.value);
    if (next.done) pending.pop();
    else if (expansion) pending.push(expansion);
    else yield next.value;
  }
}

/** Takes the outermost group of the first that closes with something to expand. */
function expandFirstGroup(word: Word): Iterator<Word> | undefined {
  const open: number[][] = [];
  let found: { start: number; end: number; choices: Iterable<Word> } | undefined;
  for (let at = 0; at < word.length && (!found || open.length > 0); at++) {
    if (word[at] === OPEN) open.push([at]);
    if (word[at] === COMMA) open.at(-1)?.push(at);
    const marks = word[at] === CLOSE ? open.pop() : undefined;
    if (!marks || (found && found.start < marks[0])) continue;
    const choices =
      marks.length > 1 ? between(word, [...marks, at]) : range(word, marks[0] + 1, at);
    if (choices) found = { start: marks[0], end: at + 1, choices };
  }
  return found && surround(word.slice(0, found.start), found.choices, word.slice(found.end));
}

function* surround(before: Word, choices: Iterable<Word>, after: Word): Generator<Word> {
  for (const choice of choices) yield before.concat(choice, after);
}

function* between(word: Word, marks: number[]): Generator<Word> {
  for (let index = 1; index < marks.length; index++) {
    yield word.slice(marks[index - 1] + 1, marks[index]);
  }
}

function range(word: Word, start: number, end: number): Iterable<Word> | undefined {
  const longestRange = 20;
  const inside = end - start <= longestRange ? word.slice(start, end) : [];
  const text = inside.some((unit) => unit >= QUOTED) ? '' : toText(wordBytes(inside));
  const [, from, to] = /^(\d{1,9})\.\.(\d{1,9})$/.exec(text) ?? [];
  if (from) {
    const width = /^0\d|\.0\d/.test(text) ? Math.max(from.length, to.length) : 0;
    return count(Number(from), Number(to), (value) => String(value).padStart(width, '0'));
  }
  if (!/^([a-z]\.\.[a-z]|[A-Z]\.\.[A-Z])$/.test(text)) return undefined;
  return count(inside[0], inside[3], String.fromCharCode);
}

function* count(from: number, to: number, format: (value: number) => string): Generator<Word> {
  const step = to < from ? -1 : 1;
  for (let value = from; value !== to + step; value += step) yield [...toBytes(format(value))];
}
