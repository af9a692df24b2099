import type { File } from '../../fs/index.ts';
import { printTopic } from '../commands/help.ts';
import { findCommand, findTopic } from '../commands/index.ts';
import { toText } from '../names/paths.ts';
import { ShellError, UsageError } from '../shell-error.ts';
import { expand } from '../syntax/expand.ts';
import type { Redirect, Stage, Statement } from '../syntax/parse.ts';
import type { Word } from '../syntax/word.ts';
import { runCommand } from './command.ts';
import { reportError, type Context } from './context.ts';
import { fileOutput, nullOutput, PipeOutput } from './output.ts';
import { readWhole, runProgram } from './programs.ts';
import { runTraced, strace } from './strace.ts';

/** Runs the commands of a pipeline one after another, and returns the exit status of the last. */
export async function runStatement({ stages }: Statement, base: Context): Promise<number> {
  let context: Context = { ...base, isInPipeline: stages.length > 1 };
  let status = 0;
  for (const [index, stage] of stages.entries()) {
    const pipe = index < stages.length - 1 ? new PipeOutput() : undefined;
    const running = runStage(stage, { ...context, stdout: pipe ?? base.stdout });
    status = await running.catch((error) => reportError(base, error));
    context = { ...context, stdin: pipe?.bytes, readsPipe: true };
  }
  return status;
}

/** Expands, redirects and runs one command. */
async function runStage(stage: Stage, base: Context): Promise<number> {
  const { fs, pause, session } = base;
  const expandWords = (words: Word[]): Promise<Uint8Array[]> =>
    expand(words, { fs, pause, lastStatus: session.lastStatus });
  const opened: File[] = [];

  async function apply(redirect: Redirect, context: Context): Promise<Context> {
    if (redirect.kind === 'join') {
      const other = redirect.stream === 'stderr' ? context.stdout : context.stderr;
      return { ...context, [redirect.stream]: other };
    }
    const [path, ...others] = await expandWords([redirect.path]);
    if (others.length > 0) throw new ShellError('a redirection needs one file, not several');
    const isNull = toText(path) === '/dev/null';
    if (redirect.kind === 'input')
      return {
        ...context,
        readsPipe: false,
        stdin: isNull ? new Uint8Array() : readWhole(fs, path),
      };
    const { append, stream } = redirect;
    if (isNull) return { ...context, [stream]: nullOutput };
    const file = fs.cwd.createFile(path, { append, truncate: !append });
    opened.push(file);
    return { ...context, [stream]: fileOutput(file) };
  }

  try {
    const argv = await expandWords(stage.words);
    let context = base;
    for (const redirect of stage.redirects) context = await apply(redirect, context);
    return argv.length === 0 ? 0 : await dispatch(argv, context);
  } finally {
    for (const file of opened) file.close();
  }
}

async function dispatch(words: Uint8Array[], context: Context): Promise<number> {
  const start = words.findIndex((word) => toText(word) !== strace.name);
  if (start < 0) throw new UsageError('strace needs a command to run');
  const argv = words.slice(start);
  const [name, firstArgument] = argv.slice(0, 2).map(toText);
  const topic =
    start > 0 && name === '--help' ? strace : firstArgument === '--help' && findTopic(name);
  if (topic && name !== 'echo') {
    printTopic(topic, context);
    return 0;
  }
  const command = findCommand(name);
  if (!command) return runProgram(argv, context, start > 0);
  function run(inner: Context): Promise<number> {
    const runWords = (other: Uint8Array[]): Promise<number> =>
      dispatch(other, inner).catch((error) => reportError(inner, error));
    return runCommand(command!, argv.slice(1), { ...inner, runWords });
  }
  return start > 0 ? runTraced(context, run) : run(context);
}
