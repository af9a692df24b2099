import type { Checker } from '../checker.ts';
import { readArguments, UsageError } from '../usage-error.ts';

const synopsis = 'stdlab check PATH... [--timeout SECONDS]';
const purpose = 'Run the TypeScript examples in Markdown, and compare with their output blocks';
const usage = `Usage: ${synopsis}`;
const MAX_SECONDS = 86_400;

const options = {
  timeout: { type: 'string', default: '10' },
  help: { type: 'boolean', short: 'h' },
} as const;

async function run(args: string[]): Promise<number> {
  const { values, positionals: paths } = readArguments(args, options, usage);
  if (values.help) {
    console.log(`${synopsis}\n${purpose}`);
    return 0;
  }
  const seconds = Number(values.timeout);
  if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
    throw new UsageError(`--timeout takes seconds, up to ${MAX_SECONDS}, not "${values.timeout}".`);
  }
  if (paths.length === 0) throw new UsageError(`Name a file or a folder. ${usage}`);
  // The other commands should not wait for a Markdown parser to load.
  const { checkFiles } = await import('../check/check-files.ts');
  // This file is built into `dist/cli/main.js`.
  return checkFiles(paths, { seconds, dist: new URL(/* @vite-ignore */ '../', import.meta.url) });
}

export default { synopsis, purpose, run } satisfies Checker;
