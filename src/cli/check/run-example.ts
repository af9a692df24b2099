import { fork } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { FileSystem } from '../../fs/index.ts';
import { Run, snippetTask, type Outcome } from '../../sandbox/headless.ts';
import { starterFiles, workspaceLimits } from '../../shell/index.ts';
import { endWithParent } from '../orphans.ts';
import { readOnlyFlags } from '../read-only.ts';
import type { Example } from './examples.ts';

/** From the build: where the site keeps each of the sandbox's scripts, from this package's root. */
declare const SANDBOX_SCRIPTS: Record<string, string>;

const MAX_HEAP_MEGABYTES = 2048;

/**
 * Runs an example on the playground's own runtime, in a process that is not allowed to write and that
 * can be stopped. The outcome is `stopped` if time ran out.
 */
export async function runExample(
  { code, files }: Example,
  { seconds, root }: { seconds: number; root: URL },
): Promise<{ outcome: Outcome<number | undefined>; printed: string }> {
  const loadScript = (name: string): Promise<string> =>
    readFile(new URL(SANDBOX_SCRIPTS[name], root), 'utf8');
  const input = { code, files: fileSystemOf(files).save() };
  const runtime = await loadScript('runtime');
  const child = fork(new URL('dist/cli/example-process.js', root), {
    execArgv: [...readOnlyFlags(), '--allow-worker', `--max-old-space-size=${MAX_HEAP_MEGABYTES}`],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  endWithParent(child);
  let printed = '';
  const run = new Run(snippetTask, { onOutput: (text) => (printed += text) }, loadScript);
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
