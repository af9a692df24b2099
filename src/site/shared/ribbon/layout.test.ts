import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { utf16le, utf8 } from '../../../text/index.ts';
import { glyphOf, safeRuns } from './glyphs.ts';
import { RibbonLayout } from './layout.ts';
import { navigate, unitAt } from './navigation.ts';
import { RowSlots, MAX_PIXELS, ScrollMap } from './scroll-map.ts';

const allRows = (layout) =>
  Array.from({ length: layout.blockCount }, (_, block) => layout.rowsOf(block)).flat();

describe('layout', () => {
  test('rows hold every byte once, fit the width and wrap between graphemes', () => {
    const piece = fc.constantFrom('a', 'e\u0301', '🇺🇸', '\r\n', '長', '👩‍💻', ' ', 'हिन्दी');
    const pieces = fc.array(piece, { minLength: 1, maxLength: 900, size: 'max' });
    fc.assert(
      fc.property(pieces, fc.constantFrom(utf8, utf16le), (parts, encoding) => {
        const text = encoding.from(parts.join(''));
        const rows = allRows(new RibbonLayout(text, 400));
        const clusters = rows.flatMap((row) => row.clusters);
        expect([0, ...clusters.map(({ end }) => end)]).toEqual(text.graphemeBreaks());
        const widths = rows.map((row) => row.clusters.reduce((sum, { width }) => sum + width, 0));
        expect(Math.max(...widths)).toBeLessThanOrEqual(400);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('a grapheme of a million marks is shown a row at a time, to its end', () => {
    const text = utf8.from(`a${'\u0301'.repeat(1_000_000)}z`);
    const layout = new RibbonLayout(text, 600);
    const [middle] = layout.locate(1_000_000).row.clusters;
    expect([middle.drawn, middle.cells.length]).toEqual([undefined, 10]);
    expect(layout.locate(text.byteLength).row.end).toBe(text.byteLength);
  });
});

describe('scrolling', () => {
  test('a short text has its real height', () => {
    const layout = new RibbonLayout(utf8.from('one\ntwo\nthree'), 600);
    expect(new ScrollMap(layout).height).toBe(3 * layout.rowHeight);
  });

  test('a long text stays under the height that browsers allow, and reaches its end', () => {
    const text = utf8.lossy(new Uint8Array(10_000_000).fill(0x61));
    const map = new ScrollMap(new RibbonLayout(text, 600));
    expect(map.height).toBeLessThan(MAX_PIXELS * 1.1);
    const { rows, above } = map.rowsIn(map.placeAt(map.height - 500), 500);
    expect(rows.at(-1).end).toBe(10_000_000);
    expect(rows.length * map.layout.rowHeight - above).toBe(500);
    const middle = map.placeAt(2_000_000);
    expect(map.scrollTopOf(middle)).toBe(2_000_000);
    expect(map.move(map.move(middle, 50_000, 500), -50_000, 500)).toEqual(middle);
  });
});

test('arrows walk along a lane, between lanes and on to the next row', () => {
  const layout = new RibbonLayout(utf8.from('e\u0301🇺🇸\nxy'), 600);
  const after = (...keys) =>
    keys.reduce(
      (from, key) => navigate(layout, from, { key }, 1),
      unitAt(layout.text, 0, 'grapheme'),
    );
  expect(after('ArrowRight')).toEqual({ start: 3, end: 11, lane: 'grapheme' });
  expect(after('ArrowDown', 'ArrowRight')).toEqual({ start: 1, end: 3, lane: 'codePoint' });
  expect(after('ArrowDown', 'ArrowDown', 'End')).toEqual({ start: 11, end: 12, lane: 'byte' });
  expect(after(...Array(4).fill('ArrowDown'))).toEqual({ start: 12, end: 13, lane: 'grapheme' });
  expect(after('ArrowLeft', 'ArrowUp')).toEqual({ start: 0, end: 3, lane: 'grapheme' });
});

test.each([
  [[0x202e], 'RLO'],
  [[0x0d, 0x0a], 'CR LF'],
  [[0], 'NUL'],
  [[0xa0], 'NBSP'],
  [[0xfeff], 'BOM'],
  [[0xd800], 'D800'],
  [[0x301], '◌\u0301'],
])('%j is drawn as %s', (codePoints, drawn) => {
  expect(glyphOf(codePoints).text).toBe(drawn);
});

test('a row keeps its slot, and a new row takes the slot of one that left', () => {
  const [a, b, c, d] = [{}, {}, {}, {}];
  const slots = new RowSlots();
  const assign = (...rows) => slots.assign(rows).map(({ slot }) => slot);
  expect([assign(a, b), assign(b, c), assign(b, c, d)]).toEqual([
    [0, 1],
    [1, 0],
    [1, 0, 2],
  ]);
});

test('controls are taken out of a line of text, but an emoji keeps its joiners', () => {
  expect(safeRuns('a \u202eb👩‍💻\u200d\n')).toEqual(['a ', 0x202e, 'b👩‍💻', 0x200d, 0x0a]);
});
