import { joinPath } from '../../../fs/index.ts';
import type { FileKind } from '../../../fs/index.ts';
import { concatBytes } from '../../../text/index.ts';
import { readEntries, sortedEntries, statIfAny } from '../../names/lookup.ts';
import { DOT, toBytes } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Call, Command } from '../../running/command.ts';
import { LINE_FEED } from '../input.ts';
import { alignRows, inColumns, type Label } from '../layout.ts';
import { formatTime, modeLetters, nameLabel, targetSuffix } from './describe.ts';

interface Listed {
  readonly name: Uint8Array;
  readonly path: Uint8Array;
  readonly kind: FileKind;
}

export const ls: Command = {
  name: 'ls',
  usage: '[-1aAdilRU] [PATH…]',
  summary: [
    'Lists directories.',
    '-l gives details, and -i inode numbers.',
    '-a adds hidden names.',
    '-A does too, without . and ..',
    '-d lists a directory itself.',
    '-R lists all beneath.',
    '-U keeps the order of reading.',
    '-1 puts one name on each line.',
  ].join('\n'),
  // Two more are taken from habit, and change nothing.
  options: '1aAdilRUFh',
  operands: [0, Infinity],
  async run(call) {
    const { fs, options, operands, stdout, each } = call;
    const files: Listed[] = [];
    const directories: Uint8Array[] = [];
    await each(operands.length > 0 ? operands : [toBytes('.')], (path) => {
      const { kind } = fs.cwd.statFile(path, { noFollow: true });
      const isFollowed = kind === 'symlink' && !options.has('l');
      const isDirectory = (isFollowed ? statIfAny(fs, path)?.kind : kind) === 'directory';
      if (isDirectory && !options.has('d')) directories.push(path);
      else files.push({ name: path, path, kind });
    });
    await print(files, call);

    let separator = files.length > 0 ? '\n' : '';
    async function list(directory: Uint8Array): Promise<void> {
      const entries = listEntries(directory, call);
      if (operands.length > 1 || options.has('R'))
        stdout.write(`${separator}${quoteName(directory)}:\n`);
      separator = '\n';
      const dots = (options.has('a') ? ['.', '..'] : []).map(toBytes);
      await print([...dots.map((name) => listed(directory, name, 'directory')), ...entries], call);
      const inner = options.has('R') ? entries.filter(({ kind }) => kind === 'directory') : [];
      await each(
        inner.map(({ path }) => path),
        list,
      );
    }
    await each(directories, list);
  },
};

function listed(directory: Uint8Array, name: Uint8Array, kind: FileKind): Listed {
  return { name, path: joinPath(directory, name), kind };
}

function listEntries(directory: Uint8Array, { fs, options }: Call): Listed[] {
  return (options.has('U') ? readEntries : sortedEntries)(fs, directory)
    .filter(({ nameBytes }) => nameBytes[0] !== DOT || options.has('a') || options.has('A'))
    .map(({ nameBytes, kind }) => listed(directory, nameBytes, kind));
}

async function print(entries: Listed[], call: Call): Promise<void> {
  const { fs, options, stdout, session, pause } = call;
  const hasDetails = options.has('l') || options.has('i');
  if (!hasDetails && !stdout.isTerminal) {
    // The next command wants the names themselves, with no quotes.
    return stdout.write(concatBytes(entries.flatMap(({ name }) => [name, [LINE_FEED]])));
  }
  const labels: Label[] = [];
  const rows: string[][] = [];
  for (const { name, path, kind } of entries) {
    await pause();
    const label = nameLabel(name, kind, stdout);
    labels.push(label);
    rows.push([
      ...(hasDetails ? details(path, call) : []),
      label.painted + (options.has('l') ? targetSuffix(fs, path, kind) : ''),
    ]);
  }
  const isOneALine = hasDetails || options.has('1');
  if (!isOneALine) stdout.write(inColumns(labels, session.host.columns));
  else if (rows.length > 0) stdout.write(`${alignRows(rows).join('\n')}\n`);
}

function details(path: Uint8Array, { fs, options }: Call): string[] {
  const stat = fs.cwd.statFile(path, { noFollow: true });
  const toTheMinute = formatTime(stat.mtimeNs).slice(0, -':00.000'.length);
  return [
    ...(options.has('i') ? [stat.ino] : []),
    ...(options.has('l') ? [modeLetters(stat), stat.nlink, stat.size, toTheMinute] : []),
  ].map(String);
}
