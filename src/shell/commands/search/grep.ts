import { Errno } from '../../../fs/index.ts';
import { errnoError, ShellError, UsageError } from '../../errors.ts';
import { decodeExactly } from '../../names/bytes.ts';
import { baseName } from '../../names/files.ts';
import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { complain } from '../../running/context.ts';
import { compileWildcards } from '../../syntax/wildcards.ts';
import { LINE_FEED, refuseOwnOutput, withInput, type Input } from '../input.ts';
import type { Places } from './regex.ts';

const STATUS = { found: 0, none: 1, failed: 2 };
const BATCH_BYTES = 2 ** 16;

type Matcher = (lines: string[], wantsPlaces: boolean) => Promise<(Places | null)[]>;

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
    include: 'include:',
    exclude: 'exclude:',
    'exclude-dir': 'exclude-dir:',
    color: 'color',
    'ignore-case': 'i',
    'invert-match': 'v',
    'line-number': 'n',
    count: 'c',
    recursive: 'r',
  },
  countOption: 'C',
  async run(call) {
    const { options, operands } = call;
    const given = options.has('e') ? call.valuesOf('e') : operands.splice(0, 1);
    if (given.length === 0) throw new UsageError('a pattern is missing');
    const matcher = createMatcher(call, given.join('\n').split('\n'));
    // A bad pattern is refused before any file is read.
    await matcher([], false);
    return searchAll(call, matcher);
  },
};

function createMatcher(call: Call, patterns: string[]): Matcher {
  const { options, session, signal } = call;
  const letter = call.lastOf('EFG');
  const dialect = {
    syntax: letter === 'E' ? 'extended' : letter === 'F' ? 'fixed' : 'basic',
    ignoresCase: options.has('i'),
    whole: options.has('x') ? 'line' : options.has('w') ? 'word' : undefined,
  } as const;
  return async (lines, wantsPlaces) => {
    const request = { patterns, dialect, lines, wantsPlaces };
    const result = await session.host.matchLines(request, signal).catch(async (error: Error) => {
      // After Ctrl+C this throws.
      await call.pause();
      throw new ShellError(error.message, STATUS.failed);
    });
    if ('fault' in result) throw new UsageError(result.fault);
    return result;
  };
}

/** Goes through the operands and the trees under them, and returns the exit status. */
async function searchAll(call: Call, matcher: Matcher): Promise<number> {
  const { files, operands, options } = call;
  const isRecursive = call.lastOf('rR') !== undefined;
  const isTree = (path: string): boolean => isRecursive && files.isDirectory(path);
  const searchesHere = isRecursive && operands.length === 0;
  const hasSeveral = operands.length > 1 || searchesHere || operands.some(isTree);
  const search = createSearch(call, matcher, (call.lastOf('Hh') ?? (hasSeveral && 'H')) === 'H');
  function namedBy(option: string): (path: string) => boolean {
    const tests = call.valuesOf(option).map((glob) => compileWildcards(glob));
    return (path) => tests.some((test) => test(baseName(path)));
  }
  const isIncluded = namedBy('include');
  const isExcluded = namedBy('exclude');
  const isExcludedDirectory = namedBy('exclude-dir');
  let hasFound = false;
  let hasFailed = false;

  async function attempt(path: string, work: (path: string) => Promise<void>): Promise<void> {
    const failure = await call.failureOf(path, work);
    hasFailed ||= failure !== undefined;
    if (failure && !options.has('s')) complain(call, grep.name, failure.message);
  }

  async function searchFile(path: string): Promise<void> {
    const isLeftOut = isExcluded(path) || (options.has('include') && !isIncluded(path));
    if ((path === '-' || !isLeftOut) && (await withInput(call, path, search))) hasFound = true;
  }

  /** `above` holds the inodes on the way here, since `-R` follows links, which may lead back. */
  async function searchTree(directory: string, above: readonly number[] = []): Promise<void> {
    const { ino } = files.stat(directory || '.');
    if (above.includes(ino) || (directory && isExcludedDirectory(directory))) return;
    for (const { path, kind } of files.entries(directory)) {
      if (kind === 'symlink' && !options.has('R')) continue;
      await attempt(path, async () => {
        if (files.stat(path).kind === 'directory') return searchTree(path, [...above, ino]);
        // A file named - is not standard input.
        return searchFile(path === '-' ? './-' : path);
      });
    }
  }

  if (searchesHere) await attempt('', searchTree);
  else if (operands.length === 0) await searchFile('-');
  for (const path of operands) {
    if (hasFound && options.has('q')) break;
    await attempt(path, path !== '-' && isTree(path) ? searchTree : searchFile);
  }
  if (hasFound && options.has('q')) return STATUS.found;
  return STATUS[hasFailed ? 'failed' : hasFound ? 'found' : 'none'];
}

