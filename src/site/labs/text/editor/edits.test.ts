import fc from 'fast-check';
import { expect, test } from 'vitest';
import { utf8 } from '../../../../text/index.ts';
import { encodingNamed } from '../../../../inspect/index.ts';
import { bytesOf, hexOf } from '../testing/bytes.ts';
import { applyEdit, applyEditInUtf8 } from './edits.ts';
import { History } from './history.ts';
import { ShownText, editedSpan, MAX_EDITED_BYTES, partStart } from './shown-text.ts';

/** Replaces a range of the text area's value, as typing over a selection does. */
function typeOver(hex, [from, to], typed, encoding = 'UTF-8', selected = [from, to]) {
  const content = { bytes: bytesOf(hex), reading: { encoding, basis: 'default' } };
  const text = encodingNamed(encoding).lossy(content.bytes);
  const shown = new ShownText(text, editedSpan(text, 'text', undefined, 0));
  const next = shown.value.slice(0, from) + typed + shown.value.slice(to);
  return hexOf(applyEdit(content, shown.editTo(next, selected, from + typed.length)).bytes);
}

test('typing leaves CR, NUL, a BOM and bad bytes as they were', () => {
  expect(typeOver('EFBBBF 0D0A 00 FF 0D', [0, 0], 'a')).toBe('efbbbf610d0a00ff0d');
  expect(typeOver('EFBBBF 0D0A 00 FF 0D', [3, 3], 'é')).toBe('efbbbf0d0a00ffc3a90d');
});

test('backspace takes the one of two look-alikes that is before the caret', () => {
  expect(typeOver('0D0A 0A', [0, 1], '', 'UTF-8', [1, 1])).toBe('0a');
  expect(typeOver('0D0A 0A', [1, 2], '', 'UTF-8', [2, 2])).toBe('0d0a');
  expect(typeOver('FE FF', [0, 1], '', 'UTF-8', [1, 1])).toBe('ff');
});

test('a change that nothing announced is found wherever it is', () => {
  const text = utf8.from('one\r\n🔥 three');
  const shown = new ShownText(text, { start: 0, end: text.byteLength });
  const edit = shown.editTo('one\n🔦 three', [shown.value.length, 0], 0);
  expect(edit).toEqual({ start: 5, end: 9, inserted: '🔦' });
});

test('what is typed takes the encoding of the text, until it replaces all of it', () => {
  expect(typeOver('FFFE 6100', [1, 1], '€', 'UTF-16LE')).toBe('fffe6100ac20');
  expect(typeOver('82A0', [1, 1], '表', 'Shift_JIS')).toBe('82a0955c');
  expect(typeOver('FFFE 6100', [0, 1], '€', 'UTF-16LE')).toBe('e282ac');
  expect(typeOver('61', [1, 1], '\ud800')).toBe('61eda080');
});

test('a character that the encoding lacks is an error, unless the text is converted', () => {
  expect(() => typeOver('E9', [1, 1], '🔥', 'Windows-1252')).toThrow('U+1F525');
  const content = { bytes: bytesOf('E9'), reading: { encoding: 'Windows-1252', basis: 'guess' } };
  const { bytes } = applyEditInUtf8(content, { start: 1, end: 1, inserted: '🔥' });
  expect(hexOf(bytes)).toBe('c3a9f09f94a5');
});

test('an edit changes only the bytes behind it', () => {
  const pieces = fc.array(fc.constantFrom('61', '0d0a', '0d00', 'ff', 'efbfbd', 'f09f94a5', '00'));
  const unitsIn = (hex) => `${utf8.lossy(bytesOf(hex))}`.replaceAll('\r\n', '\n').length;
  const property = fc.property(pieces, pieces, pieces, fc.constantFrom('', 'a', '🔦'), (...all) => {
    const [before, replaced, after] = all.slice(0, 3).map((part) => part.join(''));
    const range = [unitsIn(before), unitsIn(before + replaced)];
    const typed = all[3];
    expect(typeOver(before + replaced + after, range, typed)).toBe(
      before + hexOf(utf8.from(typed).bytes) + after,
    );
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test('a text over the limit is edited a part at a time', () => {
  const ofLength = (length) => utf8.lossy(new Uint8Array(length));
  expect(partStart(ofLength(MAX_EDITED_BYTES.text), 'text', 5000)).toBeUndefined();
  const large = ofLength(MAX_EDITED_BYTES.text + 1);
  expect(editedSpan(large, 'text', partStart(large, 'text', 5000), 3)).toEqual({
    start: 4096,
    end: 8195,
  });
});

test('so is a smaller one with a grapheme that would hang a text area', () => {
  const withMarks = (count) => utf8.from(`a${'\u0301'.repeat(count)}`);
  expect(partStart(withMarks(4000), 'text', 0)).toBeUndefined();
  expect(partStart(withMarks(4200), 'text', 0)).toBe(0);
});

test('history steps both ways, and keeps 200 steps', () => {
  const history = new History();
  const contents = Array.from({ length: 202 }, (_, index) => ({ bytes: Uint8Array.of(index) }));
  for (const content of contents.slice(0, -1)) history.record(content);
  let present = contents.at(-1);
  while (history.canUndo) present = history.step('undo', present);
  expect(present).toBe(contents[1]);
  expect(history.step('redo', present)).toBe(contents[2]);
});
