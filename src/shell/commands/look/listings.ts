// The commands that show names, and what is known of them.
import { joinPath, S_IFMT, type FileKind, type Stat } from '../../../fs/index.ts';
import type { Entry, Files } from '../../names/files.ts';
import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import type { Output } from '../../running/output.ts';
import { alignRows, inColumns } from '../layout.ts';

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
  async run(call) {
    const { files, options, operands, stdout, each } = call;
    const named: Entry[] = [];
    const directories: string[] = [];
    await each(operands.length > 0 ? operands : ['.'], (path) => {
      const { kind } = files.lstat(path);
      const isFollowed = kind === 'symlink' && !options.has('l');
      const isDirectory = (isFollowed ? files.statIfAny(path)?.kind : kind) === 'directory';
      if (isDirectory && !options.has('d')) directories.push(path);
      else named.push({ name: path, path, kind });
    });
    await print(named, call);

    let separator = named.length > 0 ? '\n' : '';
    async function list(directory: string): Promise<void> {
      const showsHidden = options.has('a') || options.has('A');
      const all = files.entries(directory, { sorted: !options.has('U') });
      const entries = all.filter(({ name }) => showsHidden || name[0] !== '.');
      if (operands.length > 1 || options.has('R'))
        stdout.write(`${separator}${quoteName(directory)}:\n`);
      separator = '\n';
      const dots = options.has('a') ? ['.', '..'] : [];
      const kind = 'directory' as const;
      const dotEntries = dots.map((name) => ({ name, path: joinPath(directory, name), kind }));
      await print([...dotEntries, ...entries], call);
      const inner = entries.filter(({ kind }) => kind === 'directory').map(({ path }) => path);
      if (options.has('R')) await each(inner, list);
    }
    await each(directories, list);
  },
};

async function print(entries: Entry[], call: Call): Promise<void> {
  const { files, options, stdout, session, pause } = call;
  const hasDetails = options.has('l') || options.has('i');
  if (!hasDetails && !stdout.isTerminal) {
    // The next command wants the names themselves, with no quotes.
    return stdout.write(entries.map(({ name }) => `${name}\n`).join(''));
  }
  const rows: string[][] = [];
  for (const { name, path, kind } of entries) {
    await pause();
    const target = options.has('l') ? targetSuffix(files, path, kind) : '';
    rows.push([...(hasDetails ? details(path, call) : []), nameLabel(name, kind, stdout) + target]);
  }
  if (!hasDetails && !options.has('1')) stdout.write(inColumns(rows.flat(), session.host.columns));
  else if (rows.length > 0) stdout.write(`${alignRows(rows).join('\n')}\n`);
}

function details(path: string, { files, options }: Call): string[] {
  const stat = files.lstat(path);
  const toTheMinute = formatTime(stat.mtimeNs).slice(0, -':00.000'.length);
  return [
    ...(options.has('i') ? [stat.ino] : []),
    ...(options.has('l') ? [modeLetters(stat), stat.nlink, stat.size, toTheMinute] : []),
  ].map(String);
}

export const tree: Command = {
  name: 'tree',
  usage: '[-a] [-L DEPTH] [DIR…]',
  summary: 'Draws a directory and all beneath it, following no link. -a includes hidden names.',
  options: 'aL:',
  async run({ files, options, operands, stdout, each, pause }) {
    const given = options.get('L');
    const maxDepth = given === undefined ? Infinity : readNumber(given, 'DEPTH');
    const counts = { directories: 0, files: 0 };

    async function draw(directory: string, margin: string, depth: number): Promise<void> {
      // `entries` would take an empty path for the working directory.
      if (directory === '') files.stat(directory);
      const entries = files
        .entries(directory)
        .filter(({ name }) => name[0] !== '.' || options.has('a'));
      if (depth === 1) stdout.write(`${nameLabel(directory, 'directory', stdout)}\n`);
      for (const [index, { name, path, kind }] of entries.entries()) {
        await pause();
        const [branch, stem] = index === entries.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
        const label = nameLabel(name, kind, stdout) + targetSuffix(files, path, kind);
        stdout.write(`${stdout.paint('grey', margin + branch)}${label}\n`);
        counts[kind === 'directory' ? 'directories' : 'files']++;
        if (kind !== 'directory' || depth >= maxDepth) continue;
        await each([path], () => draw(path, margin + stem, depth + 1));
      }
    }

    await each(operands.length > 0 ? operands : ['.'], (path) => draw(path, '', 1));
    const directories = counts.directories === 1 ? 'directory' : 'directories';
    const others = counts.files === 1 ? 'file' : 'files';
    stdout.write(`\n${counts.directories} ${directories}, ${counts.files} ${others}\n`);
  },
};

export const stat: Command = {
  name: 'stat',
  usage: '[-L] PATH…',
  summary: 'Prints all that is known of a file. -L follows a link.',
  options: 'L',
  operands: [1, Infinity],
  run: ({ files, options, operands, stdout, each }) =>
    each(operands, (path) => {
      const found = files.stat(path, options.has('L'));
      const fields = {
        File: quoteName(path) + targetSuffix(files, path, found.kind),
        Kind: found.kind,
        Size: `${found.size} (${found.blocks} blocks of 512)`,
        Inode: `${found.ino} on device ${found.dev}`,
        Links: found.nlink,
        Mode: `${(found.mode & ~S_IFMT).toString(8).padStart(4, '0')} (${modeLetters(found)})`,
        Access: formatTime(found.atimeNs),
        Modify: formatTime(found.mtimeNs),
        Change: formatTime(found.ctimeNs),
        Birth: formatTime(found.birthtimeNs),
      };
      const lines = Object.entries(fields).map(
        ([name, value]) => `${stdout.paint('grey', `${name.padStart(6)}:`)} ${value}\n`,
      );
      stdout.write(lines.join(''));
    }),
};

/** On the terminal a directory also gets a slash, so that colour is not the only sign. */
function nameLabel(name: string, kind: FileKind, output: Output): string {
  const needsSlash = kind === 'directory' && output.isTerminal && !name.endsWith('/');
  const text = quoteName(name) + (needsSlash ? '/' : '');
  const colour = kind === 'directory' ? 'blue' : 'cyan';
  return kind === 'file' ? text : output.paint(colour, text);
}

/** " -> target" for a link, and nothing for the rest. */
function targetSuffix(files: Files, path: string, kind: FileKind): string {
  return kind === 'symlink' ? ` -> ${quoteName(files.readLink(path))}` : '';
}

/** "drwxr-xr-x". */
function modeLetters({ kind, mode }: Stat): string {
  const letters = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-'));
  [...'sst'].forEach((special, index) => {
    const at = 3 * index + 2;
    if (mode & (0o4000 >> index))
      letters[at] = letters[at] === 'x' ? special : special.toUpperCase();
  });
  return { file: '-', directory: 'd', symlink: 'l', terminal: 'c' }[kind] + letters.join('');
}

/** Local time, as "2024-05-17 09:30:00.000". */
function formatTime(nanoseconds: bigint): string {
  const time = new Date(Number(nanoseconds / 1_000_000n));
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, -1).replace('T', ' ');
}
