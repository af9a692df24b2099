import { utf8, type TextView } from '../../../../text/index.ts';
import { defineFigure } from '../figure.ts';
import Rows from '../parts/Rows.svelte';

const letters = [...utf8.from('aäBoöz').graphemes()];

const orders: Record<string, (a: TextView, b: TextView) => number> = {
  German: (a, b) => a.collate(b, 'de'),
  Swedish: (a, b) => a.collate(b, 'sv'),
  'Code point': (a, b) => a.compare(b),
};

export default defineFigure({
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
