import { utf8, type NormalForm } from '../../../../text/index.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, type Row } from '../parts/rows.ts';

const spellings = [utf8.from('caf\u00e9'), utf8.from('cafe\u0301')];

const forms: [label: string, form: NormalForm | undefined, effect: string][] = [
  ['As typed', undefined, 'One é is a single code point, and the other is two'],
  ['Composed (NFC)', 'NFC', 'The e and its accent fold into one code point'],
  ['Apart (NFD)', 'NFD', 'The single é comes apart into an e and an accent'],
];

export default defineFigure({
  control: 'choice',
  label: 'Spelling',
  picture: Rows,
  states: () =>
    forms.map(([label, form, effect]) => {
      const [one, other] = spellings.map((text) => (form ? text.normalize(form) : text));
      const rows: Row[] = [
        { ...codePointRow(one), title: `One ${one}` },
        byteRow(one),
        { ...codePointRow(other), title: `Another ${other}`, startsGroup: true },
        byteRow(other),
      ];
      return {
        label,
        summary: `${effect}, so the words are **${one.equals(other) ? 'equal' : 'not equal'}**.`,
        props: { columns: Math.max(...spellings.map(({ byteLength }) => byteLength)), rows },
      };
    }),
});
