import { latin1, utf16be, utf16le, utf32le, utf8 } from '../../../../text/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, withLook, type Row } from '../parts/rows.ts';

const LINE_FEED = 0x0a;

export const falseLineBreak = defineFigure({
  control: 'choice',
  label: 'Encoding',
  start: 1,
  picture: Rows,
  states: () =>
    [utf8, utf16le, utf32le].map((encoding) => {
      const text = encoding.from('Ċaw');
      const lines = [...text.lines()].length;
      const linesByBytes = text.bytes.filter((byte) => byte === LINE_FEED).length + 1;
      const agree = lines === linesByBytes;
      const rows: Row[] = [
        { ...codePointRow(text), note: counted(lines, 'line') },
        {
          ...withLook(byteRow(text), 'bad', ({ start }) => text.byteAt(start) === LINE_FEED),
          note: `${counted(linesByBytes, 'line')}${agree ? '' : ', wrongly'}`,
          noteTone: agree ? 'plain' : 'danger',
        },
      ];
      return {
        label: encoding.name,
        summary: agree
          ? 'No byte is `0A`, so a search of the bytes gets the right answer.'
          : 'One byte of Ċ is `0A`, and a search of the bytes takes it for a line break.',
        props: { columns: text.byteLength, rows },
      };
    }),
});

export const fieldsInPlace = defineFigure({
  control: 'choice',
  label: 'Encoding',
  start: 1,
  picture: Rows,
  states: () =>
    [latin1, utf8, utf16be, utf32le].map((encoding) => {
      const text = encoding.from('né,à');
      const boxes = [...text.split(',')].map((field) => ({
        start: field.offsetIn(text),
        span: field.byteLength,
        text: `${field}`,
        detail: `offset ${field.offsetIn(text)}`,
      }));
      const [, second] = boxes;
      return {
        label: encoding.name,
        summary: `\`split(',')\` gives ${boxes.length} views of these ${text.byteLength} bytes. The second starts at offset ${second.start}.`,
        props: {
          columns: text.byteLength,
          rows: [
            byteRow(text),
            codePointRow(text),
            { title: 'Fields', tone: 'info' as const, size: 'glyphs' as const, boxes },
          ],
        },
      };
    }),
});
