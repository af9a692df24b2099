import { joinPath } from '../../../fs/index.ts';
import type { MountOptions } from '../../../fs/index.ts';
import { toBytes } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { must } from '../../running/context.ts';
import { UsageError } from '../../shell-error.ts';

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
    const { fs, options, operands } = call;
    const directory = operands.at(-1);
    if (!directory && options.size > 0) throw new UsageError('a directory is missing');
    if (!directory) return listMounts(call);
    if (operands.length > 1 && !options.has('t')) throw new UsageError('too many arguments');
    const words = [...(options.get('o')?.split(',') ?? []), ...(options.has('r') ? ['ro'] : [])];
    must(fs.sys.mount(directory, Object.assign({}, ...words.map(readOption))), directory);
  },
};

export const umount: Command = {
  name: 'umount',
  usage: 'DIR…',
  summary: 'Unmounts a tree and discards its files.',
  operands: [1, Infinity],
  run: ({ fs, operands, each }) => each(operands, (path) => must(fs.sys.umount(path), path)),
};

function readOption(word: string): MountOptions {
  const [name, value = ''] = word.split('=');
  if (word === 'ro' || word === 'rw') return { readOnly: word === 'ro' };
  if (word === 'remount') return { remount: true };
  if (name === 'size') return { maxBytes: readNumber(value, name) };
  if (name === 'nr_inodes') return { maxInodes: readNumber(value, name) };
  throw new UsageError(`unknown mount option ${quoteName(word)}`);
}

async function listMounts({ fs, stdout, pause }: Call): Promise<void> {
  const names: Uint8Array[] = [];
  for (const { nameBytes, depth, mount } of [...fs.inspect()]) {
    names[depth] = nameBytes;
    if (!mount) continue;
    await pause();
    const path = names.slice(1, depth + 1).reduce(joinPath, toBytes('/'));
    const limits = depth === 0 ? fs.limits : mount;
    const caps = Object.entries({ size: limits.maxBytes, nr_inodes: limits.maxInodes })
      .filter(([, cap]) => cap < Infinity)
      .map(([name, cap]) => `,${name}=${cap}`);
    stdout.write(`${quoteName(path)} (${mount.readOnly ? 'ro' : 'rw'}${caps.join('')})\n`);
  }
}
