import {
  AT_FDCWD,
  AT_REMOVEDIR,
  errnoMessage,
  FileSystem,
  O_CREAT,
  O_WRONLY,
  type CallName,
  type Dir,
  type ErrnoName,
} from '../../../../fs/index.ts';
import { utf8 } from '../../../../text/index.ts';
import { defineFigure } from '../figure.ts';
import Funnel from '../parts/Funnel.svelte';
import { describeFile, errorOf, raceFigure } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row, type Tone } from '../parts/rows.ts';

export const unreadErrors = raceFigure({
  title: 'Save notes',
  otherTitle: 'The disk',
  program({ raw }) {
    const fd = raw.openat(AT_FDCWD, 'notes', O_WRONLY | O_CREAT, 0o644);
    raw.write(fd, utf8.from('hi').bytes);
    raw.close(fd);
    console.log('saved!');
  },
  action: { fail: 'ENOSPC' },
  actionText: 'is full',
  start: 0,
  describe: ({ output, tree }) =>
    `The program says “${output}”, and ${describeFile(tree, 'notes')}.`,
});

/** A file system with a file and an empty directory, on which the next such call fails. */
function failingOnce(call: CallName, fail: ErrnoName | number): FileSystem {
  const fs = new FileSystem();
  fs.root.writeFile('file', 'text');
  fs.root.makeDir('dir');
  fs.intercept({ call, nth: 1, fail });
  return fs;
}

const risingErrnos: (ErrnoName | number)[] = ['ENOTEMPTY', 'EACCES', 'EINTR', 524];

function summaryOf(code: string | undefined, number: number): string {
  if (code === 'Unexpected')
    return `No list has ${number}, so the upper layers pass the number on.`;
  const meaning = `${number} means “${errnoMessage(number)}”.`;
  return code
    ? `${meaning} The middle layer names it, and the top one throws.`
    : `${meaning} The top layer calls again, and the program never hears of it.`;
}

function layer(title: string, note: string, text: string, tone: Tone): Row {
  return { title, note, tone, boxes: inLine([{ text }]) };
}

export const risingErrno = defineFigure({
  control: 'choice',
  label: 'Removing a directory fails with',
  picture: Rows,
  states: () =>
    risingErrnos.map((errno) => {
      const failing = (): FileSystem => failingOnce('unlinkat', errno);
      const raw = failing().raw.unlinkat(AT_FDCWD, 'dir', AT_REMOVEDIR);
      const typed = failing().sys.unlinkat(AT_FDCWD, 'dir', AT_REMOVEDIR);
      const code = errorOf(() => failing().root.deleteDir('dir'))?.code;
      const named = typed.ok ? '{ ok: true }' : `{ ok: false, errno: '${typed.errno}' }`;
      const rows = [
        code
          ? layer('fs.root', 'throws', `FsError: ${code}`, 'danger')
          : layer('fs.root', 'retries', 'success', 'success'),
        layer('fs.sys', '↑ returns', named, 'info'),
        layer('fs.raw', '↑ returns', `${raw}`, 'plain'),
      ];
      return { label: `${errno}`, summary: summaryOf(code, -raw), props: { columns: 1, rows } };
    }),
});

// prettier-ignore
const sampleErrnos: (ErrnoName | number)[] = [
  'ENOENT', 'EPERM', 'EACCES', 'ENOSPC', 'EPIPE', 'ENOTTY', 524,
];

const uses: [CallName, (root: Dir) => unknown][] = [
  ['openat', (root) => root.readFile('file')],
  ['write', (root) => root.writeFile('file', 'new')],
  ['getdents64', (root) => [...root.iterate({ onRemoved: 'throw' })]],
];

export const fallingErrnos = defineFigure({
  control: 'choice',
  label: 'Call',
  picture: Funnel,
  states: () =>
    uses.map(([call, use]) => {
      const links = sampleErrnos.map((errno) => ({
        from: `${errno}`,
        to: errorOf(() => use(failingOnce(call, errno).root))!.code,
      }));
      const codes = new Set(links.map(({ to }) => to));
      const unexpected = links.filter(({ to }) => to === 'Unexpected');
      return {
        label: call,
        summary: `These ${links.length} errnos become ${codes.size} errors. \`${call}\` is not known to give ${unexpected.length} of them.`,
        props: { titles: ['Errno', 'Error'] as const, links },
      };
    }),
});
