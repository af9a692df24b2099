import { FileSystem, type IterateOptions, type PlatformName } from '../../../../fs/index.ts';
import { defineFigure } from '../figure.ts';
import { raceFigure, type Race } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

const names = [...'abcde'];

/** A loop lists `config` in two batches, while another process deletes it. */
function configLoader(onRemoved: IterateOptions['onRemoved']): Race {
  return {
    title: 'List config',
    otherTitle: 'Another process',
    prepare({ root }) {
      root.makeDir('config');
      for (const name of names) root.writeFile(`config/${name}`, '');
    },
    program({ root }) {
      const dir = root.openIterableDir('config');
      const entries = [...dir.iterate({ bufferSize: 96, onRemoved })];
      console.log(entries.map(({ name }) => name).join(' '));
      dir.close();
    },
    action: { deleteTree: '/config' },
    actionText: 'deletes config',
    start: 3,
    describe({ exitCode, output, error }) {
      if (exitCode !== 0) return `The loop fails with \`${error}\`.`;
      const count = output.split(' ').filter(Boolean).length;
      return `The loop gets **${count} of ${names.length}** files, and no error.`;
    },
  };
}

export const quietEnd = raceFigure(configLoader('end'));

export const reportedRemoval = raceFigure(configLoader('throw'));

const systems: [string, PlatformName][] = [
  ['Linux', 'linux'],
  ['FreeBSD 12', 'freebsd-12'],
  ['FreeBSD 14', 'freebsd-14'],
];

/** What the read after the last entry gives. */
function lastRead(platform: PlatformName, isRemoved: boolean): string {
  const fs = new FileSystem({ platform });
  const dir = fs.root.makeOpenPathIterable('data');
  const buffer = new Uint8Array(1024);
  fs.sys.getdents64(dir.fd, buffer);
  if (isRemoved) fs.root.deleteTree('data');
  const result = fs.sys.getdents64(dir.fd, buffer);
  return result.ok ? `${result.value} bytes` : result.errno;
}

export const endOrRemoval = defineFigure({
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
