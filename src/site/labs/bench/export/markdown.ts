import { wordsOf, type Figure } from '../figures/figure.ts';
import { noteAsText, notesOn } from '../figures/notes.ts';
import { resultFigures, sampleFigures } from '../figures/of-run.ts';
import type { Run } from '../runs/run.ts';

/** The sentences and tables of a run, ready for an issue or a pull request. */
export function toMarkdown(run: Run, baseline: Run | undefined): string {
  const { runtime, platform, cores } = run.environment;
  const date = new Date(run.startedAt).toISOString();
  const blocks = [
    ...notesOn(run, baseline).map((note) => `> ${literal(noteAsText(note))}`),
    ...[...resultFigures(run, baseline), ...sampleFigures(run)].flatMap(figureBlocks),
    literal(`Measured on ${date} in ${runtime}, on ${platform} with ${cores} cores.`),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function figureBlocks(figure: Figure): string[] {
  const { title, table } = figure;
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const lines = [
    line(table.columns.map((column) => literal(column.title))),
    line(table.columns.map(({ isText }) => (isText ? '---' : '---:'))),
    ...table.rows.map((row) => line(row.map(literal))),
  ];
  return [`## ${title}`, literal(wordsOf(figure)), lines.join('\n')];
}

/** Text that renders as itself: no markup, link, list or new cell. */
function literal(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*_[\]<>|~&#$@]|:(?=\/\/)|(?<=www)\.|^[+-]|(?<=^\d+)[.)](?= |$)/g, '\\$&');
}
