import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { outsideData } from '../../../scripts/testing/outside-data.ts';
import { utf16be, utf16le, utf32be, utf32le, utf8 } from '../index.ts';

const folder = outsideData('STDLAB_UNICODE_DIR', "Unicode's break tests");

function dataLines(file) {
  const lines = readFileSync(join(folder, file), 'utf8').split('\n');
  return lines.filter((line) => line && !line.startsWith('#'));
}

const parseCodePoints = (text) => text.match(/[0-9A-F]+/g).map((hex) => parseInt(hex, 16));

/** Each line of a break test as a view, with the byte offsets of its breaks. */
function breakCases(file, encoding) {
  const cases = dataLines(file).map((line) => {
    const [data, comment] = line.split('#');
    const segments = data.split('÷').slice(1, -1).map(parseCodePoints);
    const breaks = [0];
    for (const segment of segments) {
      breaks.push(breaks.at(-1) + encoding.fromCodePoints(segment).byteLength);
    }
    return { data, comment, breaks, text: encoding.fromCodePoints(segments.flat()) };
  });
  expect(cases.length).toBeGreaterThan(500);
  return cases;
}

describe.skipIf(!folder).each([utf8, utf16le, utf16be, utf32le, utf32be])(
  'in $name',
  (encoding) => {
    test.each([
      ['GraphemeBreakTest.txt', 'graphemeBreaks'],
      ['WordBreakTest.txt', 'wordBreaks'],
      ['SentenceBreakTest.txt', 'sentenceBreaks'],
    ])('every line of %s passes', (file, method) => {
      const failures = breakCases(file, encoding).filter(
        ({ text, breaks }) => `${text[method]()}` !== `${breaks}`,
      );
      expect(failures.map(({ data }) => data)).toEqual([]);
    });

    test('every grapheme decision names the rule that Unicode names', () => {
      const lettered = { 9.1: '9a', 9.2: '9b', 9.3: '9c' };
      for (const { data, comment, text } of breakCases('GraphemeBreakTest.txt', encoding)) {
        const expected = [...comment.matchAll(/([÷×]) \[([\d.]+)\]/g)].map(
          ([, sign, number]) => `${sign} GB${lettered[number] ?? Number(number)}`,
        );
        const offsets = [...text.sequences()].map(({ offset }) => offset).concat(text.byteLength);
        const decisions = offsets.map((offset) => text.graphemeDecisionAt(offset));
        const actual = decisions.map(({ isBreak, rule }) => `${isBreak ? '÷' : '×'} ${rule}`);
        expect(actual, data).toEqual(expected);
      }
    });

    test('the grapheme cases pass as one long text, which the kernels take', () => {
      const cases = breakCases('GraphemeBreakTest.txt', encoding);
      const expected = [0];
      for (const { breaks } of cases) {
        const start = expected.at(-1);
        expected.push(...breaks.slice(1).map((offset) => start + offset));
        expected.push(expected.at(-1) + encoding.unitBytes);
      }
      const whole = encoding.join(cases.flatMap(({ text }) => [text, '\0']));
      expect(whole.graphemeBreaks()).toEqual(expected);
      expect(whole.countGraphemes()).toBe(expected.length - 1);
    });

    test('every sequence of emoji-test.txt is one grapheme, of two columns if fully qualified', () => {
      const lines = dataLines('emoji-test.txt');
      const failures = lines.filter((line) => {
        const emoji = encoding.fromCodePoints(parseCodePoints(line.split(';')[0]));
        const isTooNarrow = line.includes('; fully-qualified') && emoji.terminalWidth() !== 2;
        return emoji.countGraphemes() !== 1 || isTooNarrow;
      });
      expect(lines.length).toBeGreaterThan(5000);
      expect(failures).toEqual([]);
    });
  },
);
