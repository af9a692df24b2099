import { FileSystem } from '../../../../fs/index.ts';
import { ascii, latin1, utf8, windows1252, type TextView } from '../../../../text/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure, type FigureState } from '../figure.ts';
import { errorOf } from '../parts/race-figure.ts';
import Rows from '../parts/Rows.svelte';
import {
  byteRow,
  codePointRow,
  withLook,
  type Box,
  type Row,
  type RowsProps,
} from '../parts/rows.ts';

const names = [latin1.from('thé'), latin1.from('thè'), utf8.from('thé')];

/** Makes the file, lists its directory, and opens the name that the listing printed. */
function reopen(name: Uint8Array): { printed: string; failure?: string } {
  const { root } = new FileSystem();
  root.writeFile(name, '');
  const [{ name: printed }] = root.iterate();
  return { printed, failure: errorOf(() => root.readFile(printed))?.code };
}

export const printedName = defineFigure({
  control: 'choice',
  label: 'A file named',
  picture: Rows,
  states: () =>
    names.map((name) => {
      const { printed, failure } = reopen(name.bytes);
      const typed = utf8.from(printed);
      const rows: Row[] = [
        { ...byteRow(name), title: 'On disk' },
        { ...codePointRow(utf8.lossy(name.bytes)), title: 'Printed', note: `“${printed}”` },
        {
          ...withLook(byteRow(typed), 'bad', (_, at) => typed.byteAt(at) !== name.byteAt(at)),
          title: 'Typed back',
          note: failure ?? 'opens',
          noteTone: failure ? 'danger' : 'success',
        },
      ];
      return {
        label: `${name}, ${name.encoding.name}`,
        summary: failure
          ? 'The last byte is not UTF-8, so it prints as �. That has bytes of its own, which name no file.'
          : 'The name is valid UTF-8, so it comes back as the same bytes.',
        props: { columns: 5, rows },
      };
    }),
});

const original = utf8.from('hé€ok');

/** Each byte is a column of bits, the highest on top. State 0 flips none, so bit `n` is state `n + 1`. */
function bitRow({ bytes }: TextView, state: number): Row {
  const boxes = [...bytes].flatMap((byte, start) => {
    const bits = byte.toString(2).padStart(8, '0');
    return [...bits].map((text, line): Box => {
      const box = { start, span: 1, line, text, stop: start * 8 + line + 1 };
      if (box.stop === state) return { ...box, tone: 'info', look: 'marked' };
      const tellsRole = !bits.slice(0, line).includes('0');
      return tellsRole ? box : { ...box, look: 'absent' };
    });
  });
  return { title: 'Bits', tone: 'byte', size: 'bits', boxes };
}

function summaryOf(text: TextView, flipped: number): string {
  const bad = [...text.errors()];
  const last = bad.at(-1);
  if (text.equals(original)) return 'Every byte is as it was written.';
  if (!last) return 'The bytes are still valid. One character has changed, and nothing says so.';
  const end = original.ceilCodePointBoundary(Math.max(last.offset + last.length, flipped + 1));
  const recovery =
    end < text.byteLength ? `is back in step at byte ${end + 1}` : 'then reaches the end';
  return `The decoder meets ${counted(bad.length, 'bad sequence')}, and ${recovery}.`;
}

function stateAt(state: number): FigureState<RowsProps> {
  const [byte, bit] = [Math.floor((state - 1) / 8), (state - 1) % 8];
  const text = utf8.lossy(
    original.bytes.map((value, at) => (at === byte ? value ^ (0x80 >> bit) : value)),
  );
  const rows = [
    { ...codePointRow(text), title: 'Decoded' },
    withLook(byteRow(text), 'marked', ({ start }) => start === byte),
    bitRow(text, state),
  ];
  return {
    label: state === 0 ? 'no bit' : `byte ${byte + 1}, bit ${bit + 1}`,
    summary: summaryOf(text, byte),
    props: { columns: text.byteLength, rows },
  };
}

export const flipABit = defineFigure({
  control: 'slider',
  label: 'Flip',
  start: 4 * 8 + 1,
  picture: Rows,
  states: () => Array.from({ length: original.byteLength * 8 + 1 }, (_, state) => stateAt(state)),
});

const written = utf8.from('Grüße');

export const wrongEncoding = defineFigure({
  control: 'choice',
  label: 'Read as',
  start: 1,
  picture: Rows,
  states: () =>
    [utf8, windows1252, ascii].map((encoding) => {
      const read = encoding.lossy(written.bytes);
      const [isValid, isRight] = [read.isWellFormed(), read.equals(written)];
      const rows: Row[] = [
        { ...codePointRow(written), title: 'Written', note: `“${written}”` },
        byteRow(written),
        {
          ...codePointRow(read),
          title: 'Read',
          note: `“${read}”`,
          noteTone: isRight ? 'plain' : 'danger',
        },
      ];
      const wrong = isValid
        ? 'Every byte means something in this encoding, so the text is wrong and there is no error.'
        : 'Some bytes mean nothing in this encoding, so a strict reader would at least refuse them.';
      return {
        label: encoding.name,
        summary: isRight ? 'The reader groups the bytes as the writer did.' : wrong,
        props: { columns: written.byteLength, rows },
      };
    }),
});
