import type { MountOptions } from '../../../fs/index.ts';
import { must, UsageError } from '../../errors.ts';
import { decodeExactly } from '../../names/bytes.ts';
import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';

export const mount: Command = {
  name: 'mount',
  usage: '[-o ro,rw,remount,size=BYTES,nr_inodes=COUNT] [DIR]',
  summary:
    'Mounts a new, empty tree on DIR, for trying EXDEV, EROFS and ENOSPC. Alone, lists the mounts. ' +
    'To have files in a read-only one, fill it and then use -o remount,ro.',
  // There is one type of file system, so `-t tmpfs tmpfs DIR` is taken and means the same.
  options: 'o:t:r',
  operands: [0, 2],
  async run(call) {
    const { files, options, operands } = call;
    const directory = operands.at(-1);
    if (directory === undefined && options.size > 0) throw new UsageError('a directory is missing');
    if (directory === undefined) return listMounts(call);
    if (operands.length > 1 && !options.has('t')) throw new UsageError('too many arguments');
    const words = [...(options.get('o')?.split(',') ?? []), ...(options.has('r') ? ['ro'] : [])];
    must(files.sys.mount(directory, Object.assign({}, ...words.map(readOption))), directory);
  },
};

export const umount: Command = {
  name: 'umount',
  usage: 'DIR…',
  summary: 'Unmounts a tree and discards its files.',
  operands: [1, Infinity],
  run: ({ files, operands, each }) => each(operands, (path) => must(files.sys.umount(path), path)),
};

function readOption(word: string): MountOptions {
  const [name, value = ''] = word.split('=');
  if (word === 'ro' || word === 'rw') return { readOnly: word === 'ro' };
  if (word === 'remount') return { remount: true };
  if (name === 'size') return { maxBytes: readNumber(value, name) };
  if (name === 'nr_inodes') return { maxInodes: readNumber(value, name) };
  throw new UsageError(`unknown mount option ${quoteName(word)}`);
}

async function listMounts({ files: { fs }, stdout, pause }: Call): Promise<void> {
  const names: string[] = [];
  for (const { nameBytes, depth, mount } of [...fs.inspect()]) {
    names[depth] = decodeExactly(nameBytes);
    if (!mount) continue;
    await pause();
    const path = `/${names.slice(1, depth + 1).join('/')}`;
    const limits = depth === 0 ? fs.limits : mount;
    const caps = Object.entries({ size: limits.maxBytes, nr_inodes: limits.maxInodes })
      .filter(([, cap]) => cap < Infinity)
      .map(([name, cap]) => `,${name}=${cap}`);
    stdout.write(`${quoteName(path)} (${mount.readOnly ? 'ro' : 'rw'}${caps.join('')})\n`);
  }
}
