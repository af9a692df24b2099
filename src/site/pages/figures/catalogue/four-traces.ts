import { formatCount } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import { namesOf, runs } from '../parts/four-libraries.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

const { files, jobs } = runs.at(-1)!;
const counts = jobs.map(({ seen }) => seen);
const [fewest, most] = [Math.min(...counts), Math.max(...counts)].map(formatCount);
const answers = [...new Set(jobs.map(({ reads }) => reads[1]))].join(' or ');
const [reporting, quiet] = [jobs.filter(({ error }) => error), jobs.filter(({ error }) => !error)];

const steps = [
  [
    'first read',
    `Each reads one batch, of ${fewest} to ${most} of the ${formatCount(files)} entries.`,
  ],
  ['deletion', 'The directory is deleted. Each loop goes on through its batch.'],
  ['next read', `Each reads again, and the system answers ${answers}.`],
  ['result', `${namesOf(reporting)} report it. **${namesOf(quiet)} end quietly.**`],
];

export default defineFigure({
  control: 'slider',
  label: 'Step',
  start: steps.length - 1,
  picture: Rows,
  states: () =>
    steps.map(([label, summary], step) => {
      const rows = jobs.map(({ library, reads, seen, error }): Row => {
        const boxes = [
          { text: formatCount(seen), detail: 'entries', tone: 'info', span: 2 },
          { text: '✂', detail: 'deleted', span: 2 },
          { text: `${reads[1]}`, detail: 'read', tone: 'info', span: 3 },
          error
            ? ({ text: error, detail: 'reported', tone: 'success', span: 5 } as const)
            : ({ text: 'the end', detail: 'no error', look: 'bad', span: 5 } as const),
        ] as const;
        const shown = boxes.map((box, at) =>
          at <= step
            ? { ...box, stop: at }
            : { text: '', span: box.span, look: 'absent' as const, stop: at },
        );
        return { title: library, boxes: inLine(shown) };
      });
      return { label, summary, props: { columns: 12, rows } };
    }),
});
