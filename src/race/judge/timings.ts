// A retry or one more call moves the clock, so a run that prints the time, or how long it took, would
// never equal another. A second undisturbed run, with a slow clock, shows which numbers those are.
import { textIn, textOf, type Blur } from './blur.ts';
import type { FinalTree, ListedEntry } from './final-tree.ts';
import type { Result } from './result.ts';

type Run = Result & { readonly used: { readonly points: number } };

/** A number, a date or a time of day. */
const NUMBER = /(\d+(?:[-:./T]\d+)*(?:(?<=:\d\d),\d{3})?)/;
/** Seconds since 1970 have this many. */
const TIMESTAMP = /\d{10}/;
const LONGEST_WORD = 32;

/** Where a text is from. A file goes by its absolute path, so it is neither of these. */
const STDOUT = 'stdout';
const PATHS = 'paths';

/** The numbers in a program's output, files and names that come from the clock. */
export class Timings implements Blur {
  /** For each place, the kinds of number that changed with the clock wherever they came. */
  readonly #kinds = new Map<string, Set<string>>();

  /** Undefined if there are none. */
  static async learn(
    start: FinalTree,
    usual: Run,
    runSlowly: () => Promise<Run>,
  ): Promise<Timings | undefined> {
    const written = writtenIn(usual.tree, start);
    const texts = [textOf(usual.stdout), ...written.flat()];
    if (!texts.some((text) => NUMBER.test(text ?? ''))) return undefined;

    const slow = await runSlowly();
    const slowWritten = writtenIn(slow.tree, start);
    // If the time made it act otherwise, then what changed may be a count.
    const actsAlike =
      slow.exitCode === 0 &&
      slow.used.points === usual.used.points &&
      slowWritten.length === written.length;
    if (!actsAlike) return undefined;

    const timings = new Timings();
    const pathsOf = (files: typeof written): string => files.map(([path]) => path).join('\n');
    timings.#compare(STDOUT, textOf(usual.stdout), textOf(slow.stdout));
    timings.#compare(PATHS, pathsOf(written), pathsOf(slowWritten));
    written.forEach(([path, text], index) => {
      const old = textIn(start.entries.get(path));
      timings.#compare(timings.path(path), text, slowWritten[index][1], old);
    });
    return timings.#kinds.size > 0 ? timings : undefined;
  }

  output(text: string): string {
    return this.#hideIn(STDOUT, text);
  }

  path(path: string): string {
    return this.#hideIn(PATHS, path);
  }

  file(path: string): ((text: string) => string) | undefined {
    return this.#kinds.has(path) ? (text) => this.#hideIn(path, text) : undefined;
  }

  /** Puts a mark in place of each such number. */
  #hideIn(place: string, text: string): string {
    const kinds = this.#kinds.get(place);
    if (!kinds) return text;
    const hide = (part: string, at: number, parts: string[]): string =>
      at % 2 === 1 && kinds.has(kindAt(parts, at)) ? '\0' : part;
    return text
      .split('\n')
      .map((line) => line.split(NUMBER).map(hide).join(''))
      .join('\n');
  }

  /** Lines that the file had at the start, as in a log, say nothing either way. */
  #compare(place: string, usual = '', slow = '', old = ''): void {
    const slowLines = slow.split('\n');
    const oldLines = new Set(old.split('\n'));
    const changed = new Set<string>();
    const steady = new Set<string>();
    usual.split('\n').forEach((line, index) => {
      if (oldLines.has(line)) return;
      const [parts, others] = [line, slowLines[index] ?? ''].map((one) => one.split(NUMBER));
      const isAlike =
        parts.length === others.length &&
        parts.every((part, at) => at % 2 === 1 || part === others[at]);
      for (let at = 1; at < parts.length; at += 2)
        (isAlike && parts[at] !== others[at] ? changed : steady).add(kindAt(parts, at));
    });
    const kinds = [...changed].filter((kind) => !steady.has(kind));
    if (kinds.length > 0) this.#kinds.set(place, new Set(kinds));
  }
}

/** A number is known by the word before it and by its form, so that it is known in a new line too. */
function kindAt(parts: readonly string[], at: number): string {
  const words = parts[at - 1].slice(-LONGEST_WORD).match(/\p{L}+/gu);
  const form = parts[at].replace(/\.\d+$/, '');
  return [words?.at(-1), form.replace(/\d+/g, '0'), TIMESTAMP.test(form)].join(' ');
}

/** What is new or changed, in the order of the paths. */
function writtenIn(tree: FinalTree, start: FinalTree): [path: string, text: string | undefined][] {
  const isWritten = ([path, { contents }]: [string, ListedEntry]): boolean =>
    !start.entries.has(path) || start.entries.get(path)!.contents?.digest !== contents?.digest;
  return [...tree.entries]
    .filter(isWritten)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, entry]) => [path, textIn(entry)]);
}
