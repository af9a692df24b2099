import type { Dir } from '../../../../fs/index.ts';
import { defineFigure } from '../figure.ts';
import { describeFile, killsOf, raceFigure, textOf, type Race } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, withLook, type Row } from '../parts/rows.ts';

/** A program writes `report`, while another process makes that name a link to `ledger`. */
const plantedLink: Omit<Race, 'program' | 'start'> = {
  title: 'Write a report',
  otherTitle: 'Another process',
  prepare: ({ root }) => root.writeFile('ledger', 'precious'),
  action: { symLink: '/report', to: '/ledger' },
  actionText: 'links report to ledger',
  describe: ({ exitCode, tree }) =>
    `The program ${exitCode === 0 ? 'succeeds' : 'fails'}, and ${describeFile(tree, 'ledger')}.`,
};

export const checkThenWrite = raceFigure({
  ...plantedLink,
  program({ root }) {
    try {
      root.access('report');
    } catch {
      root.writeFile('report', 'my report');
    }
  },
  start: 1,
});

export const exclusiveCreate = raceFigure({
  ...plantedLink,
  program: ({ root }) => root.writeFile('report', 'my report', { exclusive: true }),
  start: 0,
});

const saves: Record<string, (root: Dir) => void> = {
  'In place': (root) => root.writeFile('notes', 'new'),
  Atomic(root) {
    const pending = root.atomicFile('notes');
    pending.file.writeAll('new');
    pending.finish();
  },
};

/** A row for each number of calls that a save gets to make, from none to all. */
async function rowsOf(title: string, save: (root: Dir) => void): Promise<Row[]> {
  const { calls, trees } = await killsOf(save);
  // On a phone `renameat` does not fit its box.
  const boxes = inLine(calls.map(({ name }) => ({ text: name.replace(/at$/, '') })));
  return trees.map((tree, made) => {
    const left = textOf(tree, 'notes');
    const row = withLook({ title, boxes }, 'absent', ({ start }) => start >= made);
    return { ...row, note: left ? `“${left}”` : 'empty', noteTone: left ? 'plain' : 'danger' };
  });
}

export const killedSave = defineFigure({
  control: 'slider',
  label: 'Kill the process',
  start: 1,
  picture: Rows,
  async states() {
    const ways: Row[][] = [];
    for (const [title, save] of Object.entries(saves)) ways.push(await rowsOf(title, save));
    const columns = Math.max(...ways.map((rows) => rows.length - 1));
    return Array.from({ length: columns + 1 }, (_, cut) => {
      const rows = ways.map((way) => way[Math.min(cut, way.length - 1)]);
      return {
        label: cut === 0 ? 'at once' : `after call ${cut}`,
        summary: `Saved in place, the file is ${rows[0].note}. Saved atomically, it is ${rows[1].note}.`,
        props: { columns, rows, cut },
      };
    });
  },
});
