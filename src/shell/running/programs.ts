import { concatBytes, utf8 } from '../../text/index.ts';
import type { ProcessRequest, ProgramEnding, ProgramRequest } from '../host.ts';
import { realPath, statIfAny } from '../names/lookup.ts';
import { toBytes, toText } from '../names/paths.ts';
import { quoteName } from '../names/quote.ts';
import { ShellError, UsageError } from '../shell-error.ts';
import type { Topic } from './command.ts';
import { complain, must, type Context } from './context.ts';
import type { Output } from './output.ts';

/** The guests of `stdlab/wasi`. They are named here so that the page need not load them. */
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

/** Runs a script, a file, a bundled guest or a command of the host's, and returns its exit status. */
export async function runProgram(
  argv: Uint8Array[],
  context: Context,
  traced: boolean,
): Promise<number> {
  const { fs, stdin = new Uint8Array(), stdout, stderr, signal } = context;
  const isScript = toText(argv[0]) === node.name;
  const args = isScript ? argv.slice(1) : argv;
  const start = isScript ? scriptStarter(args[0], context) : programStarter(args[0], context);
  const name = quoteName(args[0]);
  const notText = args.find((arg) => arg.includes(0) || !utf8.isValid(arg));
  if (notText) throw new ShellError(`${quoteName(notText)}: an argument must be UTF-8 with no NUL`);

  const redirect = (output: Output): ProcessRequest['redirects']['stdout'] =>
    output.isTerminal ? undefined : output.write;
  const { exitCode, trap } = await start({
    args: args.map(toText),
    stdin,
    directory: must(fs.sys.getcwd(), '.'),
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

function scriptStarter(file: Uint8Array | undefined, { fs, session: { host } }: Context): Starter {
  if (!file || toText(file).startsWith('-')) {
    throw new UsageError(`node takes a file here, and no options\nusage: node ${node.usage}`);
  }
  const runScript = host.runScript?.bind(host);
  if (!runScript) throw new ShellError('node: this terminal cannot run scripts', 127);
  // As in Node, the extension may be left out.
  const withExtension = concatBytes([file, toBytes('.js')]);
  const found = !statIfAny(fs, file) && statIfAny(fs, withExtension) ? withExtension : file;
  const source = toText(readWhole(fs, found)).replace(/^\ufeff/, '');
  const path = toText(realPath(fs, found));
  return (request) => runScript({ ...request, path, source });
}

function programStarter(path: Uint8Array, context: Context): Starter {
  const added = context.session.host.commands?.find(({ name, aliases = [] }) =>
    [name, ...aliases].includes(toText(path)),
  );
  if (added) return added.start;
  const program = findProgram(path, context);
  return (request) => context.session.host.runProgram({ ...request, program });
}

function findProgram(path: Uint8Array, { fs }: Context): ProgramRequest['program'] {
  const text = toText(path);
  const isFile = text.includes('/') || (text.endsWith('.wasm') && statIfAny(fs, path));
  if (isFile) return readWhole(fs, path);
  const guest = bundledPrograms.find(({ name }) => name === text.replace(/\.wasm$/, ''));
  if (guest) return guest.name;
  throw new ShellError(`${quoteName(path)}: command not found. Type help for the list.`, 127);
}

/** Refuses a sparse file that is larger than any real one here could be. */
export function readWhole(fs: Context['fs'], path: Uint8Array): Uint8Array<ArrayBuffer> {
  return fs.cwd.readFile(path, { maxBytes: fs.limits.maxBytes }).slice();
}
