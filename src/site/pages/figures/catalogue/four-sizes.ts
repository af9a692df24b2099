import { formatCount } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import { namesOf, runs } from '../parts/four-libraries.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

const COLUMNS = 50;

export default defineFigure({
  control: 'choice',
  label: 'Files in the directory',
  start: runs.length - 1,
  picture: Rows,
  states: () =>
    runs.map(({ files, jobs }) => {
      const rows = jobs.map(({ library, seen, error }): Row => {
        const span = Math.ceil((COLUMNS * seen) / files);
        return {
          title: library,
          boxes: inLine([
            { text: '', tone: 'info', span },
            { text: '', look: 'absent', span: COLUMNS - span },
          ]),
          note: `${formatCount(seen)}, ${error ? 'error' : 'no error'}`,
          noteTone: error ? 'success' : seen < files ? 'danger' : 'plain',
        };
      });
      const misled = jobs.filter(({ seen, error }) => seen < files && !error);
      const summary =
        misled.length === 0
          ? `Every loop sees all ${formatCount(files)} entries.`
          : `A short list and no error: **${namesOf(misled)}**.`;
      return { label: formatCount(files), summary, props: { columns: COLUMNS, rows } };
    }),
});
