import type { FileSystem } from '../../../fs/index.ts';
import { programTask, Sandbox, type Language, type ProgramInput } from '../../../sandbox/index.ts';
import { languages } from '../../../languages/catalogue.ts';
import { History, paint, ShellConsole } from '../../../shell/index.ts';
import type { ProcessRequest, ProgramEnding } from '../../../shell/index.ts';
import { siteUrl } from '../frame/site-url.ts';
import { explainIfFull } from '../workspace/limits.ts';
import { runOnFiles } from '../workspace/run-on-files.ts';
import { matchInWorker } from './match-in-worker.ts';
import type { Screen } from './screen.ts';

/** One for the page, so that it outlives a lab that is made anew. */
const history = new History();

interface ConsoleOptions {
  hint: string;
  onprogram?(isRunning: boolean): void;
  onclear?(): void;
  /** Shows the download of a language that a command waits for, or none. */
  ondownload(lang: string | undefined): void;
  signal: AbortSignal;
}

/** Starts a shell on `fs` in an emptied screen, until `signal` aborts. */
export function openConsole(screen: Screen, fs: FileSystem, options: ConsoleOptions): ShellConsole {
  const { hint, onprogram, onclear, ondownload, signal } = options;
  const { xterm } = screen;
  const sandbox = new Sandbox();

  async function run(
    program: ProgramInput['program'],
    request: ProcessRequest,
  ): Promise<ProgramEnding> {
    const { args, stdin, directory, traced, redirects, signal } = request;
    const redirected = { stdout: !!redirects.stdout, stderr: !!redirects.stderr };
    onprogram?.(true);
    const outcome = await runOnFiles(
      { sandbox, fs, signal },
      programTask,
      (files) => ({ program, args, stdin, directory, traced, files, redirected }),
      {
        onOutput: (text) => screen.print(text),
        onEvent: ({ stream, bytes }) => redirects[stream]?.(bytes),
      },
    );
    onprogram?.(false);
    if (outcome.status === 'failed') throw new Error(outcome.error.message);
    return outcome.status === 'done' ? outcome.result : { exitCode: null, trap: null };
  }

  /** The terminal gave no warning of the size, so the visitor has to start a download themselves. */
  async function runCommandOf(language: Language, request: ProcessRequest): Promise<ProgramEnding> {
    const { offerDownload, whenReady } = await import('../../../sandbox/host/kits.ts');
    const download = offerDownload(language.id, siteUrl());
    if (!(await download.find()) && !request.signal.aborted) {
      const wait = `${language.title} is a download of ${download.about.megabytes} MB. Press Download above, or Ctrl+C.`;
      screen.print(`${paint('grey', wait)}\n`);
      ondownload(language.id);
      try {
        await whenReady(language.id, request.signal);
      } catch (error) {
        if (!request.signal.aborted) throw error;
      } finally {
        ondownload(undefined);
      }
    }
    return run({ language: language.id }, request);
  }

  screen.clear();
  xterm.write(`${paint('grey', hint)}\n`);
  const shell = new ShellConsole(
    fs,
    {
      get columns() {
        return xterm.cols;
      },
      get rows() {
        return xterm.rows;
      },
      write: (text) => xterm.write(text),
      print: (text) => screen.print(text),
      announce: (text) => screen.announce(text),
      clear() {
        screen.clear();
        onclear?.();
      },
      settle: () => screen.settle(),
      commands: languages.map((language) => ({
        ...language.command,
        start: (request) => runCommandOf(language, request),
      })),
      matchLines: matchInWorker(signal),
      runProgram: (request) => run(request.program, request),
      runScript: (request) => run({ script: request.path }, request),
      onFailure() {
        const reason = explainIfFull(fs);
        if (reason) screen.print(`${paint('yellow', reason)}\n`);
      },
    },
    history,
  );
  const listeners = [
    xterm.onData((data) => shell.receive(data)),
    xterm.onResize(() => shell.redraw()),
  ];
  signal.addEventListener('abort', () => {
    for (const listener of listeners) listener.dispose();
    shell.close();
    sandbox.dispose();
  });
  return shell;
}
