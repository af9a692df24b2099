import { hex, utf8, type TextView } from '../../../../text/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, graphemeRow, inLine, type Row } from '../parts/rows.ts';

const samples = ['e\u0301🇺🇸', 'hello', 'naïve', '20€', '👍🏽', '👩‍🔬'];

/** Both halves of a pair share the columns of their code point. */
function utf16Row(text: TextView): Row {
  const boxes = [...text.sequences()].flatMap(({ codePoint, length }) => {
    const units = String.fromCodePoint(codePoint).split('');
    return units.map((unit) => ({ span: length / units.length, text: hex(unit.charCodeAt(0), 4) }));
  });
  return { title: 'UTF-16 units', boxes: inLine(boxes) };
}

export default defineFigure({
  control: 'choice',
  label: 'Text',
  picture: Rows,
  states: () =>
    samples.map((sample) => {
      const text = utf8.from(sample);
      const graphemes = counted(text.countGraphemes(), 'grapheme');
      const bytes = counted(text.byteLength, 'byte');
      const rows: Row[] = [
        { ...graphemeRow(text), note: graphemes },
        { ...codePointRow(text), note: counted(text.countCodePoints(), 'code point') },
        { ...utf16Row(text), note: counted(text.countUtf16Units(), 'unit') },
        { ...byteRow(text), title: 'UTF-8 bytes', note: bytes },
      ];
      return {
        label: sample,
        summary: `A reader sees ${graphemes}, JavaScript’s \`length\` is ${sample.length}, and a file holds ${bytes}.`,
        props: { columns: text.byteLength, rows },
      };
    }),
});
