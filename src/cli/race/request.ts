// The arguments of `stdlab race`: read from a command line, and written back as one.

import { parseArgs } from 'node:util';
import { describeUnknownKey } from '../../fs/unknown-keys.ts';
import { quoteWord } from '../escape.ts';
import { UsageError } from '../usage-error.ts';

export const synopsis = 'stdlab race FILE [--tree DIR] [--baseline FILE] [--format NAME] [-- ARGS]';

export const help = `Usage: ${synopsis}

Runs FILE (JavaScript, TypeScript, Python, C or .wasm) many times on files in memory, while something
else happens to them. Exits with 0 for nothing found, 1 for findings, and 2 if it could not tell.

The program:
  --tree DIR         Copied in as /, the working directory (default: an empty tree)
  --env NAME=TEXT    An environment variable; may be repeated
  --stdin FILE       Its input (default: none)
  --cflags WORDS     More for the C compiler, such as '-Iinclude -DTEST lib/util.c'

The search:
  --only LIST        Try only these threats, with commas: itself, copy, others, hostile, errors,
                     kill, power, platform
  --skip LIST        Try all threats but these
  --check FILE       Your own invariant: a module that default-exports a function (result, tree)
  --recover FILE     What runs at the next start after a crash, with the same ARGS (default: itself)
  --action JSON      Do just this before each call, such as '{"deleteTree":"/data"}'
  --platform NAME    The file system's behaviour (default: linux)
  --seed N           The order of overlapping calls, and all that is random (default: 0)
  --time SECONDS     How much processor time to search for (default: 120)

The report:
  --baseline FILE    Accept the findings that this file lists, and fail only on others
  --update-baseline  Write what is found to that file
  --format NAME      text (the default), json, sarif or github. --json is short for --format json

Replays, which list the calls of one run:
  --at POINT         The action before just that call
  --compare NAME     What exploring finds on that platform
  --schedule JSON    One order of two copies, or of its own calls

Your disk is only read. But this is no sandbox: do not run code that you do not trust.`;

const formats = ['text', 'json', 'sarif', 'github'] as const;

const text = { type: 'string' } as const;
const options = {
  tree: text,
  env: { type: 'string', multiple: true },
  stdin: text,
  cflags: text,
  only: text,
  skip: text,
  check: text,
  recover: text,
  action: text,
  platform: text,
  seed: text,
  time: text,
  baseline: text,
  'update-baseline': { type: 'boolean' },
  format: text,
  json: { type: 'boolean' },
  at: text,
  compare: text,
  schedule: text,
  help: { type: 'boolean', short: 'h' },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof options }>>['values'];
type Numeric = 'at' | 'seed' | 'time';

/** Plain data, since it is passed to another process. */
export interface Request extends Omit<Values, Numeric>, Partial<Record<Numeric, number>> {
  readonly file: string;
  readonly args: readonly string[];
  readonly format?: (typeof formats)[number];
}

export function parseRequest(words: string[]): Request | 'help' {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  let parsed;
  try {
    parsed = parseArgs({ args: joinFlags(words.slice(0, end)), options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}. Try stdlab race --help.`);
  }
  const { positionals } = parsed;
  const { json, ...values } = parsed.values;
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
  if (values['update-baseline'] && values.baseline === undefined)
    throw new UsageError('--update-baseline needs the --baseline FILE to write.');
  const replay = (['at', 'compare', 'schedule'] as const).find((name) => name in values);
  if (replay && values.baseline !== undefined)
    throw new UsageError(`--${replay} does not go with --baseline.`);
  const format = (values.format ?? (json ? 'json' : undefined)) as Request['format'];
  if (format !== undefined && !formats.includes(format))
    throw new UsageError(describeUnknownKey('format', format, formats));
  if (json && format !== 'json')
    throw new UsageError(`--json does not go with --format ${format}.`);
  const unnamed = values.env?.find((pair) => pair.indexOf('=') < 1);
  if (unnamed !== undefined) throw new UsageError(`--env takes NAME=TEXT, not "${unnamed}".`);
  const [at, seed, time] = (['at', 'seed', 'time'] as const).map((name) => {
    const value = values[name];
    if (value === undefined || /^\d{1,9}$/.test(value)) return value === undefined ? value : +value;
    throw new UsageError(`--${name} takes a whole number, not "${value}".`);
  });
  return { ...values, at, seed, time, format, file: positionals[0], args: words.slice(end + 1) };
}

/** The value of --cflags mostly begins with a dash, which `parseArgs` takes only after `=`. */
function joinFlags(words: string[]): string[] {
  const at = words.indexOf('--cflags');
  return at === -1 || at === words.length - 1
    ? words
    : words.toSpliced(at, 2, `--cflags=${words[at + 1]}`);
}

/** The command that makes a request, for a POSIX shell. */
export function formatRequest({ file, args, env = [], ...values }: Request): string {
  const pairs = [...Object.entries(values), ...env.map((pair) => ['env', pair])];
  const words = [
    file.startsWith('-') ? `./${file}` : file,
    ...pairs.flatMap(([name, value]) => {
      if (value === undefined) return [];
      return String(value).startsWith('-') ? `--${name}=${value}` : [`--${name}`, String(value)];
    }),
    ...(args.length > 0 ? ['--', ...args] : []),
  ];
  return `stdlab race ${words.map(quoteWord).join(' ')}`;
}
