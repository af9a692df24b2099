import type { FileSystem } from '../../../fs/index.ts';
import { programTask, Sandbox, type ProgramInput } from '../../../sandbox/index.ts';
import { History, paint, ShellConsole } from '../../../shell/index.ts';
import type { ProcessRequest, ProgramEnding } from '../../../shell/index.ts';
import { explainIfFull } from '../workspace/limits.ts';
import { runOnFiles } from '../workspace/run-on-files.ts';
import type { Screen } from './screen.ts';

/** One for the page, so that it outlives a lab that is made anew. */
const history = new History();

interface ConsoleOptions {
  hint: string;
  onprogram?(isRunning: boolean): void;
  onclear?(): void;
  signal: AbortSignal;
}

/** Starts a shell on `fs` in an emptied screen, until `signal` aborts. */
export function openConsole(screen: Screen, fs: FileSystem, options: ConsoleOptions): ShellConsole {
  const { hint, onprogram, onclear, signal } = options;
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
