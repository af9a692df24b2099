import { latin1, utf16be, utf32le, utf8 } from '../../../../text/index.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow } from '../parts/rows.ts';

export default defineFigure({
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
