import {
  decodeDirents,
  errnoName,
  FileSystem,
  SEEK_CUR,
  SEEK_SET,
  type Dir,
  type Dirent,
  type PlatformName,
} from '../../../../fs/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure, type FigureState } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, withLook, type Box, type Row, type RowsProps } from '../parts/rows.ts';

/** A new file system, with one open directory of empty files. */
function directoryOf(
  names: Iterable<string>,
  platform: PlatformName = 'linux',
): { fs: FileSystem; dir: Dir } {
  const fs = new FileSystem({ platform });
  const dir = fs.root.makeOpenPathIterable('data');
  for (const name of names) dir.writeFile(name, '');
  return { fs, dir };
}

/** What the directory holds now. It is opened afresh, so that a listing under way is not moved. */
function namesIn(fs: FileSystem): string[] {
  return [...fs.root.openIterableDir('data').iterate()].map(({ name }) => name);
}

const fewNames = ['a', 'b', 'c'];

/** Each name keeps its column, and is an outline where the row lacks it. */
function rowOf(title: string, present: string[]): Row {
  const boxes = fewNames.map((name) =>
    present.includes(name) ? { text: name } : { text: '', look: 'absent' as const },
  );
  return { title, boxes: inLine(boxes) };
}

function states(): FigureState<RowsProps>[] {
  const { fs, dir } = directoryOf(fewNames);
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
      props: { columns: fewNames.length, rows },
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

export const staleBatch = defineFigure({
  control: 'slider',
  label: 'Step',
  start: 2,
  picture: Rows,
  states,
});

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

function bufferState(size: number): FigureState<RowsProps> {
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

export const bufferSize = defineFigure({
  control: 'slider',
  label: 'Buffer',
  start: sizes.indexOf(72),
  picture: Rows,
  states: () => sizes.map(bufferState),
});

const names = [...'abcdefgh'];
const TWO_RECORDS = 48;
const ROUNDS = names.length / 2;

/** The row after each step of a loop that reads two entries, and then unlinks them. */
function unlinkWhileListing(title: string, platform: PlatformName, keepsPlaces: boolean): Row[] {
  const { fs, dir } = directoryOf(names, platform);
  const buffer = new Uint8Array(TWO_RECORDS);
  const read = (): string[] =>
    decodeDirents(buffer, fs.raw.getdents64(dir.fd, buffer)).map(({ name }) => name);

  /** The entry that the cookie leads to: a read that is then taken back. */
  function peek(): string | undefined {
    const cookie = fs.raw.lseek(dir.fd, 0, SEEK_CUR);
    const [next] = read();
    fs.raw.lseek(dir.fd, cookie, SEEK_SET);
    return next;
  }

  function row(justRead: string[]): Row {
    const present = namesIn(fs);
    const places = keepsPlaces ? names : present;
    const next = peek();
    const at = next ? places.indexOf(next) : places.length;
    const boxes = names.map((text) => {
      const span = Number(places.includes(text));
      // A blank detail keeps the row at one height in every state.
      if (!present.includes(text)) return { text: '', detail: ' ', span, look: 'absent' as const };
      if (justRead.includes(text)) return { text, detail: 'read', tone: 'info' as const };
      const isMissed = places.indexOf(text) < at;
      return isMissed ? { text, detail: 'missed', look: 'bad' as const } : { text, detail: ' ' };
    });
    const note = `${present.length} left`;
    return { title, boxes: inLine(boxes), bookmark: { at, label: next ? 'next' : 'end' }, note };
  }

  read(); // `.` and `..`
  const rows = [row([])];
  for (let round = 0; round < ROUNDS; round++) {
    const batch = read();
    rows.push(row(batch));
    for (const name of batch) dir.deleteFile(name);
    rows.push(row([]));
  }
  return rows;
}

function skippedSoFar(index: Row, stable: Row): string {
  const missedIn = ({ boxes }: Row): string[] =>
    boxes.filter(({ look }) => look === 'bad').map(({ text }) => `\`${text}\``);
  const [byIndex, byStable] = [index, stable].map((row) => missedIn(row).join(', ') || 'nothing');
  return `So far the index has skipped ${byIndex}. The stable cookie has skipped ${byStable}.`;
}

export const twoCookies = defineFigure({
  control: 'slider',
  label: 'Step',
  start: 2,
  picture: Rows,
  states() {
    const stable = unlinkWhileListing('Stable cookie', 'linux', true);
    return unlinkWhileListing('Index', 'index-cookies', false).map((index, step) => ({
      label: `${step + 1}: ${step === 0 ? 'open' : step % 2 ? 'read two' : 'unlink them'}`,
      summary: skippedSoFar(index, stable[step]),
      // One more column leaves room for the last bookmark.
      props: { columns: names.length + 1, rows: [index, stable[step]] },
    }));
  },
});
