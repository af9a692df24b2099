// The arguments of `stdlab race`: read from a command line, and written back as one.

import { parseArgs } from 'node:util';
import { quoteWord } from '../escape.ts';
import { UsageError } from '../usage-error.ts';

export const synopsis = 'stdlab race FILE [--tree DIR] [--action JSON] [--json] [-- ARGS]';

export const help = `Usage: ${synopsis}

Runs FILE (.js, .mjs, .cjs or .wasm) many times on files in memory, while something else happens to
them. Exits with 0 for nothing found, 1 for findings, and 2 if it could not tell.

Options:
  --tree DIR       Copied in as /, the working directory (default: an empty tree)
  --action JSON    What to do before each call, such as '{"deleteTree":"/data"}' (default: explore)
  --at POINT       Replay the action before just that call, and list the calls
  --compare NAME   Replay what exploring finds on that platform, and list the calls
  --schedule JSON  Replay one order of two copies or of its own calls, and list the calls
  --only LIST      Try only these threats, with commas: itself, copy, others, hostile, errors,
                   kill, power, platform
  --skip LIST      Try all threats but these
  --platform NAME  The file system's behaviour (default: linux)
  --seed N         The order of overlapping calls, and all that is random (default: 0)
  --time SECONDS   How long to search (default: 120)
  --env NAME=TEXT  An environment variable; may be repeated
  --stdin FILE     The program's input (default: none)
  --json           Print the result as JSON

Your disk is only read. But this is no sandbox: do not run code that you do not trust.`;

const text = { type: 'string' } as const;
const options = {
  ...{ tree: text, action: text, at: text, compare: text, platform: text, stdin: text },
  ...{ seed: text, time: text, schedule: text, only: text, skip: text },
  env: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Plain data, since it is passed to another process. */
export interface Request {
  readonly file: string;
  readonly args: readonly string[];
  readonly tree?: string;
  /** JSON for one action or a list of them. */
  readonly action?: string;
  readonly at?: number;
  readonly compare?: string;
  /** JSON for a schedule. */
  readonly schedule?: string;
  /** Threats, with commas. */
  readonly only?: string;
  readonly skip?: string;
  readonly platform?: string;
  readonly seed?: number;
  readonly time?: number;
  readonly env?: readonly string[];
  readonly stdin?: string;
  readonly json?: boolean;
}

export function parseRequest(words: string[]): Request | 'help' {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  let parsed;
  try {
    parsed = parseArgs({ args: words.slice(0, end), options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}. Try stdlab race --help.`);
  }
  const { values, positionals } = parsed;
  if (values.help) return 'help';
  if (positionals.length !== 1) {
    throw new UsageError(`race takes one file, and that program's arguments after --: ${synopsis}`);
  }
  if (values.at !== undefined && values.action === undefined) {
    throw new UsageError('--at needs the --action to replay there.');
  }
  const [one, other] = (['compare', 'schedule', 'action'] as const).filter(
    (name) => values[name] !== undefined,
  );
  const choice = (['only', 'skip'] as const).find((name) => values[name] !== undefined);
  if (one && (other ?? choice))
    throw new UsageError(`--${one} does not go with --${other ?? choice}.`);
  const unnamed = values.env?.find((pair) => pair.indexOf('=') < 1);
  if (unnamed !== undefined) throw new UsageError(`--env takes NAME=TEXT, not "${unnamed}".`);
  const [at, seed, time] = (['at', 'seed', 'time'] as const).map((name) => {
    const value = values[name];
    if (value === undefined || /^\d{1,9}$/.test(value)) return value === undefined ? value : +value;
    throw new UsageError(`--${name} takes a whole number, not "${value}".`);
  });
  return { ...values, at, seed, time, file: positionals[0], args: words.slice(end + 1) };
}

/** The command that makes a request, for a POSIX shell. */
export function formatRequest({ file, args, env = [], json, ...values }: Request): string {
  const pairs = [...Object.entries(values), ...env.map((pair) => ['env', pair])];
  const words = [
    ...['stdlab', 'race', file.startsWith('-') ? `./${file}` : file],
    ...pairs.flatMap(([name, value]) => {
      if (value === undefined) return [];
      return String(value).startsWith('-') ? `--${name}=${value}` : [`--${name}`, String(value)];
    }),
    ...(json ? ['--json'] : []),
    ...(args.length > 0 ? ['--', ...args] : []),
  ];
  return words.map(quoteWord).join(' ');
}
