import * as bench from '../../../bench/index.ts';
import * as fs from '../../../fs/index.ts';
import * as race from '../../../race/index.ts';
import * as text from '../../../text/index.ts';
import * as wasi from '../../../wasi/index.ts';
import { nodeModuleNames, type NodeModuleName } from '../../node-modules.ts';
import { importPart } from '../parts.ts';

/** Our libraries that are at hand, by specifier. `stdlab/node` comes from a run's `WorkerProcess`. */
export const namespaces: Record<string, object> = {
  'stdlab/text': text,
  'stdlab/fs': fs,
  'stdlab/wasi': wasi,
  'stdlab/race': race,
  'stdlab/bench': bench,
};

const libraryNames = [...Object.keys(namespaces), 'stdlab/inspect', 'stdlab/node'];

/** Node's modules that need a real machine, or that the sandbox has no build of. */
const absentNodeModules = new Set([
  ...['async_hooks', 'cluster', 'dgram', 'diagnostics_channel', 'dns', 'domain'],
  ...['http', 'http2', 'https', 'inspector', 'net', 'punycode', 'querystring', 'repl', 'tls'],
  ...['trace_events', 'v8', 'vm', 'wasi', 'worker_threads'],
]);

/** Whether a specifier names a library of ours that works without Node's modules. */
export function isPlainLibrary(specifier: string): boolean {
  return libraryNames.includes(specifier) && specifier !== 'stdlab/node';
}

/** Fetches a library if it is one that loads only when it is imported. */
export async function fetchLibrary(specifier: string): Promise<void> {
  if (specifier === 'stdlab/inspect') namespaces[specifier] ??= await importPart('inspect');
}

/** The module of Node's that a specifier names, with or without `node:`, if the sandbox has it. */
export function nodeModuleOf(specifier: string): NodeModuleName | undefined {
  const bare = specifier.replace(/^node:/, '');
  return nodeModuleNames.find((name) => name === bare);
}

/** Says why a specifier leads nowhere, and what there is instead. */
export function explainMissing(specifier: string, directory: string): string {
  const start = `Cannot import "${specifier}".`;
  if (/^(\.{0,2}\/|\.{1,2}$|file:)/.test(specifier)) {
    const from = /^\./.test(specifier) ? `, looking from ${directory}` : '';
    return `${start} There is no such file${from}.`;
  }
  if (libraryNames.includes(specifier)) return `${start} It loads on demand, so use import().`;
  if (/^stdlab(\/|$)/.test(specifier)) return `${start} Ours are: ${libraryNames.join(', ')}.`;
  if (specifier.startsWith('node:') || absentNodeModules.has(specifier.split('/')[0])) {
    const offered = nodeModuleNames.filter((name) => !name.includes('/')).join(', ');
    return `${start} Of Node's modules, the sandbox has: ${offered}.`;
  }
  return `${start} The sandbox has no network. To use a package, add its folder to /node_modules.`;
}
