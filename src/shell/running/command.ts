import { toText } from '../names/paths.ts';
import { quoteName } from '../names/quote.ts';
import { UsageError, type ShellError } from '../shell-error.ts';
import { complain, toShellError, type Context } from './context.ts';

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
  readonly operands: readonly [least: number, most: number];
  /** May return an exit status, if it has printed the reason itself. */
  run(call: Call): void | number | Promise<void | number>;
}

export interface Call extends Context {
  /** The letters that were given. Those that take no value have an empty one. */
  readonly options: ReadonlyMap<string, string>;
  readonly operands: Uint8Array[];
  /** Every value that an option was given, in order. */
  valuesOf(option: string): Uint8Array[];
  /** Which of some letters was given last, if any was. */
  lastOf(letters: string): string | undefined;
  /** Runs another command, as `find -exec` does, and returns its exit status. */
  runWords(argv: Uint8Array[]): Promise<number>;
  /** Whether `each` has reported a failure. */
  hasFailed(): boolean;
  /** Works on one path, and returns what went wrong without reporting it. */
  failureOf(path: Uint8Array, work: (path: Uint8Array) => unknown): Promise<ShellError | undefined>;
  /** Works on each path in turn. A failure is reported and fails the command, which goes on. */
  each(paths: Iterable<Uint8Array>, work: (path: Uint8Array) => unknown): Promise<void>;
}

/** Returns the exit status. */
export async function runCommand(
  command: Command,
  args: Uint8Array[],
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
      options: new Map(given.map(([option, value]) => [option, toText(value)])),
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

type Given = [option: string, value: Uint8Array];

function readArguments(
  command: Command,
  args: Uint8Array[],
): { given: Given[]; operands: Uint8Array[] } {
  const { options: letters = '', longOptions = {}, countOption, hasDashedOperands } = command;
  const isKnown = (letter: string): boolean => letter !== ':' && letters.includes(letter);
  const given: Given[] = [];
  const operands: Uint8Array[] = [];
  const waiting = args.toReversed();
  let takesOptions = true;

  function valueFor(shown: string, attached: Uint8Array | undefined): Uint8Array {
    const value = attached ?? waiting.pop();
    if (!value) throw new UsageError(`${shown} needs a value`);
    return value;
  }

  function readLong(word: Uint8Array): void {
    const [shown, ...rest] = toText(word).split('=');
    const name = shown.slice('--'.length);
    if (!Object.hasOwn(longOptions, name))
      throw new UsageError(`unknown option ${quoteName(shown)}`);
    const option = longOptions[name].replace(':', '');
    const takesValue = longOptions[name].endsWith(':') || letters.includes(`${option}:`);
    const attached = rest.length > 0 ? word.subarray(shown.length + 1) : undefined;
    given.push([option, takesValue ? valueFor(shown, attached) : new Uint8Array()]);
  }

  function readLetters(word: Uint8Array): void {
    for (const [at, letter] of [...toText(word)].entries()) {
      if (at === 0) continue;
      if (!isKnown(letter)) throw new UsageError(`unknown option ${quoteName(`-${letter}`)}`);
      const attached = at + 1 < word.length ? word.subarray(at + 1) : undefined;
      if (letters.includes(`${letter}:`))
        return void given.push([letter, valueFor(`-${letter}`, attached)]);
      given.push([letter, new Uint8Array()]);
    }
  }

  for (let word = waiting.pop(); word; word = waiting.pop()) {
    const text = takesOptions ? toText(word) : '';
    if (!/^-./s.test(text) || (hasDashedOperands && ![...text.slice(1)].every(isKnown))) {
      operands.push(word);
      takesOptions &&= !hasDashedOperands;
    } else if (text === '--') takesOptions = false;
    else if (text.startsWith('--')) readLong(word);
    else if (countOption && /^-\d+$/.test(text)) given.push([countOption, word.subarray(1)]);
    else readLetters(word);
  }

  const [least, most] = command.operands;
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
