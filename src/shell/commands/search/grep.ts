import { Errno } from '../../../fs/index.ts';
import { errnoError, UsageError } from '../../errors.ts';
import { decodeExactly } from '../../names/bytes.ts';
import { baseName } from '../../names/files.ts';
import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { complain } from '../../running/context.ts';
import { compileWildcards } from '../../syntax/wildcards.ts';
import { LINE_FEED, refuseOwnOutput, withInput, type Input } from '../input.ts';
import type { Matcher } from './regex.ts';

const STATUS = { found: 0, none: 1, failed: 2 };
const BATCH_BYTES = 2 ** 14;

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
  async run(call) {
    const { options, operands } = call;
    const given = options.has('e') ? call.valuesOf('e') : operands.splice(0, 1);
    if (given.length === 0) throw new UsageError('a pattern is missing');
    // RE2 is as large as the rest of the shell.
    const { compileMatcher } = await import('./regex.ts');
    const letter = call.lastOf('EFG');
    const matcher = compileMatcher(given.join('\n').split('\n'), {
      syntax: letter === 'E' ? 'extended' : letter === 'F' ? 'fixed' : 'basic',
      ignoresCase: options.has('i'),
      whole: options.has('x') ? 'line' : options.has('w') ? 'word' : undefined,
    });
    return searchAll(call, matcher);
  },
};

/** Goes through the operands and the trees under them, and returns the exit status. */
async function searchAll(call: Call, matcher: Matcher): Promise<number> {
  const { files, operands, options } = call;
  const isRecursive = call.lastOf('rR') !== undefined;
  const isTree = (path: string): boolean => isRecursive && files.isDirectory(path);
  const searchesHere = isRecursive && operands.length === 0;
  const hasSeveral = operands.length > 1 || searchesHere || operands.some(isTree);
  const search = createSearch(call, matcher, (call.lastOf('Hh') ?? (hasSeveral && 'H')) === 'H');
  const [isIncluded, isExcluded, isExcludedDirectory] = ['include', 'exclude', 'exclude-dir']
    .map((option) => call.valuesOf(option).map((glob) => compileWildcards(glob)))
    .map(
      (tests) =>
        (path: string): boolean =>
          tests.some((test) => test(baseName(path))),
    );
  let [hasFound, hasFailed] = [false, false];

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
        // This one is a file that has the name of standard input.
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
  const [most, hasContext] = [numberOf('m') ?? Infinity, call.lastOf('ABC') !== undefined];
  /** The letter of the option that prints something other than lines. */
  const summary = call.lastOf('q') ?? call.lastOf('lL') ?? call.lastOf('c');
  let hasPrinted = false;

  /** A line with its matches in colour, or for `-o` only the matches. */
  function format(heading: string, line: string, hasMatches: boolean): string {
    const parts =
      hasMatches && (options.has('o') || stdout.isTerminal) ? matcher.split(line) : [line];
    if (options.has('o'))
      return parts.map((part, at) => (at % 2 ? `${heading}${part}\n` : '')).join('');
    return `${heading}${parts.map((part, at) => (at % 2 ? stdout.paint('red', part) : part)).join('')}\n`;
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
    /** The lines since the last that was shown, of which `-B` wants the latest. */
    let held: string[] = [];
    let [count, number, lastShown, owed] = [0, 0, -Infinity, 0];
    let [printed, hasHidden] = ['', false];

    function show(line: string, at: number, mark: string): void {
      if (hasContext && hasPrinted && at > lastShown + 1) printed += '--\n';
      [hasPrinted, lastShown] = [true, at];
      const heading = (showsNames ? name + mark : '') + (options.has('n') ? at + mark : '');
      if (!options.has('a') && !options.has('o') && !line.isWellFormed()) hasHidden = true;
      else printed += format(heading, line, mark === ':' && !options.has('v'));
    }

    function take(line: string): void {
      number++;
      const isSelected = count < enough && matcher.test(line) !== options.has('v');
      if (isSelected) count++;
      if (!printsLines) return;
      if (isSelected) {
        const earlier = held.slice(Math.max(0, held.length - before));
        earlier.forEach((text, at) => show(text, number - earlier.length + at, '-'));
        show(line, number, ':');
        [held, owed] = [[], after];
      } else if (owed > 0) {
        owed--;
        show(line, number, '-');
      } else if (before > 0) held.push(line);
    }

    for (let start = 0; start < bytes.length && (count < enough || owed > 0); printed = '') {
      await call.pause();
      const end = bytes.indexOf(LINE_FEED, start + BATCH_BYTES) + 1 || bytes.length;
      const text = decodeExactly(bytes.subarray(start, (start = end)));
      (text.endsWith('\n') ? text.slice(0, -1) : text).split('\n').forEach(take);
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
