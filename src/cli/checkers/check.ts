import { parseArgs } from 'node:util';
import type { Checker } from '../checker.ts';
import { UsageError } from '../usage-error.ts';

const synopsis = 'stdlab check PATH... [--timeout SECONDS]';
const DEFAULT_SECONDS = 10;
const MAX_SECONDS = 86_400;

function parse(args: string[]): { paths: string[]; seconds: number; wantsHelp: boolean } {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { timeout: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    });
    const seconds = Number(values.timeout ?? DEFAULT_SECONDS);
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
      throw new Error(`--timeout takes seconds, up to ${MAX_SECONDS}, not "${values.timeout}"`);
    }
    if (positionals.length === 0 && !values.help) throw new Error('Name a file or a folder');
    return { paths: positionals, seconds, wantsHelp: !!values.help };
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.(?:\s|$)/)[0]}. Usage: ${synopsis}`);
  }
}

const checker: Checker = {
  synopsis,
  purpose: 'Run the TypeScript examples in Markdown, and compare with their output blocks',
  async run(args) {
    const { paths, seconds, wantsHelp } = parse(args);
    if (wantsHelp) {
      console.log(`${synopsis}\n${checker.purpose}`);
      return 0;
    }
    // The other commands should not wait for a Markdown parser to load.
    const { checkFiles } = await import('../check/check-files.ts');
    // This file is built into `dist/cli/main.js`.
    return checkFiles(paths, {
      seconds,
      root: new URL(/* @vite-ignore */ '../../', import.meta.url),
    });
  },
};

export default checker;