/** Makes what prints the results for one input, and says whether it had any. */
function createSearch(
  call: Call,
  matcher: Matcher,
  showsNames: boolean,
): (input: Input) => Promise<boolean> {
  const { files, options, stdout } = call;
  const numberOf = (letter: string): number | undefined =>
    options.has(letter) ? readNumber(options.get(letter)!, `-${letter}`) : undefined;
  const [before, after] = ['B', 'A'].map((letter) => numberOf(letter) ?? numberOf('C') ?? 0);
  const most = numberOf('m') ?? Infinity;
  const hasContext = call.lastOf('ABC') !== undefined;
  /** The letter of the option that prints something other than lines. */
  const summary = call.lastOf('q') ?? call.lastOf('lL') ?? call.lastOf('c');
  let hasPrinted = false;

  const showsMatches = !options.has('v') && (options.has('o') || !!stdout.isTerminal);

  /** A line with its matches in colour, or for `-o` only the matches. */
  function format(heading: string, line: string, places: Places): string {
    let text = '';
    for (let at = 0; at < places.length; at += 2) {
      const match = line.slice(places[at], places[at + 1]);
      if (options.has('o')) text += `${heading}${match}\n`;
      else text += line.slice(places[at - 1] ?? 0, places[at]) + stdout.paint('red', match);
    }
    return options.has('o') ? text : `${heading}${text}${line.slice(places.at(-1))}\n`;
  }

  return async (input) => {
    if (!summary) refuseOwnOutput(call, input);
    if (input.size > files.fs.limits.maxBytes) throw errnoError(input.path, Errno.EFBIG);
    const name = input.path ?? '(standard input)';
    const bytes = input.read(0, input.size);
    const isBinary = !options.has('a') && bytes.includes(0);
    const printsLines = !summary && !isBinary;
    const enough =
      isBinary && options.has('I') ? 0 : printsLines || summary === 'c' ? most : Math.min(most, 1);
    /** The lines that have not been shown, kept for `-B`. */
    let held: string[] = [];
    let count = 0;
    let number = 0;
    let lastShown = -Infinity;
    /** How many more lines `-A` wants. */
    let owed = 0;
    let printed = '';
    let hasHidden = false;

    function show(line: string, at: number, mark: string, places: Places = []): void {
      if (hasContext && hasPrinted && at > lastShown + 1) printed += '--\n';
      hasPrinted = true;
      lastShown = at;
      const heading = (showsNames ? name + mark : '') + (options.has('n') ? at + mark : '');
      if (!options.has('a') && !options.has('o') && !line.isWellFormed()) hasHidden = true;
      else printed += format(heading, line, places);
    }

    function take(line: string, places: Places | null): void {
      number++;
      const isSelected = count < enough && (places !== null) !== options.has('v');
      if (isSelected) count++;
      if (!printsLines) return;
      if (isSelected) {
        const earlier = held.slice(Math.max(0, held.length - before));
        earlier.forEach((text, at) => show(text, number - earlier.length + at, '-'));
        show(line, number, ':', places ?? []);
        held = [];
        owed = after;
      } else if (owed > 0) {
        owed--;
        show(line, number, '-');
      } else if (before > 0) held.push(line);
    }

    for (let start = 0; start < bytes.length && (count < enough || owed > 0); printed = '') {
      await call.pause();
      const end = bytes.indexOf(LINE_FEED, start + BATCH_BYTES) + 1 || bytes.length;
      const lines = decodeExactly(bytes.subarray(start, end)).split('\n');
      if (bytes[end - 1] === LINE_FEED) lines.pop();
      start = end;
      const found = await matcher(lines, printsLines && showsMatches);
      lines.forEach((line, at) => take(line, found[at]));
      if (printed) stdout.write(printed);
    }
    if (!summary && !options.has('I') && (hasHidden || (isBinary && count > 0))) {
      complain(call, grep.name, `${quoteName(name)}: binary file matches`);
    }
    if (summary === 'c') stdout.write(`${showsNames ? `${name}:` : ''}${count}\n`);
    else if (summary === (count > 0 ? 'l' : 'L')) stdout.write(`${name}\n`);
    return count > 0;
  };
}
