import { checkers } from './checker.ts';
import { readArguments, UsageError } from './usage-error.ts';

export type Command =
  | { name: 'help' | 'version' }
  | { name: 'serve'; port: number | undefined }
  | { name: 'export'; folder: string };

export const usage = `Usage:
  stdlab [--port N]   Serve the site on 127.0.0.1 and print its URL
  stdlab export DIR   Write the site to a folder, for any static host
${[...checkers.values()].map(({ synopsis, purpose }) => `  ${synopsis}\n${' '.repeat(22)}${purpose}\n`).join('')}
Options:
  -p, --port N    The port to serve on; 0 takes any free one (default: 4173, or the next free)
  -h, --help      Show this help
  -v, --version   Show the version`;

const options = {
  port: { type: 'string', short: 'p' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function parseCommand(args: string[]): Command {
  const { values, positionals } = readArguments(args, options, 'Try --help.');
  if (values.help) return { name: 'help' };
  if (values.version) return { name: 'version' };

  const [name, folder, ...extra] = positionals;
  if (name === undefined) return { name: 'serve', port: parsePort(values.port) };
  if (name !== 'export') throw new UsageError(`There is no command "${name}". Try --help.`);
  if (!folder || extra.length > 0)
    throw new UsageError('export takes one folder: stdlab export DIR');
  if (values.port !== undefined) throw new UsageError('--port does not go with export.');
  return { name, folder };
}

function parsePort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--port takes a whole number from 0 to 65535, not "${text}".`);
}
