import { fork } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { FileSystem } from '../../fs/index.ts';
import { Run, snippetTask, type Need, type Outcome } from '../../sandbox/headless.ts';
import { starterFiles, workspaceLimits } from '../../shell/index.ts';
import { endWithParent } from '../orphans.ts';
import { readOnlyFlags } from '../read-only.ts';
import type { Example } from './examples.ts';

const MAX_HEAP_MEGABYTES = 2048;

/**
 * Runs an example on the playground's own runtime, in a process that is not allowed to write and that
 * can be stopped. The outcome is `stopped` if time ran out.
 */
export async function runExample(
  { code, files }: Example,
  { seconds, dist }: { seconds: number; dist: URL },
): Promise<{ outcome: Outcome<number | undefined>; printed: string }> {
  const input = { code, files: fileSystemOf(files).save() };
  const runtime = await supply('runtime', dist);
  const child = fork(new URL('cli/example-process.js', dist), {
    execArgv: [...readOnlyFlags(), '--allow-worker', `--max-old-space-size=${MAX_HEAP_MEGABYTES}`],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  endWithParent(child);
  let printed = '';
  const onOutput = (text: string): string => (printed += text);
  const run = new Run(snippetTask, { onOutput }, ({ kind }) => supply(kind, dist));
  const port = {
    // A failure to send means that the process has gone, which is reported below.
    postMessage: (message: object | string) => child.send(message, () => {}),
    onmessage: undefined as ((event: { data: unknown }) => void) | undefined,
    close: () => child.kill('SIGKILL'),
  };
  child.on('message', (data) => port.onmessage?.({ data }));
  child.on('error', (error) => run.fail(error.message));
  child.on('close', (code, signal) =>
    run.fail(
      signal === 'SIGABRT'
        ? 'It ran out of memory.'
        : `It broke off with ${signal ?? `exit code ${code}`}.`,
    ),
  );
  const timer = setTimeout(() => run.stop(), seconds * 1000);

  port.postMessage(runtime);
  run.begin(port as unknown as MessagePort, input);
  const outcome = await run.outcome;
  clearTimeout(timer);
  return { outcome, printed: stripVTControlCharacters(printed) };
}

/** What a page would fetch for the sandbox, from the site in this package. */
async function supply(kind: Need['kind'] | 'runtime', dist: URL): Promise<string | object> {
  if (kind === 'kit' || kind === 'build') throw new Error('Only TypeScript runs here.');
  if (kind === 'letters') return { ...(await import(`${dist}lib/inspect/letters.js`)) };
  const assets = new URL('site/assets/', dist);
  const name = (await readdir(assets)).find((name) => name.startsWith(`sandbox-${kind}-`));
  return readFile(new URL(name!, assets), 'utf8');
}

/** As in an embed: its own files, or else those of an untouched playground. */
function fileSystemOf(files: Example['files']): FileSystem {
  if (files.size === 0) return starterFiles();
  const fs = new FileSystem({ limits: workspaceLimits });
  for (const [given, text] of files) {
    const path = posix.join('/', given);
    fs.root.makePath(path.endsWith('/') ? path : posix.dirname(path));
    if (!path.endsWith('/')) fs.root.writeFile(path, text);
  }
  return fs;
}
