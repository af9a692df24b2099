// Every command, in the groups that `help` shows.
import { ShellError } from '../errors.ts';
import { quoteName } from '../names/quote.ts';
import type { Call, Command, Topic } from '../running/command.ts';
import type { Context } from '../running/context.ts';
import { bundledPrograms, node } from '../running/programs.ts';
import { strace } from '../running/strace.ts';
import { chmod } from './change/chmod.ts';
import { cp, mv } from './change/copy.ts';
import { ln, mkdir, touch } from './change/create.ts';
import { mount, umount } from './change/mount.ts';
import { rm, rmdir } from './change/remove.ts';
import { closedir, getdents, opendir, rewinddir } from './descriptors.ts';
import { wrapWords } from './layout.ts';
import { cat, head, tail, wc, xxd } from './look/contents.ts';
import { ls, stat, tree } from './look/listings.ts';
import { find } from './search/find.ts';
import { grep } from './search/grep.ts';
import { cd, clear, echo, pwd } from './shell-own.ts';

function groupsWith(added: readonly Topic[] = []): Record<string, readonly (Command | Topic)[]> {
  return {
    Look: [cd, pwd, ls, tree, cat, head, tail, wc, xxd, stat],
    Search: [grep, find],
    Change: [echo, mkdir, touch, rm, rmdir, mv, cp, ln, chmod, mount, umount],
    Calls: [strace, opendir, getdents, rewinddir, closedir],
    Run: [node, ...added, ...bundledPrograms],
    Shell: [help, clear],
  };
}

/** The shell's own, and those that its host adds. */
export function topicsWith(added: readonly Topic[] = []): readonly (Command | Topic)[] {
  return Object.values(groupsWith(added)).flat();
}

const indent = 8;
const notes = {
  Syntax: `'…' "…" $'\\xe9' * ? {a,b} {1..9} > >> 2> < | ; && || $?`,
  Keys: 'Tab completes, ↑ and Ctrl+R recall, Ctrl+C stops, Escape and then Tab leaves.',
  More: 'help NAME explains a command. A .wasm file runs by its path.',
};
const bug = [
  ['opendir data', 'hold it open'],
  ['getdents', 'read its entries'],
  ['rm -r data', 'delete it'],
  ['getdents', 'read again'],
];

const help: Command = {
  name: 'help',
  usage: '[NAME]',
  summary: 'Lists the commands, or explains one.',
  operands: [0, 1],
  run(call) {
    const [name] = call.operands;
    if (name === undefined) return printOverview(call);
    const topic = topicsWith(call.session.host.commands).find((other) => other.name === name);
    if (!topic) throw new ShellError(`no command is named ${quoteName(name)}`);
    printTopic(topic, call);
  },
};

export function printTopic({ name, usage, summary }: Topic, { stdout, session }: Context): void {
  for (const line of [`${name} ${usage}`.trim(), ...summary.split('\n')]) {
    stdout.write(`${wrapWords(line, session.host.columns).join('\n')}\n`);
  }
}

function printOverview({ stdout, session }: Call): void {
  const lists = Object.entries(groupsWith(session.host.commands)).map(([title, topics]) => [
    title,
    topics.map(({ name }) => name).join(' '),
  ]);
  for (const [title, text] of [...lists, ...Object.entries(notes)]) {
    const lines = wrapWords(text, session.host.columns - indent).join(`\n${' '.repeat(indent)}`);
    stdout.write(`${stdout.paint('grey', title.padEnd(indent))}${lines}\n`);
  }
  stdout.write(`\n${stdout.paint('bold', 'Type the bug by hand')}\n`);
  for (const [line, why] of bug) {
    stdout.write(`  ${line.padEnd(14)}${stdout.paint('grey', `# ${why}`)}\n`);
  }
}
