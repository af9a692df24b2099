import { concatBytes, utf8 } from '../../../text/index.ts';
import { byteLengthOf, charactersOf } from '../../names/characters.ts';
import { sortedEntries, statIfAny } from '../../names/lookup.ts';
import { baseName, toBytes } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { complain, errnoError } from '../../running/context.ts';
import { joinPath, Errno } from '../../../fs/index.ts';
import { UsageError } from '../../shell-error.ts';
import { compileArgumentPattern } from '../../syntax/wildcards.ts';
import {
  eachInput,
  isStandardInput,
  LINE_FEED,
  refuseOwnOutput,
  withFile,
  type Input,
} from '../input.ts';
import { Matcher } from './regex-matcher.ts';
import { parsePattern, wholeLine, wholeWord, type Pattern } from './regex-syntax.ts';

const STATUS = { found: 0, none: 1, failed: 2 };

export const grep: Command = {
  name: 'grep',
  usage: '[OPTION…] PATTERN [FILE…]',
  summary: [
    'Prints the lines that match a regular expression.',
    '-E takes an extended one, and -F plain text. -e gives one of several.',
    '-i ignores case, -v inverts, and -w and -x match whole words and lines.',
    '-n numbers lines, -H and -h show and hide names, and -o prints only the match.',
    '-c counts, -l and -L list files, -q is silent, and -m N stops after N.',
    '-A N, -B N and -C N add lines after, before and around.',
    '-r searches directories, with --include, --exclude and --exclude-dir.',
    '-a prints binary files, -I skips them, and -s hides errors.',
  ].join('\n'),
  options: 'EFGe:ivwxnHhoclLqm:A:B:C:rRaIs',
  longOptions: {
    ...{ include: 'include:', exclude: 'exclude:', 'exclude-dir': 'exclude-dir:', color: 'color' },
    ...{ 'ignore-case': 'i', 'invert-match': 'v', 'line-number': 'n', count: 'c', recursive: 'r' },
  },
  countOption: 'C',
  operands: [0, Infinity],
  async run(call) {
    const { options, operands } = call;
    const patterns = options.has('e') ? call.valuesOf('e') : operands.splice(0, 1);
    if (patterns.length === 0) throw new UsageError('a pattern is missing');
    const search = new Search(call, new Matcher(readPatterns(patterns, call), call.pause));
    await search.run();
    if (search.hasFound && options.has('q')) return STATUS.found;
    return STATUS[search.hasFailed ? 'failed' : search.hasFound ? 'found' : 'none'];
  },
};

function readPatterns(patterns: readonly Uint8Array[], call: Call): Pattern {
  const letter = call.lastOf('EFG');
  const syntax = letter === 'E' ? 'extended' : letter === 'F' ? 'fixed' : 'basic';
  const parts = patterns
    .flatMap((bytes) => [...linesOf(concatBytes([bytes, [LINE_FEED]]))])
    .map((line) =>
      parsePattern([...charactersOf(line)], { syntax, ignoresCase: call.options.has('i') }),
    );
  const pattern: Pattern = { type: 'choice', parts };
  if (call.options.has('x')) return wholeLine(pattern);
  return call.options.has('w') ? wholeWord(pattern) : pattern;
}

function* linesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length;) {
    const found = bytes.indexOf(LINE_FEED, start);
    const end = found < 0 ? bytes.length : found;
    yield bytes.subarray(start, end);
    start = end + 1;
  }
}

/** One run of `grep`. */
class Search {
  hasFound = false;
  hasFailed = false;
  readonly #call: Call;
  readonly #matcher: Matcher;
  readonly #context: { before: number; after: number; isAsked: boolean };
  readonly #maxCount: number;
  /** The letter of the option that prints something other than lines. */
  readonly #summary: string | undefined;
  #showsNames = false;
  #hasPrinted = false;

