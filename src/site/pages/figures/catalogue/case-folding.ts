import { utf8, type TextView } from '../../../../text/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { codePointRow, inLine, withLook, type Row } from '../parts/rows.ts';

const words = [utf8.from('Straße'), utf8.from('STRASSE')];

const changes: Record<string, (text: TextView) => TextView> = {
  'As typed': (text) => text,
  'Lower case': (text) => text.toLowerCase(),
  Folded: (text) => text.caseFold(),
};

/** One column for each code point, marked unless the other word has it as far from either end. */
function rowAgainst(title: string, text: TextView, other: TextView): Row {
  const row = codePointRow(text);
  const boxes = inLine(row.boxes.map((box) => ({ ...box, span: 1 })));
  const note = counted(boxes.length, 'code point');
  const differs = (_: unknown, at: number): boolean =>
    text.codePointAt(at) !== other.codePointAt(at) &&
    text.codePointAt(at) !== other.codePointAt(at - boxes.length);
  return withLook({ ...row, title, boxes, note }, 'bad', differs);
}

export default defineFigure({
  control: 'choice',
  label: 'Compare them',
  start: 1,
  picture: Rows,
  states: () =>
    Object.entries(changes).map(([label, change]) => {
      const [one, other] = words.map(change);
      return {
        label,
        summary: `“${one}” and “${other}” are **${one.equals(other) ? 'equal' : 'not equal'}**.`,
        props: {
          columns: other.countCodePoints(),
          rows: [rowAgainst(`${words[0]}`, one, other), rowAgainst(`${words[1]}`, other, one)],
        },
      };
    }),
});
