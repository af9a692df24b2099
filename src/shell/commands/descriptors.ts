import { decodeDirents, Errno, formatCall, type CallRecord } from '../../fs/index.ts';
import { errnoError, must, ShellError } from '../errors.ts';
import { quoteName } from '../names/quote.ts';
import { readNumber, type Call, type Command } from '../running/command.ts';
import type { Session } from '../running/context.ts';
import { alignRows } from './layout.ts';

const bufferBytes = { usual: 1024, most: 2 ** 20 };
const typeNames = {
  file: 'REG',
  directory: 'DIR',
  symlink: 'LNK',
  terminal: 'CHR',
  unknown: 'UNKNOWN',
};

export const opendir: Command = {
  name: 'opendir',
  usage: '[DIR…]',
  summary: 'Opens a directory and holds its descriptor, for getdents. Alone, lists those held.',
  async run({ files, session: { held }, operands, stdout, each }) {
    const firstShown = operands.length > 0 ? held.length : 0;
    await each(operands, (path) => held.push({ dir: files.cwd.openIterableDir(path), path }));
    if (operands.length + held.length === 0) stdout.write('No directory is open.\n');
    for (const { dir, path } of held.slice(firstShown)) {
      const isRemoved = operands.length === 0 && dir.stat().nlink === 0;
      stdout.write(`fd ${dir.fd} is ${quoteName(path)}${isRemoved ? ' (deleted)' : ''}\n`);
    }
  },
};

export const getdents: Command = {
  name: 'getdents',
  usage: '[FD] [BYTES]',
  summary:
    'Makes one getdents64 call and shows its records. FD is the last one opened unless you give ' +
    `its number or its path, and the buffer has ${bufferBytes.usual} bytes unless you give BYTES or -s BYTES.`,
  options: 's:',
  operands: [0, 2],
  run(call) {
    const { files, operands, options, stdout, stderr } = call;
    const { fd } = findHeld(call).dir;
    const size = operands[1] ?? options.get('s');
    const buffer = new Uint8Array(
      size === undefined ? bufferBytes.usual : readNumber(size, 'BYTES', bufferBytes.most),
    );
    let record!: CallRecord;
    const stop = files.fs.trace((made) => (record = made));
    const length = files.fs.raw.getdents64(fd, buffer);
    stop();
    if (length < 0) {
      stderr.write(`${stderr.paint('red', formatCall(record))}\n`);
      return 1;
    }

    const rows = decodeDirents(buffer, length).map(({ ino, cookie, length, kind, nameBytes }) => [
      ...[ino, cookie, length].map(String),
      typeNames[kind],
      quoteName(nameBytes),
    ]);
    const [header, ...lines] = alignRows([['  ino', 'off', 'len', 'type', 'name'], ...rows]);
    const heading = stdout.paint('grey', length > 0 ? header : '  end of directory');
    stdout.write(`${[formatCall(record), heading, ...lines].join('\n')}\n`);
    return 0;
  },
};

export const rewinddir: Command = {
  name: 'rewinddir',
  usage: '[FD]',
  summary: 'Moves a held directory back to its start.',
  operands: [0, 1],
  run: (call) => void must(call.files.sys.lseek(findHeld(call).dir.fd, 0)),
};

export const closedir: Command = {
  name: 'closedir',
  usage: '[FD]',
  summary: 'Closes a held directory.',
  operands: [0, 1],
  run(call) {
    const { held } = call.session;
    held.splice(held.indexOf(findHeld(call)), 1)[0].dir.close();
  },
};

function findHeld({ session: { held }, operands: [name] }: Call): Session['held'][number] {
  const found =
    name !== undefined
      ? (held.find(({ dir }) => String(dir.fd) === name) ??
        held.findLast(({ path }) => path === name))
      : held.at(-1);
  if (found) return found;
  const cause = name !== undefined ? errnoError(name, Errno.EBADF).message : 'no directory is open';
  throw new ShellError(`${cause}. Use opendir first.`);
}
