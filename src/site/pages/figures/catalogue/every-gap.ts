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

function incrementUnderLock(fs: FileSystem): void {
  fs.root.makeDir('count.lock');
  incrementByRename(fs);
  fs.root.deleteDir('count.lock');
}

const programs = {
  Plain: increment,
  Rename: incrementByRename,
  'Rename and lock': incrementUnderLock,
};

const actions: Record<string, Action> = {
  'It is killed': { kill: true },
  'The disk fails': { fail: 'EIO' },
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
      const columns = rows[0].boxes.length;
      const survived = rows.filter(({ noteTone }) => noteTone !== 'danger').length;
      const summary = `In ${columns * rows.length} runs, the counter survives **${survived} of ${rows.length}** kinds of trouble.`;
      states.push({ label, summary, props: { columns, rows } });
    }
    return states;
  },
});