  constructor(call: Call, matcher: Matcher) {
    const number = (letter: string): number | undefined =>
      call.options.has(letter) ? readNumber(call.options.get(letter)!, `-${letter}`) : undefined;
    const [before, after] = ['B', 'A'].map((letter) => number(letter) ?? number('C') ?? 0);
    this.#call = call;
    this.#matcher = matcher;
    this.#context = { before, after, isAsked: call.lastOf('ABC') !== undefined };
    this.#maxCount = number('m') ?? Infinity;
    this.#summary = call.lastOf('q') ?? call.lastOf('lL') ?? call.lastOf('c');
  }

  async run(): Promise<void> {
    const call = this.#call;
    const { fs, operands, options } = call;
    const isRecursive = call.lastOf('rR') !== undefined;
    const isTree = (path: Uint8Array): boolean =>
      isRecursive && statIfAny(fs, path)?.kind === 'directory';
    const searchesHere = isRecursive && operands.length === 0;
    const hasSeveral = operands.length > 1 || searchesHere || operands.some(isTree);
    this.#showsNames = (call.lastOf('Hh') ?? (hasSeveral ? 'H' : 'h')) === 'H';

    if (searchesHere) await this.#attempt(new Uint8Array(), (path) => this.#searchTree(path, []));
    else if (operands.length === 0) await eachInput(call, [], (input) => this.#searchInput(input));
    for (const operand of operands) {
      if (this.hasFound && options.has('q')) return;
      await this.#attempt(operand, (path) => {
        if (isStandardInput(path)) return eachInput(call, [], (input) => this.#searchInput(input));
        return isTree(path) ? this.#searchTree(path, []) : this.#searchFile(path);
      });
    }
  }

  async #attempt(path: Uint8Array, work: (path: Uint8Array) => Promise<void>): Promise<void> {
    const failure = await this.#call.failureOf(path, work);
    this.hasFailed ||= failure !== undefined;
    if (failure && !this.#call.options.has('s')) complain(this.#call, grep.name, failure.message);
  }

