import { toText } from '../names/paths.ts';
import { quoteName } from '../names/quote.ts';
import type { Call, Command, Topic } from '../running/command.ts';
import type { Context } from '../running/context.ts';
import { ShellError } from '../shell-error.ts';
import { wrapWords } from './layout.ts';

type Groups = Record<string, readonly Topic[]>;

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

/** Takes the commands late, because `help` is one of them. */
export function createHelp(groupsWith: (added: readonly Topic[]) => Groups): Command {
  return {
    name: 'help',
    usage: '[NAME]',
    summary: 'Lists the commands, or explains one.',
    operands: [0, 1],
    run(call) {
      const [name] = call.operands;
      const groups = groupsWith(call.session.host.commands ?? []);
      if (!name) return printOverview(groups, call);
      const topics = Object.values(groups).flat();
      const topic = topics.find((other) => other.name === toText(name));
      if (!topic) throw new ShellError(`no command is named ${quoteName(name)}`);
      printTopic(topic, call);
    },
  };
}

export function printTopic({ name, usage, summary }: Topic, { stdout, session }: Context): void {
  for (const line of [`${name} ${usage}`.trim(), ...summary.split('\n')]) {
    stdout.write(`${wrapWords(line, session.host.columns).join('\n')}\n`);
  }
}

function printOverview(groups: Groups, { stdout, session }: Call): void {
  const lists = Object.entries(groups).map(([title, topics]) => [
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

export const clear: Command = {
  name: 'clear',
  usage: '',
  summary: 'Empties the terminal.',
  operands: [0, 0],
  run: ({ session }) => session.host.clear(),
};
