import { toText } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Command } from '../../running/command.ts';
import { must } from '../../running/context.ts';
import { ShellError } from '../../shell-error.ts';

export const cd: Command = {
  name: 'cd',
  usage: '[DIR]',
  summary: 'Changes the working directory: to / without DIR, and back to the last one with -.',
  operands: [0, 1],
  run({ fs, session, operands: [given], isInPipeline }) {
    const target = given && toText(given) === '-' ? session.previousDirectory : (given ?? '/');
    if (!target) throw new ShellError('there is no directory to go back to');
    // Each part of a pipeline is a process of its own in a real shell.
    if (isInPipeline) return fs.cwd.openDir(target).close();
    const before = fs.sys.getcwd();
    must(fs.sys.chdir(target), target);
    if (before.ok) session.previousDirectory = before.value;
  },
};

export const pwd: Command = {
  name: 'pwd',
  usage: '',
  summary: 'Prints the working directory.',
  operands: [0, 0],
  run: ({ fs, stdout }) => stdout.write(`${quoteName(must(fs.sys.getcwd()))}\n`),
};
