import { ShellError } from '../errors.ts';
import { shellLimits } from '../limits.ts';
import { encodeExactly } from '../names/bytes.ts';
import type { Context } from '../running/context.ts';
import { unquote, type Word } from './tokens.ts';
import { compileWildcards } from './wildcards.ts';

/** Turns words into arguments. A wildcard that matches nothing stays as it was typed. */
export async function expand(words: Word[], context: Context): Promise<string[]> {
  const status = String(context.session.lastStatus);
  const expanded = new BoundedList();
  for (const typed of words) {
    const fromHome = typed.replace(/^~(\/|$)/, '/');
    const filledIn = fromHome.replace(/\\.|\$\?/gs, (part) => (part === '$?' ? status : part));
    for (const word of expandBraces(filledIn)) {
      await context.pause();
      const found = hasWildcard(word) ? await findMatches(word, context) : [];
      for (const argument of found.length > 0 ? found : [unquote(word)]) expanded.add(argument);
    }
  }
  return expanded.items;
}

class BoundedList {
  readonly items: string[] = [];
  #bytes = 0;

  add(item: string): void {
    const { words, wordBytes } = shellLimits;
    this.#bytes += /[^ -~]/.test(item) ? encodeExactly(item).length : item.length;
    if (this.items.push(item) <= words && this.#bytes <= wordBytes) return;
    throw new ShellError(
      `a command can have ${words.toLocaleString('en')} words, of ${wordBytes / 1e6} MB in all`,
    );
  }
}

const hasWildcard = (word: Word): boolean => /[*?[]/.test(word.replace(/\\./gs, ''));

async function findMatches(word: Word, { files, pause }: Context): Promise<string[]> {
  let paths = [''];
  for (const [index, component] of word.split('/').entries()) {
    const isMatch = hasWildcard(component) ? compileWildcards(component) : undefined;
    const showsHidden = /^\\?\./.test(component);
    const longer = new BoundedList();
    for (const path of paths) {
      const prefix = index === 0 ? path : `${path}/`;
      await pause();
      if (!isMatch) longer.add(prefix + unquote(component));
      for (const { name } of isMatch ? files.entriesIfAny(prefix) : []) {
        await pause();
        if ((showsHidden || name[0] !== '.') && isMatch!(name)) longer.add(prefix + name);
      }
    }
    paths = longer.items;
  }
  return paths.filter((path) => files.lstatIfAny(path));
}

/** Expands `{a,b}` and `{1..9}`, lazily, because a few of them multiply past any limit. */
function* expandBraces(word: Word): Generator<Word> {
  const pending: Iterator<Word>[] = [[word].values()];
  while (pending.length > 0) {
    const next = pending.at(-1)!.next();
    const expansion = next.done ? undefined : expandFirstGroup(next.value);
    if (next.done) pending.pop();
    else if (expansion) pending.push(expansion);
    else yield next.value;
  }
}

/** Expands the leftmost group that has a comma or a range, and of nested ones the outermost. */
function expandFirstGroup(word: Word): Iterator<Word> | undefined {
  /** For each open group, where its brace and its commas are. */
  const open: number[][] = [];
  let found: { start: number; end: number; choices: Iterable<Word> } | undefined;
  for (let at = 0; at < word.length && (!found || open.length > 0); at++) {
    const character = word[at];
    if (character === '\\') at++;
    if (character === '{') open.push([at]);
    if (character === ',') open.at(-1)?.push(at);
    const marks = character === '}' ? open.pop() : undefined;
    if (!marks || (found && found.start < marks[0])) continue;
    const parts = marks.map((mark, index) => word.slice(mark + 1, marks[index + 1] ?? at));
    const choices = parts.length > 1 ? parts : range(parts[0]);
    if (choices) found = { start: marks[0], end: at + 1, choices };
  }
  return found && surround(word.slice(0, found.start), found.choices, word.slice(found.end));
}

function* surround(before: Word, choices: Iterable<Word>, after: Word): Generator<Word> {
  for (const choice of choices) yield before + choice + after;
}

function range(text: Word): Iterable<Word> | undefined {
  const [, from, to] = /^(\d{1,9})\.\.(\d{1,9})$/.exec(text) ?? [];
  if (from) {
    const width = /^0\d|\.0\d/.test(text) ? Math.max(from.length, to.length) : 0;
    return count(Number(from), Number(to), (value) => String(value).padStart(width, '0'));
  }
  if (!/^([a-z]\.\.[a-z]|[A-Z]\.\.[A-Z])$/.test(text)) return undefined;
  return count(text.charCodeAt(0), text.charCodeAt(3), String.fromCharCode);
}

function* count(from: number, to: number, format: (value: number) => string): Generator<Word> {
  const step = to < from ? -1 : 1;
  for (let value = from; value !== to + step; value += step) yield format(value);
}
