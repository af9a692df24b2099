#!/usr/bin/env node
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { parseCommand, usage, type Command } from './arguments.ts';
import { checkers } from './checker.ts';
import { escapeControls } from './escape.ts';
import { exportSite } from './export-site.ts';
import { languageFiles, missingLanguages, serveLanguages } from './languages.ts';
import { serve } from './serve.ts';
import { UsageError } from './usage-error.ts';

const inPackage = (path: string): string =>
  fileURLToPath(new URL(`../../${path}`, import.meta.url));
const site = inPackage('dist/site');

async function perform(command: Command): Promise<string> {
  switch (command.name) {
    case 'help':
      return usage;
    case 'version':
      return JSON.parse(await readFile(inPackage('package.json'), 'utf8')).version;
    case 'serve':
      return `stdlab is at ${(await serve(site, command.port, serveLanguages)).url}`;
    case 'export':
      return `Wrote ${await exportSite(site, command.folder, languageFiles)} files to ${command.folder}`;
  }
}

const args = process.argv.slice(2);
const checker = checkers.get(args[0]);
// To a checker, 1 means that it found something.
const failureCode = checker ? 2 : 1;

// The console hides a failed write, which would pass a lost report off as a good one.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has had enough, as `head` soon has, needs no telling.
  if (error.code !== 'EPIPE') console.error(`stdlab: cannot write the output: ${error.message}`);
  process.exit(failureCode);
});

try {
  if (checker) process.exitCode = await checker.run(args.slice(1));
  else {
    const command = parseCommand(args);
    console.log(escapeControls(await perform(command)));
    const makesSite = command.name === 'serve' || command.name === 'export';
    if (makesSite) for (const line of missingLanguages()) console.error(line);
  }
} catch (error) {
  const isSystemError = error instanceof Error && 'syscall' in error;
  const isPlain = error instanceof UsageError || isSystemError;
  console.error(escapeControls(isPlain ? `stdlab: ${error.message}` : inspect(error)));
  process.exitCode = failureCode;
}
