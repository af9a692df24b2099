import { decodeDirents, errnoName, type Dirent } from '../../../../fs/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure, type FigureState } from '../figure.ts';
import { directoryOf } from '../parts/directory.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Box, type Row, type RowsProps } from '../parts/rows.ts';

/** The records of each call that gave any, and the result of the one that did not. */
function list(size: number): { batches: Dirent[][]; last: number } {
  const { fs, dir } = directoryOf(['a', 'b', 'a-longer-name']);
  const buffer = new Uint8Array(size);
  const batches: Dirent[][] = [];
  let last;
  while ((last = fs.raw.getdents64(dir.fd, buffer)) > 0) batches.push(decodeDirents(buffer, last));
  return { batches, last };
}

const bytesIn = (records: Dirent[]): number => records.reduce((sum, { length }) => sum + length, 0);

const boxesOf = (records: Dirent[]): Box[] =>
  inLine(records.map(({ name, length }) => ({ text: name, span: length })));

const everything = list(1024).batches.flat();

function callRow(records: Dirent[], index: number, size: number): Row {
  const filled = bytesIn(records);
  const spare: Box = { start: filled, span: size - filled, text: '', look: 'absent' };
  const boxes = [...boxesOf(records), ...(filled < size ? [spare] : [])];
  return { title: `Call ${index + 1}`, tone: 'byte', boxes, note: counted(filled, 'byte') };
}

function stateAt(size: number): FigureState<RowsProps> {
  const { batches, last } = list(size);
  const errno = last < 0 ? errnoName(-last) : undefined;
  const [first, ...later] = [...batches, []].map((records, at): Row => {
    const row = callRow(records, at, size);
    if (records.length > 0) return row;
    return errno ? { ...row, note: errno, noteTone: 'danger' } : { ...row, note: '0, the end' };
  });
  const directory = {
    title: 'Directory',
    boxes: boxesOf(everything),
    note: counted(bytesIn(everything), 'byte'),
  };
  const next = everything[batches.flat().length];
  return {
    label: counted(size, 'byte'),
    summary: errno
      ? `The record for \`${next.name}\` needs ${next.length} bytes and can never fit, so the call fails.`
      : `All ${everything.length} records come in ${counted(batches.length, 'call')}, and one more finds the end.`,
    props: {
      columns: bytesIn(everything),
      rows: [directory, { ...first, startsGroup: true }, ...later],
    },
  };
}

const sizes = Array.from({ length: bytesIn(everything) / 8 - 1 }, (_, step) => 16 + step * 8);

export default defineFigure({
  control: 'slider',
  label: 'Buffer',
  start: sizes.indexOf(72),
  picture: Rows,
  states: () => sizes.map(stateAt),
});
