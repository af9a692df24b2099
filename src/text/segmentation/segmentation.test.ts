import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { utf16be, utf8 } from '../index.ts';
import { anyText, check, countingEncoding, strings, textWithRuns } from '../testing/inputs.ts';

test('graphemes match the regular expression of UAX #29, written out for a few of each class', () => {
  const extend = '(?:\\u0301|\\u094d|\\u200c|\\u200d|\\ufe0f|\\u{1f3fb})';
  const control = '[\\0\\n\\r\\x7f\\x80\\ufeff]';
  const pictographic = '[©😀]';
  const joins = [
    '(?<=\\r)\\n',
    `(?<!${control})(?:${extend}|\\u0903)`,
    `(?<=\\u0600)(?!${control})[^]`,
    '(?<=\\u1100)[\\u1100\\u1160\\uac00\\uac01]',
    '(?<=[\\u1160\\uac00])[\\u1160\\u11a8]',
    '(?<=[\\u11a8\\uac01])\\u11a8',
    `(?<=[\\u094d\\u1cf5](?:(?!\\u200c)${extend})*)\\u0915`,
    `(?<=${pictographic}(?:(?!\\u200d)${extend})*\\u200d)${pictographic}`,
    '(?<=(?<!🇺)(?:🇺🇺)*🇺)🇺',
  ];
  const grapheme = new RegExp(`[^](?:${joins.join('|')})*`, 'gu');
  check(
    fc.property(fc.oneof(anyText, textWithRuns), (text) => {
      expect(strings(utf8.from(text).graphemes())).toEqual(text.match(grapheme) ?? []);
    }),
    1000,
  );
});

test('boundaries found from any offset, in any order, are those of a scan from the start', () => {
  check(
    fc.property(textWithRuns, fc.array(fc.nat(), { size: 'medium' }), (string, places) => {
      const text = utf8.from(string);
      const breaks = text.graphemeBreaks();
      for (const from of places.map((place) => place % (text.byteLength + 1))) {
        const floor = breaks.findLast((offset) => offset <= from);
        const ceil = breaks.find((offset) => offset >= from);
        expect([text.floorGraphemeBoundary(from), text.ceilGraphemeBoundary(from)]).toEqual([
          floor,
          ceil,
        ]);
        expect(text.isGraphemeBoundary(from)).toBe(floor === from);
        expect(text.graphemes({ from }).peek()?.offsetIn(text) ?? from).toBe(floor);
      }
    }),
    100,
  );
});

test('prose falls into words and sentences', () => {
  const text = utf16be.from('She can’t pay $3.50, e.g. today. “Why?” No.\r\nOK');
  expect(strings(text.sentences())).toEqual([
    'She can’t pay $3.50, e.g. today. ',
    '“Why?” ',
    'No.\r\n',
    'OK',
  ]);
  expect(strings(text.words()).slice(0, 9).join('|')).toBe('She| |can’t| |pay| |$|3.50|,');
});

test.each([
  ['abc', 3],
  ['中文', 4],
  ['ｱｲ', 2],
  ['e\u0301', 1],
  ['\u1112\u1161\u11ab', 2],
  ['\u200b\t\r\n', 0],
  ['\u2764', 1],
  ['1\ufe0f\u20e3', 2],
  ['a\ufe0f', 1],
  ['🇺🇸🇺', 3],
  ['👨‍👩‍👧', 2],
  ['☝🏽', 2],
  ['कि', 2],
])('%j takes %i columns', (text, columns) => {
  expect(utf8.from(text).terminalWidth()).toBe(columns);
});

test('a walk from the middle reads only what is near', () => {
  const { encoding, counter } = countingEncoding();
  const text = encoding.from('हिन्दी 🇺🇸 '.repeat(5000));
  expect(`${text.graphemes({ from: 75_010 }).peek()}`).toBe('न्दी');
  expect(counter.reads).toBeLessThan(200);
});

test('too many breaks for a list is an error that names the way out', () => {
  const text = utf8.view(new Uint8Array(100_000_001));
  expect(() => text.graphemeBreaks()).toThrow(/at most 100000000 segments. Use graphemes\(\)/);
});

describe('work is linear', () => {
  const offsetsOf = (text) => Array.from(text.sequences(), ({ offset }) => offset);
  const operations = {
    graphemes: (text) => [...text.graphemes()],
    backwards: (text) => [...text.graphemes({ backwards: true })],
    decisions: (text) => offsetsOf(text).map((offset) => text.graphemeDecisionAt(offset)),
    decisionsBack: (text) =>
      offsetsOf(text)
        .reverse()
        .map((offset) => text.isGraphemeBoundary(offset)),
    words: (text) => text.wordBreaks(),
    sentences: (text) => text.sentenceBreaks(),
    truncate: (text) => text.truncate({ bytes: text.byteLength - 7, graphemes: 999, columns: 999 }),
    slice: (text) => text.sliceGraphemes(-900, -1),
    reverse: (text) => text.reverse().trim(),
    search: (text) => {
      const nearMiss = `${text.sliceCodePoints(0, 500)}#${text.sliceCodePoints(0, 500)}`;
      return [text.indexOf(nearMiss), text.lastIndexOf(nearMiss)];
    },
  };

  // prettier-ignore
  test.each([
    ['e', '\u0301'], ['', '🇺'], ['😀', '\u200d'], ['', '😀\u200d'], ['', '\u094d\u0915'], ['\u0915', '\u094d'],
    ['', '\u0600'], ['', '\u1100'], ['a.', ' '], ['a', '.'], ['a.', ')'], ['', '. '], ['a. ', '1'],
    ['a:', '\u0301'], ['', 'a.'], ['', '🇺\u0301'], ['', '. 1'],
  ])('on %j and then many of %j', (start, repeated) => {
    const { encoding, counter } = countingEncoding();
    const string = `${start}${repeated.repeat(2000)}\u0915`;
    for (const [name, operation] of Object.entries(operations)) {
      const text = encoding.from(string);
      counter.reads = 0;
      operation(text);
      expect(counter.reads / text.countCodePoints(), name).toBeLessThan(12);
    }
  });

  test('on a million marks or flags', () => {
    const marks = utf8.from(`e${'\u0301'.repeat(1_000_000)}`);
    expect([marks.countGraphemes(), marks.truncate({ bytes: 1_999_999 }).byteLength]).toEqual([
      1, 0,
    ]);
    const flags = utf8.from('🇺🇸'.repeat(1_000_000));
    expect([flags.countGraphemes(), `${flags.graphemeAt(-2)}`]).toEqual([1_000_000, '🇺🇸']);
  });
});
