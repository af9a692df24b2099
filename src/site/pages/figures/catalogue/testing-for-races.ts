import { FileSystem, type Dir } from '../../../../fs/index.ts';
import { applyAction, isFinding, type Action, type Verdict } from '../../../../race/index.ts';
import { verdictLooks } from '../../../labs/race/stepper/story.ts';
import { defineFigure } from '../figure.ts';
import { raceFigure, runsWith, runWith, textOf, verdictsOf } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Box, type Row } from '../parts/rows.ts';

function prepareCounter({ root }: FileSystem): void {
  root.writeFile('count', '1');
}

function nextCount(root: Dir): string {
  return `${Number(new TextDecoder().decode(root.readFile('count'))) + 1}`;
}

function increment({ root }: FileSystem): void {
  root.writeFile('count', nextCount(root));
}

/** As long as the count that it replaces, so that every run makes the same calls. */
const otherWrite = { writeFile: '/count', contents: '7' };

export const lostUpdate = raceFigure({
  title: 'Add 1 to a counter',
  otherTitle: 'Another process',
  prepare: prepareCounter,
  program: increment,
  action: otherWrite,
  actionText: `writes ${otherWrite.contents}`,
  start: 4,
  describe: ({ tree }) => `The counter began as 1, and ends as **${textOf(tree, 'count')}**.`,
});

const WRITE_COLUMNS = 3;

/** The program's numbered calls, with the other process's write after so many of them. */
function orderRow(title: string, calls: number, after: number, count: string | undefined): Row {
  const boxes: Box[] = Array.from({ length: calls }, (_, call) => ({
    start: call < after ? call : call + WRITE_COLUMNS,
    span: 1,
    text: `${call + 1}`,
  }));
  const text = `writes ${otherWrite.contents}`;
  boxes.push({ start: after, span: WRITE_COLUMNS, text, tone: 'info', look: 'marked' });
  return { title, boxes, note: `ends as ${count}` };
}

export const twoOrders = defineFigure({
  control: 'slider',
  label: 'The write comes',
  start: 4,
  picture: Rows,
  async states() {
    const fs = new FileSystem();
    prepareCounter(fs);
    const { calls, tree } = await runWith(increment, fs);
    const runs = await runsWith(increment, fs, otherWrite, calls.length);
    const counts = runs.map((run) => textOf(run.tree, 'count'));
    applyAction(tree, otherWrite);
    const [first, last] = [counts[0], textOf(tree, 'count')];
    const orders = [
      orderRow('Write first', calls.length, 0, first),
      orderRow('Write last', calls.length, calls.length, last),
    ];
    return counts.map((count, before) => {
      const like = count === first ? 'first' : count === last ? 'last' : undefined;
      const run = orderRow('This run', calls.length, before, count);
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

function incrementByRename({ root }: FileSystem): void {
  root.writeFile('count.tmp', nextCount(root));
  root.rename('count.tmp', 'count');
}

function incrementAtomically({ root }: FileSystem): void {
  const count = nextCount(root);
  const pending = root.atomicFile('count');
  pending.file.writeAll(count);
  pending.finish();
}

function incrementUnderLock(fs: FileSystem): void {
  const lock = fs.root.createFile('count.lock');
  lock.lock();
  incrementAtomically(fs);
  lock.close();
}

const programs = {
  Plain: increment,
  Rename: incrementByRename,
  'Sync and rename': incrementAtomically,
  'With a lock': incrementUnderLock,
};

const actions: Record<string, Action> = {
  'It is killed': { kill: true },
  'The disk fails': { fail: 'EIO' },
  'A power cut': { powerCut: true },
  'A second copy runs': { run: {} },
};

function verdictRow(title: string, verdicts: Verdict[]): Row {
  const boxes = verdicts.map((verdict) =>
    isFinding(verdict)
      ? { text: verdictLooks[verdict].sign, look: 'bad' as const }
      : { text: verdictLooks.harmless.sign },
  );
  const wrong = verdicts.filter(isFinding).length;
  const note = `${wrong || 'none'} wrong`;
  return {
    title,
    tone: 'success',
    boxes: inLine(boxes),
    note,
    noteTone: wrong ? 'danger' : 'plain',
  };
}

export const everyGap = defineFigure({
  control: 'choice',
  label: 'The counter',
  picture: Rows,
  async states() {
    const fs = new FileSystem();
    prepareCounter(fs);
    const states = [];
    for (const [label, program] of Object.entries(programs)) {
      const rows: Row[] = [];
      for (const [title, action] of Object.entries(actions)) {
        const verdicts = await verdictsOf(program, fs, action);
        rows.push(verdictRow(title, verdicts));
      }
      const counts = rows.map(({ boxes }) => boxes.length);
      const [columns, runs] = [Math.max(...counts), counts.reduce((sum, count) => sum + count)];
      const survived = rows.filter(({ noteTone }) => noteTone !== 'danger').length;
      const summary = `In ${runs} runs, the counter survives **${survived} of ${rows.length}** kinds of trouble.`;
      states.push({ label, summary, props: { columns, rows } });
    }
    return states;
  },
});
