import { FileSystem } from '../../../../fs/index.ts';
import { createNodeFs, type NodeFs } from '../../../../node/index.ts';
import { defineFigure } from '../figure.ts';
import Lanes from '../parts/Lanes.svelte';
import { judgementOf, runWith, textOf } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

async function incrementTimes(tasks: number, fs: FileSystem): Promise<void> {
  const { readFile, writeFile } = createNodeFs(fs).promises;
  const increment = async (): Promise<void> =>
    writeFile('count', `${Number(await readFile('count', 'utf8')) + 1}`);
  await Promise.all(Array.from({ length: tasks }, increment));
}

export const twoTasks = defineFigure({
  control: 'slider',
  label: 'The second task runs',
  start: 4,
  picture: Lanes,
  async states() {
    const fs = new FileSystem();
    fs.root.writeFile('count', '1');
    const slots = (await runWith((files) => incrementTimes(1, files), fs)).calls.length;
    const runs = [];
    for (let at = 0; at < slots; at++) {
      // prettier-ignore
      const chains = [[0, at], [1, slots]] as const;
      const { calls, tree } = await runWith((files) => incrementTimes(2, files), fs, [], {
        chains,
      });
      const own = [...calls.slice(0, at), ...calls.slice(at - slots)];
      runs.push({ calls: own, count: textOf(tree, 'count') });
    }
    const gaps = runs.map(({ count }) => judgementOf(count === '3' ? 'harmless' : 'damage'));
    const lanes = { title: 'First task', otherTitle: 'Second task', action: 'also adds 1' };
    return runs.map(({ calls, count }, at) => ({
      label: `before call ${at + 1}`,
      summary: `The counter began as 1, both tasks succeed, and it ends as **${count}**.`,
      props: { ...lanes, calls, slots, at, gaps },
    }));
  },
});

type Files = NodeFs['promises'];

const [older, newer] = ['[1,2,3]', '[4]'];
const CALLS_IN_A_SAVE = 4;

async function save(files: Files, draft: string, text: string): Promise<void> {
  await files.writeFile(draft, text);
  await files.rename(draft, 'list');
}

const ways: Record<string, (files: Files) => Promise<void>[]> = {
  'In place': (files) => [files.writeFile('list', older), files.writeFile('list', newer)],
  'One draft': (files) => [save(files, 'draft', older), save(files, 'draft', newer)],
  'A draft each': (files) => [save(files, 'a', older), save(files, 'b', newer)],
  Queued: (files) => [save(files, 'a', older).then(() => save(files, 'b', newer))],
};

function rowOf(text: string, hasFailed: boolean): Row {
  const isNewer = (at: number): boolean => text.startsWith(newer) && at < newer.length;
  const boxes = inLine(
    [...text].map((text, at) => ({ text, tone: isNewer(at) ? 'info' : 'plain' })),
  );
  const title = text === newer ? 'the newer' : text === older ? 'the older' : 'mixed';
  if (hasFailed) return { title, boxes, note: 'a save fails', noteTone: 'danger' };
  if (text === newer) return { title, boxes, note: 'right', noteTone: 'success' };
  return { title, boxes, note: text === older ? 'out of date' : 'not JSON', noteTone: 'danger' };
}

export const twoSaves = defineFigure({
  control: 'choice',
  label: 'Two saves',
  picture: Rows,
  async states() {
    const fs = new FileSystem();
    const states = [];
    for (const [label, begin] of Object.entries(ways)) {
      const program = async (files: FileSystem): Promise<void> => {
        const results = await Promise.allSettled(begin(createNodeFs(files).promises));
        console.log(results.map(({ status }) => status).join());
      };
      const endings = new Map<string, Row>();
      for (let first = CALLS_IN_A_SAVE; first >= 0; first--) {
        for (let second = CALLS_IN_A_SAVE; second > 0; second--) {
          // prettier-ignore
          const chains = [[0, first], [1, second], [0, CALLS_IN_A_SAVE]] as const;
          const { tree, output } = await runWith(program, fs, [], { chains });
          const row = rowOf(textOf(tree, 'list')!, output.includes('rejected'));
          endings.set(JSON.stringify(row), row);
        }
      }
      const rows = [...endings.values()];
      const summary = `The two saves can end in **${rows.length > 1 ? `${rows.length} ways` : 'one way'}**.`;
      states.push({ label, summary, props: { columns: older.length, rows } });
    }
    return states;
  },
});
