import { utf8, type NormalForm, type TextView } from '../../../../text/index.ts';
import { counted } from '../../../shared/components/counts.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';
import { byteRow, codePointRow, inLine, withLook, type Row } from '../parts/rows.ts';

const spellings = [utf8.from('caf\u00e9'), utf8.from('cafe\u0301')];

const forms: [label: string, form: NormalForm | undefined, effect: string][] = [
  ['As typed', undefined, 'One é is a single code point, and the other is two'],
  ['Composed (NFC)', 'NFC', 'The e and its accent fold into one code point'],
  ['Apart (NFD)', 'NFD', 'The single é comes apart into an e and an accent'],
];

export const twoSpellings = defineFigure({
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

export const caseFolding = defineFigure({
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

const letters = [...utf8.from('aäBoöz').graphemes()];

const orders: Record<string, (a: TextView, b: TextView) => number> = {
  German: (a, b) => a.collate(b, 'de'),
  Swedish: (a, b) => a.collate(b, 'sv'),
  'Code point': (a, b) => a.compare(b),
};

export const sortingLetters = defineFigure({
  control: 'choice',
  label: 'Order',
  picture: Rows,
  states: () =>
    Object.entries(orders).map(([label, order]) => {
      const sorted = letters.toSorted(order);
      // The boxes stay in one order and only their places change, so that they slide.
      const boxes = letters.map((letter) => ({
        start: sorted.indexOf(letter),
        span: 1,
        text: `${letter}`,
      }));
      return {
        label,
        summary: `${label} order is ${sorted.join(', ')}.`,
        props: {
          columns: letters.length,
          rows: [{ title: 'Sorted', tone: 'grapheme' as const, size: 'glyphs' as const, boxes }],
        },
      };
    }),
});