  #isNamedBy(option: string, path: Uint8Array): boolean {
    return this.#call.valuesOf(option).some((glob) => compileArgumentPattern(glob)(baseName(path)));
  }

  /** `above` holds the inodes on the way here, since `-R` follows links, which may lead back. */
  async #searchTree(directory: Uint8Array, above: readonly number[]): Promise<void> {
    const { fs, options } = this.#call;
    const { ino } = fs.cwd.statFile(directory.length > 0 ? directory : '.');
    if (above.includes(ino) || (directory.length > 0 && this.#isNamedBy('exclude-dir', directory)))
      return;
    for (const { nameBytes, kind } of sortedEntries(fs, directory)) {
      if (kind === 'symlink' && !options.has('R')) continue;
      await this.#attempt(joinPath(directory, nameBytes), (path) =>
        fs.cwd.statFile(path).kind === 'directory'
          ? this.#searchTree(path, [...above, ino])
          : this.#searchFile(path),
      );
    }
  }

  async #searchFile(path: Uint8Array): Promise<void> {
    const isIncluded = !this.#call.options.has('include') || this.#isNamedBy('include', path);
    if (!isIncluded || this.#isNamedBy('exclude', path)) return;
    await withFile(this.#call, path, (input) => this.#searchInput(input));
  }

  async #searchInput(input: Input): Promise<void> {
    const { fs, options, stdout } = this.#call;
    if (!this.#summary) refuseOwnOutput(this.#call, input);
    if (input.size > fs.limits.maxBytes) throw errnoError(input.path, Errno.EFBIG);
    const name = input.path ?? toBytes('(standard input)');
    const bytes = input.read(0, input.size);
    const isBinary = !options.has('a') && bytes.includes(0);
    const count = isBinary && options.has('I') ? 0 : await this.#searchLines(name, bytes, isBinary);
    this.hasFound ||= count > 0;
    if (this.#summary === 'c') this.#print([...this.#heading(name, ':'), String(count)]);
    else if (this.#summary === (count > 0 ? 'l' : 'L'))
      stdout.write(concatBytes([name, [LINE_FEED]]));
  }

  /** Prints what is asked for, and returns how many lines were selected. */
  async #searchLines(name: Uint8Array, bytes: Uint8Array, isBinary: boolean): Promise<number> {
    const { options } = this.#call;
    const { before, after, isAsked } = this.#context;
    const needsOnlyOne = this.#summary !== 'c' && (this.#summary !== undefined || isBinary);
    const maxCount = Math.min(this.#maxCount, needsOnlyOne ? 1 : Infinity);
    const printsLines = !this.#summary && !isBinary;
    const held: Uint8Array[] = [];
    let [count, number, lastPrinted, owed] = [0, 0, -Infinity, 0];
    let hasHidden = false;

    const show = async (line: Uint8Array, at: number, mark: string): Promise<void> => {
      if (isAsked && this.#hasPrinted && at > lastPrinted + 1) this.#print(['--']);
      this.#hasPrinted = true;
      lastPrinted = at;
      const heading = [...this.#heading(name, mark), options.has('n') ? `${at}${mark}` : ''];
      if (!options.has('a') && !options.has('o') && !utf8.isValid(line)) hasHidden = true;
      else await this.#printLine(heading, line, mark === ':' && !options.has('v'));
    };

    for (const line of linesOf(bytes)) {
      if (count >= maxCount && owed === 0) break;
      number++;
      const isSelected =
        count < maxCount && !!(await this.#matcher.find(charactersOf(line))) !== options.has('v');
      if (isSelected) count++;
      if (!printsLines) continue;
      if (isSelected) {
        const earlier = held.splice(0);
        for (const [at, text] of earlier.entries())
          await show(text, number - earlier.length + at, '-');
        await show(line, number, ':');
        owed = after;
      } else if (owed > 0) {
        owed--;
        await show(line, number, '-');
      } else if (held.push(line) > before) held.shift();
    }
    if (!this.#summary && !options.has('I') && (hasHidden || (isBinary && count > 0))) {
      complain(this.#call, grep.name, `${quoteName(name)}: binary file matches`);
    }
    return count;
  }

  /** Prints a line with its matches in colour, or for `-o` only the matches. */
  async #printLine(heading: Part[], line: Uint8Array, hasMatches: boolean): Promise<void> {
    const { options, stdout } = this.#call;
    const isSplit = hasMatches && (options.has('o') || stdout.isTerminal);
    const parts = isSplit ? await this.#splitAtMatches(line) : [line];
    if (options.has('o')) {
      parts.forEach((part, at) => at % 2 && this.#print([...heading, part]));
      return;
    }
    const [on, off] = stdout.paint('red', '\0').split('\0');
    this.#print([...heading, ...parts.flatMap((part, at) => (at % 2 ? [on, part, off] : [part]))]);
  }

  /** The text before, between and after the matches, with each match in an odd place. */
  async #splitAtMatches(line: Uint8Array): Promise<Uint8Array[]> {
    const characters = charactersOf(line);
    const cuts = [0];
    let [passed, offset] = [0, 0];
    for (let from = 0; from < characters.length;) {
      const match = await this.#matcher.find(characters, from);
      if (!match) break;
      const [start, end] = match;
      for (const edge of end > start ? match : []) {
        while (passed < edge) offset += byteLengthOf(characters[passed++]);
        cuts.push(offset);
      }
      from = Math.max(end, start + 1);
    }
    return cuts.map((cut, at) => line.subarray(cut, cuts[at + 1]));
  }

  #heading(name: Uint8Array, mark: string): Part[] {
    return this.#showsNames ? [name, mark] : [];
  }

  #print(parts: readonly Part[]): void {
    const bytes = parts.map((part) => (typeof part === 'string' ? toBytes(part) : part));
    this.#call.stdout.write(concatBytes([...bytes, [LINE_FEED]]));
  }
}

type Part = string | Uint8Array;
