import { AT_FDCWD, AT_REMOVEDIR, errnoMessage } from '../../../../fs/index.ts';
import type { ErrnoName, FileSystem } from '../../../../fs/index.ts';
import { defineFigure } from '../figure.ts';
import { errorOf, failingOnce } from '../parts/failing-call.ts';
import Layers from '../parts/Layers.svelte';

const errnos: (ErrnoName | number)[] = ['ENOTEMPTY', 'EACCES', 'EINTR', 524];

function summaryOf(code: string | undefined, number: number): string {
  if (code === 'Unexpected')
    return `No list has ${number}, so the upper layers pass the number on.`;
  const meaning = `${number} means “${errnoMessage(number)}”.`;
  return code
    ? `${meaning} The middle layer names it, and the top one throws.`
    : `${meaning} The top layer calls again, and the program never hears of it.`;
}

export default defineFigure({
  control: 'choice',
  label: 'Removing a directory fails with',
  picture: Layers,
  states: () =>
    errnos.map((errno) => {
      const failing = (): FileSystem => failingOnce('unlinkat', errno);
      const raw = failing().raw.unlinkat(AT_FDCWD, 'dir', AT_REMOVEDIR);
      const typed = failing().sys.unlinkat(AT_FDCWD, 'dir', AT_REMOVEDIR);
      const code = errorOf(() => failing().root.deleteDir('dir'))?.code;
      const layers = [
        {
          name: 'fs.root',
          verb: code ? 'throws' : 'retries',
          value: code ? `FsError: ${code}` : 'success',
          tone: code ? 'danger' : 'success',
        },
        {
          name: 'fs.sys',
          verb: 'returns',
          value: typed.ok ? '{ ok: true }' : `{ ok: false, errno: '${typed.errno}' }`,
          tone: 'info',
        },
        { name: 'fs.raw', verb: 'returns', value: `${raw}`, tone: 'plain' },
      ] as const;
      return { label: `${errno}`, summary: summaryOf(code, -raw), props: { layers } };
    }),
});
