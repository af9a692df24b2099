import { toText } from '../names/paths.ts';
import { quoteName } from '../names/quote.ts';
import { UsageError } from '../shell-error.ts';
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
  /** Takes every word that is not purely its own letters for an operand, as `echo -x` does. */
  readonly hasDashedOperands?: boolean;
  readonly operands: readonly [least: number, most: number];
  /** May return an exit status, if it has printed the reason itself. */
  run(call: Call): void | number | Promise<void>;
}

export interface Call extends Context {
  /** The letters that were given. Those that take no value have an empty one. */
  readonly options: ReadonlyMap<string, string>;
  readonly operands: Uint8Array[];
  /** Works on each path in turn. A failure is reported and fails the command, which goes on. */
  each(paths: Iterable<Uint8Array>, work: (path: Uint8Array) => unknown): Promise<void>;
}

/** Returns the exit status. */
export async function runCommand(
  command: Command,
  args: Uint8Array[],
  context: Context,
): Promise<number> {
  let status = 0;
  async function each(...[paths, work]: Parameters<Call['each']>): Promise<void> {
    for (const path of paths) {
      await context.pause();
      try {
        await work(path);
      } catch (error) {
        complain(context, command.name, toShellError(error, path).message);
        status = 1;
      }
    }
  }

  try {
    const returned = await command.run({ ...context, ...readArguments(command, args), each });
    return typeof returned === 'number' ? returned : status;
  } catch (error) {
    const failure = toShellError(error, args.at(-1));
    const usage = `\nusage: ${command.name} ${command.usage}`.trimEnd();
    complain(context, command.name, failure.message + (failure instanceof UsageError ? usage : ''));
    return failure.status;
  }
}

function readArguments(command: Command, args: Uint8Array[]): Pick<Call, 'options' | 'operands'> {
  const { options: letters = '', hasDashedOperands } = command;
  const isKnown = (letter: string): boolean => letter !== ':' && letters.includes(letter);
  const options = new Map<string, string>();
  const operands: Uint8Array[] = [];
  let takesOptions = true;

  for (let index = 0; index < args.length; index++) {
    const text = takesOptions ? toText(args[index]) : '';
    const given = /^-./s.test(text) ? [...text.slice(1)] : [];
    if (given.length === 0 || (hasDashedOperands && !given.every(isKnown))) {
      operands.push(args[index]);
      takesOptions &&= !hasDashedOperands;
    } else if (text === '--') takesOptions = false;
    else {
      for (let letter = given.shift(); letter; letter = given.shift()) {
        const shown = letter === '-' ? text : `-${letter}`;
        if (!isKnown(letter)) throw new UsageError(`unknown option ${quoteName(shown)}`);
        if (!letters.includes(`${letter}:`)) options.set(letter, '');
        else if (given.length > 0) options.set(letter, given.splice(0).join(''));
        else if (++index < args.length) options.set(letter, toText(args[index]));
        else throw new UsageError(`${shown} needs a value`);
      }
    }
  }

  const [least, most] = command.operands;
  if (operands.length < least) throw new UsageError('an argument is missing');
  if (operands.length > most) throw new UsageError('too many arguments');
  return { options, operands };
}

/** Reads `100`, `0x40`, `4k` or `2m`. */
export function readNumber(text: string, meaning: string, most = Number.MAX_SAFE_INTEGER): number {
  const [, digits, unit = ''] = /^(\d+|0x[\da-f]+)([kmg])?$/.exec(text.toLowerCase()) ?? [];
  const value = Number(digits) * 1024 ** (unit ? 'kmg'.indexOf(unit) + 1 : 0);
  if (value <= most) return value;
  const range = Number.isNaN(value) ? 'a whole number' : `at most ${most.toLocaleString('en')}`;
  throw new UsageError(`${meaning} must be ${range}, not ${quoteName(text)}`);
}
