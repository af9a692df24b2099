import type { FileSystem } from '../../fs/index.ts';
import { concatBytes } from '../../text/index.ts';
import { topicsWith } from '../commands/index.ts';
import { isReadableDirectory, sortedEntries, statIfAny } from '../names/lookup.ts';
import { DOT, SLASH, startsWithBytes, toBytes, toText } from '../names/paths.ts';
import { quoteName } from '../names/quote.ts';
import type { Topic } from '../running/command.ts';
import { isSeparator } from '../syntax/parse.ts';
import { tokenise, type Token } from '../syntax/tokens.ts';
import { wordBytes } from '../syntax/word.ts';

export interface Completion {
  /** Where the word starts. `text` replaces all from there to the cursor. */
  readonly start: number;
  readonly text: string;
  /** What it could be, if the word could not be made any longer. */
  readonly choices: string[];
}

interface Candidate {
  readonly name: Uint8Array;
  readonly isDirectory: boolean;
}

const takeDirectories = ['cd', 'rmdir', 'opendir', 'tree', 'mount', 'umount'];

/** Completes the command or the path at the end of `line`. */
export function complete(line: string, fs: FileSystem, added?: readonly Topic[]): Completion {
  const { tokens } = tokenise(line);
  const current =
    tokens.at(-1)?.word && tokens.at(-1)?.end === line.length ? tokens.pop() : undefined;
  const start = current?.start ?? line.length;
  const typed = wordBytes(current?.word ?? []);
  const directory = typed.subarray(0, typed.lastIndexOf(SLASH) + 1);
  const prefix = typed.subarray(directory.length);
  const found = listCandidates(commandIn(tokens), directory, prefix, fs, topicsWith(added));

  if (found.length === 1) {
    const [{ name, isDirectory }] = found;
    const text = quoteName(concatBytes([directory, name])) + (isDirectory ? '/' : ' ');
    return { start, text, choices: [] };
  }
  const shared = sharedStart(found.map(({ name }) => name));
  if (shared.length > prefix.length) {
    return { start, text: quoteName(concatBytes([directory, shared])), choices: [] };
  }
  const choices = found.map(({ name, isDirectory }) => quoteName(name) + (isDirectory ? '/' : ''));
  return { start, text: line.slice(start), choices };
}

/** What the next word is an argument of, or undefined if it is the command. */
function commandIn(tokens: Token[]): string | undefined {
  const words = tokens
    .slice(tokens.findLastIndex(isSeparator) + 1)
    .map(({ word, operator }) => operator ?? toText(wordBytes(word)));
  return tokens.at(-1)?.operator && words.length > 0 ? '' : words.find((word) => word !== 'strace');
}

function listCandidates(
  command: string | undefined,
  directory: Uint8Array,
  prefix: Uint8Array,
  fs: FileSystem,
  topics: readonly Topic[],
): Candidate[] {
  const fits = (name: Uint8Array): boolean =>
    startsWithBytes(name, prefix) && (name[0] !== DOT || prefix.length > 0);
  const files = (isReadableDirectory(fs, directory) ? sortedEntries(fs, directory) : [])
    .filter(({ nameBytes }) => fits(nameBytes))
    .map(({ nameBytes: name, kind }) => {
      const followed =
        kind === 'symlink' ? statIfAny(fs, concatBytes([directory, name]))?.kind : kind;
      return { name, isDirectory: followed === 'directory' };
    });
  const commands = topics
    .map(({ name }) => ({ name: toBytes(name), isDirectory: false }))
    .filter(({ name }) => fits(name));

  if (command === 'help') return commands;
  if (command === undefined && directory.length === 0) {
    return [...commands, ...files.filter(({ name }) => toText(name).endsWith('.wasm'))];
  }
  return files.filter(({ isDirectory }) => isDirectory || !takeDirectories.includes(command ?? ''));
}

/** Never ends inside a character. */
function sharedStart([first = new Uint8Array(), ...others]: Uint8Array[]): Uint8Array {
  let length = 0;
  while (length < first.length && others.every((name) => name[length] === first[length])) length++;
  const isContinuation = (byte: number | undefined): boolean => ((byte ?? 0) & 0xc0) === 0x80;
  while (length > 0 && isContinuation(first[length])) length--;
  return first.subarray(0, length);
}
