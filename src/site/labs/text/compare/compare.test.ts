import { expect, test } from 'vitest';
import { latin1, utf16le, utf8 } from '../../../../text/index.ts';
import { bytesOf } from '../testing/bytes.ts';
import { markDifferences } from './differences.ts';
import { formsOf } from './forms.ts';
import { compareTexts, MAX_UNITS_EXPLAINED } from './verdict.ts';

test.each([
  ['\u1110\u1166', '\ud14c', ['Normalisation']],
  ['a\r\nb', 'a\nb', ['Line']],
  ['\ufeffId', 'Id', ['A']],
  ['a\u200bb', 'ab', ['Invisible']],
  ['a\u00a0b ', 'a b', ['White']],
  ['ﬁn²', 'fin2', ['Compatibility']],
  ['it’s', "it's", ['Curly']],
  ['p\u0430y', 'pay', ['Look']],
  ['Straße', 'STRASSE', ['Upper']],
  ['Привет', 'ПРИВЕТ', ['Upper']],
  ['résumé', 'resume', ['Accents']],
  ['cafÃ©', 'café', ['Mojibake']],
  ['E\u0301\r\n', 'é\n', ['Line', 'Normalisation', 'Upper']],
  ['cat', 'dog', []],
])('%j and %j differ by %j', (left, right, expected) => {
  const { reasons } = compareTexts(utf8.from(left), utf8.from(right));
  expect(reasons.map((reason) => /\w+/.exec(reason)[0])).toEqual(expected);
});

test('equal code points can still differ in bytes', () => {
  expect(compareTexts(utf8.from('é'), utf8.from('é')).tone).toBe('success');
  expect(compareTexts(utf8.from('é'), utf16le.from('é')).reasons[0]).toMatch('UTF-16LE');
  const [first, second] = ['FE', 'FF'].map((hex) => utf8.lossy(bytesOf(hex)));
  expect(compareTexts(first, second).reasons[0]).toMatch('bad bytes');
});

test('reasons are sought up to a limit', () => {
  const summaryAt = (length) =>
    compareTexts(utf8.from('\r'.padEnd(length, 'a')), utf8.from('\n'.padEnd(length, 'a'))).summary;
  expect(summaryAt(MAX_UNITS_EXPLAINED)).toMatch('differ only in');
  expect(summaryAt(MAX_UNITS_EXPLAINED + 1)).toMatch('too long');
});

test('the first difference is a whole code point', () => {
  expect(compareTexts(utf8.from('é🔥'), utf8.from('é🔦')).first).toEqual({
    offset: 2,
    description: 'First at byte 2: U+1F525 against U+1F526',
  });
});

test('only the graphemes that differ are marked, however far in they are', () => {
  const filler = 'some words. '.repeat(500);
  const excerpts = markDifferences(`${filler}e\u0301${filler}`, `${filler}éx${filler}`);
  const marked = excerpts.map(({ pieces }) =>
    pieces.flatMap((piece) => (piece.differs ? piece.graphemes : [])),
  );
  expect(marked).toEqual([['e\u0301'], ['é', 'x']]);
});

test('cases follow the context and the language, whatever the encoding holds', () => {
  const form = (text, name, locale = '') =>
    formsOf(text, locale).find((each) => each.name === name).text;
  expect(form(utf8.from('ΑΣ'), 'Lower case')).toBe('ας');
  expect(form(utf8.from('İ'), 'Lower case')).toBe('i\u0307');
  expect(form(utf8.from('İ'), 'Lower case', 'tr')).toBe('i');
  expect(form(latin1.from('ÿ'), 'Upper case')).toBe('Ÿ');
});
