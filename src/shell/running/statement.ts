import type { File } from '../../fs/index.ts';
import { printTopic, topicsWith } from '../commands/index.ts';
import { ShellError, UsageError } from '../errors.ts';
import { expand } from '../syntax/expand.ts';
import type { Redirect, Stage, Statement } from '../syntax/parse.ts';
import { runCommand } from './command.ts';
import { reportError, type Context } from './context.ts';
import { fileOutput, nullOutput, pipeOutput } from './output.ts';
import { runProgram } from './programs.ts';
import { runTraced, strace } from './strace.ts';

/** Runs the commands of a pipeline one after another, and returns the exit status of the last. */
export async function runStatement({ stages }: Statement, base: Context): Promise<number> {
  let context: Context = { ...base, isInPipeline: stages.length > 1 };
  let status = 0;
  for (const [index, stage] of stages.entries()) {
    const pipe = index < stages.length - 1 ? pipeOutput() : undefined;
    const running = runStage(stage, { ...context, stdout: pipe ?? base.stdout });
    status = await running.catch((error) => reportError(base, error));
    context = { ...context, stdin: pipe?.bytes(), readsPipe: true };
  }
  return status;
}

/** Expands, redirects and runs one command. */
async function runStage(stage: Stage, base: Context): Promise<number> {
  const { files } = base;
  const opened: File[] = [];

  async function apply(redirect: Redirect, context: Context): Promise<Context> {
    if (redirect.kind === 'join') {
      const other = redirect.stream === 'stderr' ? context.stdout : context.stderr;
      return { ...context, [redirect.stream]: other };
    }
    const [path, ...others] = await expand([redirect.path], base);
    if (others.length > 0) throw new ShellError('a redirection needs one file, not several');
    const isNull = path === '/dev/null';
    if (redirect.kind === 'input') {
      const stdin = isNull ? new Uint8Array() : files.readWhole(path);
      return { ...context, stdin, readsPipe: false };
    }
    const { append, stream } = redirect;
    if (isNull) return { ...context, [stream]: nullOutput };
    const file = files.cwd.createFile(path, { append, truncate: !append });
    opened.push(file);
    return { ...context, [stream]: fileOutput(file) };
  }

  try {
    const argv = await expand(stage.words, base);
    let context = base;
    for (const redirect of stage.redirects) context = await apply(redirect, context);
    return argv.length === 0 ? 0 : await dispatch(argv, context);
  } finally {
    for (const file of opened) file.close();
  }
}

async function dispatch(words: string[], context: Context): Promise<number> {
  const start = words.findIndex((word) => word !== strace.name);
  if (start < 0) throw new UsageError('strace needs a command to run');
  const [name, ...args] = words.slice(start);
  const known = topicsWith().find((topic) => topic.name === name);
  const asked = start > 0 && name === '--help' ? strace : args[0] === '--help' && known;
  if (asked && name !== 'echo') {
    printTopic(asked, context);
    return 0;
  }
  if (!known || !('run' in known)) return runProgram([name, ...args], context, start > 0);
  const run = (inner: Context): Promise<number> =>
    runCommand(known, args, {
      ...inner,
      runWords: (other) => dispatch(other, inner).catch((error) => reportError(inner, error)),
    });
  return start > 0 ? runTraced(context, run) : run(context);
}
