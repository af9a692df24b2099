import { formatCount } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import { sizes } from '../generated/four-libraries.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

/** What the jobs of the guide on four libraries did, at each size of the directory. */
const runs = sizes.map(({ files, jobs }) => ({
  files,
  jobs: jobs.map(({ library, reads, printed }) => {
    const [, seen, ending] = /(\d+) entries, then (.+)/.exec(printed)!;
    return { library, reads, seen: Number(seen), error: ending === 'the end' ? undefined : ending };
  }),
}));

/** Such as "C and Python". */
function namesOf(jobs: readonly { library: string }[]): string {
  return new Intl.ListFormat('en-GB').format(jobs.map(({ library }) => library));
}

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

export const fourTraces = defineFigure({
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

const COLUMNS = 50;

export const fourSizes = defineFigure({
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
