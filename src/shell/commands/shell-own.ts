// The commands that a real shell has built in.
import { must, ShellError } from '../errors.ts';
import { decodeExactly } from '../names/bytes.ts';
import { quoteName } from '../names/quote.ts';
import type { Command } from '../running/command.ts';
import { decodeEscapes } from '../syntax/tokens.ts';

export const cd: Command = {
  name: 'cd',
  usage: '[DIR]',
  summary: 'Changes the working directory: to / without DIR, and back to the last one with -.',
  operands: [0, 1],
  run({ files, session, operands: [given = '/'], isInPipeline }) {
    const target = given === '-' ? session.previousDirectory : given;
    if (target === undefined) throw new ShellError('there is no directory to go back to');
    // Each part of a pipeline is a process of its own in a real shell.
    if (isInPipeline) return files.cwd.openDir(target).close();
    const before = files.sys.getcwd();
    must(files.sys.chdir(target), target);
    if (before.ok) session.previousDirectory = decodeExactly(before.value);
  },
};

export const pwd: Command = {
  name: 'pwd',
  usage: '',
  summary: 'Prints the working directory.',
  operands: [0, 0],
  run: ({ files, stdout }) => stdout.write(`${quoteName(must(files.sys.getcwd()))}\n`),
};

export const echo: Command = {
  name: 'echo',
  usage: '[-ne] [WORD…]',
  summary: 'Prints its words. -n leaves out the line break, and -e reads escapes such as \\xe9.',
  options: 'ne',
  hasDashedOperands: true,
  run({ options, operands, stdout }) {
    const text = (options.has('e') ? operands.map(decodeEscapes) : operands).join(' ');
    stdout.write(options.has('n') ? text : `${text}\n`);
  },
};

export const clear: Command = {
  name: 'clear',
  usage: '',
  summary: 'Empties the terminal.',
  operands: [0, 0],
  run: ({ session }) => session.host.clear(),
};
