import type { PlatformName } from '../../../../fs/index.ts';
import { defineFigure } from '../figure.ts';
import { directoryOf } from '../parts/directory.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

const systems: [string, PlatformName][] = [
  ['Linux', 'linux'],
  ['FreeBSD 12', 'freebsd-12'],
  ['FreeBSD 14', 'freebsd-14'],
];

/** What the read after the last entry gives. */
function lastRead(platform: PlatformName, isRemoved: boolean): string {
  const { fs, dir } = directoryOf(['a'], platform);
  const buffer = new Uint8Array(1024);
  fs.sys.getdents64(dir.fd, buffer);
  if (isRemoved) fs.root.deleteTree('data');
  const result = fs.sys.getdents64(dir.fd, buffer);
  return result.ok ? `${result.value} bytes` : result.errno;
}

export default defineFigure({
  control: 'choice',
  label: 'System',
  start: 1,
  picture: Rows,
  states: () =>
    systems.map(([label, platform]) => {
      const [atEnd, removed] = [lastRead(platform, false), lastRead(platform, true)];
      const look = atEnd === removed ? undefined : 'bad';
      const rows: Row[] = [
        { title: 'The directory', boxes: inLine([{ text: 'has ended' }, { text: 'was removed' }]) },
        {
          title: 'A read gives',
          tone: 'info',
          boxes: inLine([{ text: atEnd }, { text: removed, look }]),
        },
      ];
      return {
        label,
        summary: `On ${label}, a program **${look ? 'can' : 'cannot'}** tell a removal from the end.`,
        props: { columns: 2, rows },
      };
    }),
});
