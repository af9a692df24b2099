import { decodeDirents, SEEK_CUR, SEEK_SET, type PlatformName } from '../../../../fs/index.ts';
import { defineFigure } from '../figure.ts';
import { directoryOf, namesIn } from '../parts/directory.ts';
import Rows from '../parts/Rows.svelte';
import { inLine, type Row } from '../parts/rows.ts';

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

function summaryOf(index: Row, stable: Row): string {
  const missedIn = ({ boxes }: Row): string[] =>
    boxes.filter(({ look }) => look === 'bad').map(({ text }) => `\`${text}\``);
  const [byIndex, byStable] = [index, stable].map((row) => missedIn(row).join(', ') || 'nothing');
  return `So far the index has skipped ${byIndex}. The stable cookie has skipped ${byStable}.`;
}

export default defineFigure({
  control: 'slider',
  label: 'Step',
  start: 2,
  picture: Rows,
  states() {
    const stable = unlinkWhileListing('Stable cookie', 'linux', true);
    return unlinkWhileListing('Index', 'index-cookies', false).map((index, step) => ({
      label: `${step + 1}: ${step === 0 ? 'open' : step % 2 ? 'read two' : 'unlink them'}`,
      summary: summaryOf(index, stable[step]),
      // One more column leaves room for the last bookmark.
      props: { columns: names.length + 1, rows: [index, stable[step]] },
    }));
  },
});
