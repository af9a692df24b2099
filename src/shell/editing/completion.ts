import { topicsWith } from '../commands/index.ts';
import type { Files } from '../names/files.ts';
import { quoteName } from '../names/quote.ts';
import type { Topic } from '../running/command.ts';
import { isSeparator } from '../syntax/parse.ts';
import { tokenise, unquote, type Token } from '../syntax/tokens.ts';

interface Completion {
  /** Where the word starts. `text` replaces all from there to the cursor. */
  readonly start: number;
  readonly text: string;
  /** What it could be, if the word could not be made any longer. */
  readonly choices: string[];
}

const takeDirectories = ['cd', 'rmdir', 'opendir', 'tree', 'mount', 'umount'];

/** Completes the command or the path at the end of `line`. */
export function complete(line: string, files: Files, added?: readonly Topic[]): Completion {
  const { tokens } = tokenise(line);
  const last = tokens.at(-1);
  const current = last && !last.operator && last.end === line.length ? tokens.pop() : undefined;
  const start = current?.start ?? line.length;
  const typed = unquote(current?.word ?? '');
  const directory = typed.slice(0, typed.lastIndexOf('/') + 1);
  const prefix = typed.slice(directory.length);
  const found = candidates(commandIn(tokens), directory, files, topicsWith(added)).filter(
    (name) => name.startsWith(prefix) && (name[0] !== '.' || prefix !== ''),
  );
  const quoted = (path: string): string =>
    path.endsWith('/') ? `${quoteName(path.slice(0, -1))}/` : quoteName(path);

  const shared = sharedStart(found);
  const ending = found.length === 1 && !shared.endsWith('/') ? ' ' : '';
  if (found.length === 1 || shared.length > prefix.length) {
    return { start, text: quoted(directory + shared) + ending, choices: [] };
  }
  return { start, text: line.slice(start), choices: found.map(quoted) };
}

/** What the next word is an argument of, or undefined if it is the command. */
function commandIn(tokens: Token[]): string | undefined {
  const words = tokens
    .slice(tokens.findLastIndex(isSeparator) + 1)
    .map(({ word, operator }) => operator ?? unquote(word));
  return tokens.at(-1)?.operator && words.length > 0 ? '' : words.find((word) => word !== 'strace');
}

/** The name of a directory ends in a slash. */
function candidates(
  command: string | undefined,
  directory: string,
  files: Files,
  topics: readonly Topic[],
): string[] {
  const commands = topics.map(({ name }) => name);
  if (command === 'help') return commands;
  const names = files.entriesIfAny(directory).map(({ name, path, kind }) => {
    const isDirectory = kind === 'symlink' ? files.isDirectory(path) : kind === 'directory';
    return isDirectory ? `${name}/` : name;
  });
  if (command === undefined && !directory) {
    return [...commands, ...names.filter((name) => /\.wasm\/?$/.test(name))];
  }
  return names.filter((name) => name.endsWith('/') || !takeDirectories.includes(command ?? ''));
}

/** Never ends inside a character. */
function sharedStart([first = '', ...others]: string[]): string {
  let length = 0;
  while (length < first.length && others.every((name) => name[length] === first[length])) length++;
  return first.slice(0, length).replace(/[\ud800-\udbff]$/, '');
}
