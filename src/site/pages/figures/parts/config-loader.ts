import type { IterateOptions } from '../../../../fs/index.ts';
import type { Race } from './race-figure.ts';

const names = [...'abcde'];

/** A loop lists `config` in two batches, while another process deletes it. */
export function configLoader(onRemoved: IterateOptions['onRemoved']): Race {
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
