import { FileSystem, type Dir } from '../../../../fs/index.ts';
import { defineFigure } from '../figure.ts';
import { runWith, textOf } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, withLook, type Row } from '../parts/rows.ts';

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
  const fs = new FileSystem();
  fs.root.writeFile('notes', 'old');
  const program = ({ root }: FileSystem): void => save(root);
  const { calls } = await runWith(program, fs, []);
  // On a phone `renameat` does not fit its box.
  const boxes = inLine(calls.map(({ name }) => ({ text: name.replace(/at$/, '') })));
  const rows: Row[] = [];
  for (let before = 0; before <= calls.length; before++) {
    const { tree } = await runWith(program, fs, [{ before, action: { kill: true } }]);
    const left = textOf(tree, 'notes');
    const row = withLook({ title, boxes }, 'absent', ({ start }) => start >= before);
    rows.push({ ...row, note: left ? `“${left}”` : 'empty', noteTone: left ? 'plain' : 'danger' });
  }
  return rows;
}

export default defineFigure({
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
