import { toShellError, UsageError, type ShellError } from '../errors.ts';
import { quoteName } from '../names/quote.ts';
import { complain, type Context } from './context.ts';

/** What `help` and completion know of anything that can be typed first. */
export interface Topic {
  readonly name: string;
  /** What follows the name. */
  readonly usage: string;
  readonly summary: string;
}

export interface Command extends Topic {
  /** Option letters, as for `getopt`: a colon follows one that takes a value. */
  readonly options?: string;
  /** The letter for each `--name`. One with no letter gives its own name, and a colon as above. */
  readonly longOptions?: Readonly<Record<string, string>>;
  /** The letter that `-5` is short for, as `n` is in `head`. */
  readonly countOption?: string;
  /** Takes every word that is not purely its own letters for an operand, as `echo -x` does. */
  readonly hasDashedOperands?: boolean;
  /** The default is any number. */
  readonly operands?: readonly [least: number, most: number];
  /** May return an exit status, if it has printed the reason itself. */
  run(call: Call): void | number | Promise<void | number>;
}

export interface Call extends Context {
  /** The letters that were given. Those that take no value have an empty one. */
  readonly options: ReadonlyMap<string, string>;
  readonly operands: string[];
  /** Every value that an option was given, in order. */
  valuesOf(option: string): string[];
  /** Which of some letters was given last, if any was. */
  lastOf(letters: string): string | undefined;
  /** Runs another command, as `find -exec` does, and returns its exit status. */
  runWords(argv: string[]): Promise<number>;
  /** Whether `each` has reported a failure. */
  hasFailed(): boolean;
  /** Works on one path, and returns what went wrong without reporting it. */
  failureOf(path: string, work: (path: string) => unknown): Promise<ShellError | undefined>;
  /** Works on each path in turn. A failure is reported and fails the command, which goes on. */
  each(paths: Iterable<string>, work: (path: string) => unknown): Promise<void>;
}

/** Returns the exit status. */
export async function runCommand(
  command: Command,
  args: string[],
  context: Context & Pick<Call, 'runWords'>,
): Promise<number> {
  let status = 0;
  const failureOf: Call['failureOf'] = async (path, work) => {
    await context.pause();
    try {
      await work(path);
      return undefined;
    } catch (error) {
      return toShellError(error, path);
    }
  };
  const each: Call['each'] = async (paths, work) => {
    for (const path of paths) {
      const failure = await failureOf(path, work);
      if (!failure) continue;
      complain(context, command.name, failure.message);
      status = 1;
    }
  };

  try {
    const { given, operands } = readArguments(command, args);
    const returned = await command.run({
      ...context,
      options: new Map(given),
      operands,
      valuesOf: (wanted) => given.filter(([option]) => option === wanted).map(([, value]) => value),
      lastOf: (letters) => given.findLast(([option]) => [...letters].includes(option))?.[0],
      hasFailed: () => status !== 0,
      failureOf,
      each,
    });
    return typeof returned === 'number' ? returned : status;
  } catch (error) {
    const failure = toShellError(error, args.at(-1));
    const usage = `\nusage: ${command.name} ${command.usage}`.trimEnd();
    complain(context, command.name, failure.message + (failure instanceof UsageError ? usage : ''));
    return failure.status;
  }
}

type Given = [option: string, value: string];

function readArguments(command: Command, args: string[]): { given: Given[]; operands: string[] } {
  const { options: letters = '', longOptions = {}, countOption, hasDashedOperands } = command;
  const isKnown = (letter: string): boolean => letter !== ':' && letters.includes(letter);
  const given: Given[] = [];
  let operands: string[] = [];
  const waiting = args.toReversed();

  /** Returns whether the option takes a value. */
  function take(shown: string, known: string | undefined, attached: string | undefined): boolean {
    if (!known) throw new UsageError(`unknown option ${quoteName(shown)}`);
    const takesValue = known.endsWith(':') || (isKnown(known) && letters.includes(`${known}:`));
    const value = takesValue ? (attached ?? waiting.pop()) : '';
    if (value === undefined) throw new UsageError(`${shown} needs a value`);
    given.push([known.replace(':', ''), value]);
    return takesValue;
  }

  for (let word = waiting.pop(); word !== undefined; word = waiting.pop()) {
    const [dash, ...group] = word;
    const isOption = dash === '-' && group.length > 0;
    if (hasDashedOperands && !(isOption && group.every(isKnown))) {
      operands = [word, ...waiting.splice(0).reverse()];
    } else if (!isOption) operands.push(word);
    else if (word === '--') operands = [...operands, ...waiting.splice(0).reverse()];
    else if (group[0] === '-') {
      const [, name, attached] = /^--([^=]*)(?:=(.*))?/s.exec(word)!;
      take(`--${name}`, Object.hasOwn(longOptions, name) ? longOptions[name] : '', attached);
    } else if (countOption && /^-\d+$/.test(word)) given.push([countOption, word.slice(1)]);
    else {
      const rest = (at: number): string | undefined => word.slice(at + 2) || undefined;
      group.some((letter, at) => take(`-${letter}`, isKnown(letter) ? letter : '', rest(at)));
    }
  }

  const [least, most] = command.operands ?? [0, Infinity];
  if (operands.length < least) throw new UsageError('an argument is missing');
  if (operands.length > most) throw new UsageError('too many arguments');
  return { given, operands };
}

/** Reads `100`, `0x40`, `4k` or `2m`. */
export function readNumber(text: string, meaning: string, most = Number.MAX_SAFE_INTEGER): number {
  const [, digits, unit = ''] = /^(\d+|0x[\da-f]+)([kmg])?$/.exec(text.toLowerCase()) ?? [];
  const value = Number(digits) * 1024 ** (unit ? 'kmg'.indexOf(unit) + 1 : 0);
  if (value <= most) return value;
  const range = Number.isNaN(value) ? 'a whole number' : `at most ${most.toLocaleString('en')}`;
  throw new UsageError(`${meaning} must be ${range}, not ${quoteName(text)}`);
}
