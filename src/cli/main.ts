#!/usr/bin/env node
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { parseCommand, usage, type Command } from './arguments.ts';
import { exportSite } from './export-site.ts';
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
      return `stdlab is at ${(await serve(site, command.port)).url}`;
    case 'export':
      return `Wrote ${await exportSite(site, command.folder)} files to ${command.folder}`;
  }
}

try {
  console.log(await perform(parseCommand(process.argv.slice(2))));
} catch (error) {
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (!(error instanceof UsageError || isSystemError)) throw error;
  console.error(`stdlab: ${error.message}`);
  process.exitCode = 1;
}
