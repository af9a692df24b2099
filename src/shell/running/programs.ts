import { must, ShellError, UsageError } from '../errors.ts';
import type { ProcessRequest, ProgramEnding } from '../host.ts';
import { quoteName } from '../names/quote.ts';
import type { Topic } from './command.ts';
import { complain, type Context } from './context.ts';
import type { Output } from './output.ts';

/** The programs that `stdlab/wasi` brings. They are named here so that the page need not load them. */
export const bundledPrograms: readonly Topic[] = [
  {
    name: 'list',
    usage: '[--policy=crash|quiet|report|recheck] [--buffer=BYTES] DIR',
    summary: "A WASI program that prints a directory's entries.",
  },
  {
    name: 'unlink-all',
    usage: '[--buffer=BYTES] DIR',
    summary: 'A WASI program that unlinks each file as it is listed, and then removes DIR.',
  },
  {
    name: 'load-config',
    usage: '[--buffer=BYTES] DIR',
    summary: 'A WASI program that prints each *.conf file in DIR.',
  },
  {
    name: 'remove',
    usage: '[--buffer=BYTES] PATH',
    summary: 'A WASI program that removes a tree.',
  },
  {
    name: 'copy',
    usage: '[--buffer=BYTES] FROM TO',
    summary: 'A WASI program that copies a tree.',
  },
];

export const node: Topic = {
  name: 'node',
  usage: 'FILE [ARGUMENT…]',
  summary: 'Runs a JavaScript or TypeScript file in the sandbox, with these files behind node:fs.',
};

/** As for a process that aborts. */
const TRAP_STATUS = 134;

/** Runs a script, a file, a bundled program or a command of the host's, and returns its exit status. */
export async function runProgram(
  argv: string[],
  context: Context,
  traced: boolean,
): Promise<number> {
  const { files, stdin = new Uint8Array(), stdout, stderr, signal } = context;
  const isScript = argv[0] === node.name;
  const args = isScript ? argv.slice(1) : argv;
  const start = isScript ? scriptStarter(args[0], context) : programStarter(args[0], context);
  const name = quoteName(args[0]);
  const notText = args.find((arg) => arg.includes('\0') || !arg.isWellFormed());
  if (notText) throw new ShellError(`${quoteName(notText)}: an argument must be UTF-8 with no NUL`);

  const redirect = (output: Output): ProcessRequest['redirects']['stdout'] =>
    output.isTerminal ? undefined : output.write;
  const { exitCode, trap } = await start({
    args,
    stdin,
    directory: must(files.sys.getcwd(), '.'),
    traced,
    redirects: { stdout: redirect(stdout), stderr: redirect(stderr) },
    signal,
  }).catch((error: Error) => {
    throw new ShellError(`${name}: ${error.message}`, 126);
  });
  await context.pause();
  if (exitCode === null) complain(context, name, `trapped: ${trap}`);
  // A note of the shell's, which has no place in the program's redirected output.
  else if (exitCode !== 0 && stderr.isTerminal)
    stderr.write(stderr.paint('grey', `exit ${exitCode}\n`));
  return exitCode ?? TRAP_STATUS;
}

type Starter = (request: ProcessRequest) => Promise<ProgramEnding>;

function scriptStarter(file: string | undefined, { files, session: { host } }: Context): Starter {
  if (file === undefined || file.startsWith('-')) {
    throw new UsageError(`node takes a file here, and no options\nusage: node ${node.usage}`);
  }
  // As in Node, the extension may be left out.
  const found = [file, `${file}.js`].find((path) => files.statIfAny(path)) ?? file;
  // A file that cannot be read is the shell's to report.
  files.readWhole(found);
  return (request) => host.runScript({ ...request, path: files.realPath(found).toWellFormed() });
}

function programStarter(path: string, { files, session: { host } }: Context): Starter {
  const added = host.commands?.find(
    ({ name, aliases }) => name === path || aliases?.includes(path),
  );
  if (added) return added.start;
  const isFile = path.includes('/') || (path.endsWith('.wasm') && files.statIfAny(path));
  const bundled = bundledPrograms.find(({ name }) => name === path.replace(/\.wasm$/, ''));
  const program = isFile ? files.readWhole(path) : bundled?.name;
  if (program) return (request) => host.runProgram({ ...request, program });
  throw new ShellError(`${quoteName(path)}: command not found. Type help for the list.`, 127);
}
