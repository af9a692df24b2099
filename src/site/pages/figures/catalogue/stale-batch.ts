import { decodeDirents } from '../../../../fs/index.ts';
import { defineFigure, type FigureState } from '../figure.ts';
import { directoryOf, namesIn } from '../parts/directory.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, withLook, type Row, type RowsProps } from '../parts/rows.ts';

const names = ['a', 'b', 'c'];

/** Each name keeps its column, and is an outline where the row lacks it. */
function rowOf(title: string, present: string[]): Row {
  const boxes = names.map((name) =>
    present.includes(name) ? { text: name } : { text: '', look: 'absent' as const },
  );
  return { title, boxes: inLine(boxes) };
}

function states(): FigureState<RowsProps>[] {
  const { fs, dir } = directoryOf(names);
  const iterator = dir.iterate();
  const seen: string[] = [];
  const steps: FigureState<RowsProps>[] = [];

  function record(label: string, summary: string): void {
    const present = namesIn(fs);
    const waiting = decodeDirents(iterator.buffer, iterator.filled)
      .filter(({ offset }) => offset >= iterator.cursor)
      .map(({ name }) => name);
    const isStale = ({ text }: { text: string }): boolean => text !== '' && !present.includes(text);
    const rows = [
      rowOf('Directory', present),
      withLook({ ...rowOf('Buffer', waiting), tone: 'byte' }, 'bad', isStale),
      withLook({ ...rowOf('The loop got', seen), tone: 'info' }, 'bad', isStale),
    ];
    steps.push({
      label: `${steps.length + 1}: ${label}`,
      summary,
      props: { columns: names.length, rows },
    });
  }

  function next(): string {
    seen.push(iterator.next().value!.name);
    return `\`${seen.at(-1)}\``;
  }

  record('open', 'The directory is open, and nothing has been read.');
  record('next', `The loop asks for one entry and gets ${next()}. The rest wait in its buffer.`);
  dir.deleteFile('c');
  record('delete c', '`c` is deleted from the directory. The copy in the buffer stays.');
  record('next', `${next()} comes from the buffer, with no look at the directory.`);
  record('next', `So does ${next()}, although there is no such file any more.`);
  return steps;
}

export default defineFigure({ control: 'slider', label: 'Step', start: 2, picture: Rows, states });
