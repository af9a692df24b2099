import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodings, wtf16, wtf8 } from '../index.ts';
import { check, damagedBytes, doubleByte, strings } from '../testing/inputs.ts';

// Every operation, on good and bad bytes in every encoding, against the same on an array of code
// points.

const index = fc.integer({ min: -12, max: 12 });
const fewLetters = fc.string({
  unit: fc.constantFrom('a', 'a', ',', '\n', '\r', ' ', '上', '😀', '\ufffd'),
});
const escape = (text) =>
  [...text].map((character) => `\\u{${character.codePointAt(0).toString(16)}}`).join('');

describe.each([...encodings, doubleByte])('in $name', (encoding) => {
  const views = (text) => damagedBytes(encoding, text).map((bytes) => encoding.lossy(bytes));
  const holds = (...parts) => check(fc.property(...parts), 60);

  test('searching and splitting match the model', () => {
    holds(views(fewLetters), fc.nat(), fc.integer({ min: 1, max: 3 }), (view, at, count) => {
      const text = `${view}`;
      const characters = [...text];
      const needle = characters.splice(at % (characters.length + 1), count).join('') || 'a,';
      const pattern = new RegExp(escape(needle), 'gu');
      const starts = [...text.matchAll(new RegExp(`(?=${escape(needle)})`, 'gu'))].map((match) =>
        view.byteOffsetOf({ utf16Units: match.index }),
      );
      expect(view.indexOf(needle)).toBe(starts[0] ?? -1);
      expect(view.indexOf(needle, (starts[0] ?? 0) + 1)).toBe(starts[1] ?? -1);
      expect(view.lastIndexOf(wtf8.from(needle))).toBe(starts.at(-1) ?? -1);
      expect(view.startsWith(needle)).toBe(starts[0] === 0);
      expect(view.endsWith(needle)).toBe(new RegExp(`${escape(needle)}$`, 'u').test(text));
      expect(strings(view.split(wtf16.from(needle)))).toEqual(text.split(pattern));
      expect(strings(view.splitAny(needle))).toEqual(
        text.split(new RegExp(`[${escape(needle)}]`, 'u')),
      );
      expect(`${view.replace(needle, '-')}`).toBe(text.replace(pattern, '-'));
    });
  });

  test('lines and trimming match the model', () => {
    holds(views(fewLetters), (view) => {
      const text = `${view}`;
      const lines = text.match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+/g) ?? [];
      expect(strings(view.lines({ keepEnds: true }))).toEqual(lines);
      expect(strings(view.lines())).toEqual(lines.map((line) => line.replace(/[\r\n]/g, '')));
      expect(`${view.trim()}`).toBe(text.replace(/^\p{White_Space}+|\p{White_Space}+$/gu, ''));
      expect(encoding.join(view.split(','), ',').equals(view)).toBe(true);
    });
  });

  test('order, equality and hash follow the code points', () => {
    holds(views(), damagedBytes(encoding), fc.nat(), (view, tail, cut) => {
      const shared = view.bytes.subarray(0, cut % (view.byteLength + 1));
      const other = encoding.lossy(Buffer.concat([shared, tail]));
      const order = Buffer.compare(wtf8.from(`${view}`).bytes, wtf8.from(`${other}`).bytes);
      expect([view.compare(other), view.compare(`${other}`)]).toEqual([order, order]);
      expect(view.equals(view.to(wtf16))).toBe(true);
      expect(view.hash()).toBe(view.to(wtf8).hash());
      expect(view.hash() === other.hash()).toBe(order === 0);
    });
  });

  test('indices act as those of an array', () => {
    holds(views(), index, index, (view, start, end) => {
      const characters = [...`${view}`];
      const graphemes = strings(view.graphemes());
      expect(view.codePointAt(start)).toBe(characters.at(start)?.codePointAt(0));
      expect(view.graphemeAt(start)?.toString()).toBe(graphemes.at(start));
      expect(`${view.sliceCodePoints(start, end)}`).toBe(characters.slice(start, end).join(''));
      expect(`${view.sliceGraphemes(start, end)}`).toBe(graphemes.slice(start, end).join(''));
      expect(strings(view.graphemes({ backwards: true })).reverse()).toEqual(graphemes);
    });
  });

  test('a position converts between all units, and truncation takes whole graphemes', () => {
    holds(views(), fc.nat(), fc.nat(30), (view, at, most) => {
      const bytes = view.floorCodePointBoundary(at % (view.byteLength + 1));
      const breaks = view.graphemeBreaks();
      const measure = (end) => {
        const before = `${view.sliceBytes(0, end)}`;
        return {
          bytes: end,
          utf8Bytes: Buffer.byteLength(before),
          utf16Units: before.length,
          codePoints: [...before].length,
          graphemes: breaks.findLastIndex((offset) => offset <= end),
        };
      };
      const position = measure(bytes);
      for (const [unit, count] of Object.entries(position)) {
        const expected = unit === 'graphemes' ? measure(breaks[count]) : position;
        expect(view.position({ [unit]: count })).toEqual(expected);
        const fitting = breaks.findLast((end) => measure(end)[unit] <= most);
        expect(view.truncate({ [unit]: most }).byteLength).toBe(fitting);
      }
    });
  });

  test('reversing and case mapping match the model', () => {
    holds(views(), (view) => {
      const text = `${view}`;
      const reversed = strings(view.graphemes()).reverse().join('');
      // An encoding without U+FFFD writes `?` for a bad byte that would fuse with its new neighbour.
      const blur = (value) => value.replaceAll('\ufffd', '?');
      expect(blur(`${view.reverse()}`)).toBe(blur(reversed));
      expect(`${view.toAsciiUpperCase()}`).toBe(
        text.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
      );
      expect(`${view.toLowerCase()}`).toBe(text.toLowerCase());
    });
  });
});
