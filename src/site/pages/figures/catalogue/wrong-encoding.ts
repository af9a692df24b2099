import { ascii, utf8, windows1252 } from '../../../../text/index.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, type Row } from '../parts/rows.ts';

const written = utf8.from('Grüße');

export default defineFigure({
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
