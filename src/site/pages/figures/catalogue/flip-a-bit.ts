import { utf8, type TextView } from '../../../../text/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure, type FigureState } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, withLook } from '../parts/rows.ts';
import type { Box, Row, RowsProps } from '../parts/rows.ts';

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

export default defineFigure({
  control: 'slider',
  label: 'Flip',
  start: 4 * 8 + 1,
  picture: Rows,
  states: () => Array.from({ length: original.byteLength * 8 + 1 }, (_, state) => stateAt(state)),
});
