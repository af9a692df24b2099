import { FileSystem } from '../../../../fs/index.ts';
import { isFinding, type Action, type Verdict } from '../../../../race/index.ts';
import { verdictLooks } from '../../../labs/race/stepper/story.ts';
import { defineFigure } from '../figure.ts';
import { increment, nextCount, prepareCounter } from '../parts/counter.ts';
import { verdictsOf } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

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

function rowOf(title: string, verdicts: Verdict[]): Row {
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

export default defineFigure({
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
        rows.push(rowOf(title, verdicts));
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
