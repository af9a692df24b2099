import { FileSystem } from '../../../../fs/index.ts';
import { applyAction } from '../../../../race/index.ts';
import { defineFigure } from '../figure.ts';
import { increment, otherWrite, prepareCounter } from '../parts/counter.ts';
import { runWith, textOf } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import type { Box, Row } from '../parts/rows.ts';

const WRITE_COLUMNS = 3;

/** The program's numbered calls, with the other process's write after so many of them. */
function rowOf(title: string, calls: number, after: number, count: string | undefined): Row {
  const boxes: Box[] = Array.from({ length: calls }, (_, call) => ({
    start: call < after ? call : call + WRITE_COLUMNS,
    span: 1,
    text: `${call + 1}`,
  }));
  const text = `writes ${otherWrite.contents}`;
  boxes.push({ start: after, span: WRITE_COLUMNS, text, tone: 'info', look: 'marked' });
  return { title, boxes, note: `ends as ${count}` };
}

export default defineFigure({
  control: 'slider',
  label: 'The write comes',
  start: 4,
  picture: Rows,
  async states() {
    const fs = new FileSystem();
    prepareCounter(fs);
    const { calls, tree } = await runWith(increment, fs, []);
    const counts = [];
    for (const before of calls.keys()) {
      const run = await runWith(increment, fs, [{ before, action: otherWrite }]);
      counts.push(textOf(run.tree, 'count'));
    }
    applyAction(tree, otherWrite);
    const [first, last] = [counts[0], textOf(tree, 'count')];
    const orders = [
      rowOf('Write first', calls.length, 0, first),
      rowOf('Write last', calls.length, calls.length, last),
    ];
    return counts.map((count, before) => {
      const like = count === first ? 'first' : count === last ? 'last' : undefined;
      const run = rowOf('This run', calls.length, before, count);
      return {
        label: `before call ${before + 1}`,
        summary: like
          ? `It ends as if the write had come ${like}, so the run is **harmless**.`
          : `Neither order ends as ${count}, so the run is **wrong**.`,
        props: {
          columns: calls.length + WRITE_COLUMNS,
          rows: [
            ...orders,
            { ...run, startsGroup: true, noteTone: like ? 'success' : 'danger' } satisfies Row,
          ],
        },
      };
    });
  },
});
