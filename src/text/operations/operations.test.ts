import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ascii,
  BoundaryError,
  encodings,
  latin1,
  utf16be,
  utf16le,
  utf8,
  wtf16,
} from '../index.ts';
import { countingEncoding, doubleByte, hex, strings, thrownBy } from '../testing/inputs.ts';

test.each(encodings)('empty text in $name has nothing in it', (encoding) => {
  const text = encoding.view(new Uint8Array(0));
  expect([text.graphemeBreaks(), text.wordBreaks(), text.sentenceBreaks()]).toEqual([
    [0],
    [0],
    [0],
  ]);
  expect([...text.graphemes(), ...text.words(), ...text.lines(), ...text.codePoints()]).toEqual([]);
  expect([text.countGraphemes(), text.terminalWidth(), text.indexOf('')]).toEqual([0, 0, 0]);
  expect(strings(text.split(','))).toEqual(['']);
  expect(`${text.trim().reverse().normalize().caseFold().truncate({ bytes: 3 })}`).toBe('');
});

describe('a match never starts inside a character', () => {
  test('between two UTF-16 units', () => {
    expect(utf16le.from('\u2c41\u4e00').includes(',')).toBe(false);
    expect(utf16be.from('\u4e00\u2c41').lastIndexOf(',')).toBe(-1);
  });

  test('at half of a surrogate pair', () => {
    expect(wtf16.from('😀\ude00').indexOf('\ude00')).toBe(4);
    expect(wtf16.from('😀').startsWith('\ud83d')).toBe(false);
  });

  test('at a second byte that looks like ASCII', () => {
    expect(strings(doubleByte.from('\u4e2c,\u4e2c').split(','))).toEqual(['\u4e2c', '\u4e2c']);
  });
});

test('a needle that the encoding lacks is simply not found', () => {
  expect(strings(ascii.from('a?b').split('é'))).toEqual(['a?b']);
});

test('splitting has options for empty pieces and rare line ends', () => {
  expect(strings(utf8.from('a😀').split(''))).toEqual(['a', '😀']);
  expect(strings(utf8.from(' a\t b').splitAny(' \t', { skipEmpty: true }))).toEqual(['a', 'b']);
  expect(strings(utf8.from('a\u2028b\n').lines())).toEqual(['a\u2028b']);
  expect(strings(utf8.from('a\u2028b\n').lines({ unicode: true }))).toEqual(['a', 'b']);
});

test.each([
  ['VT', '\v'],
  ['FF', '\f'],
  ['NEL', '\x85'],
  ['the line separator', '\u2028'],
  ['the paragraph separator', '\u2029'],
])('%s ends a line when Unicode line ends are asked for, and only then', (_, end) => {
  const text = utf8.from(`a${end}b`);
  expect(strings(text.lines({ unicode: true }))).toEqual(['a', 'b']);
  expect(strings(text.lines())).toEqual([`a${end}b`]);
});

test('a search through long text finds what the plain path finds, across every batch', () => {
  const piece = fc.constantFrom('a', 'ab', 'é', '日', '😀', ' ', 'a'.repeat(700));
  const pieces = (maxLength) =>
    fc.array(piece, { minLength: 1, maxLength, size: 'max' }).map((all) => all.join(''));
  const property = fc.property(
    pieces(300),
    pieces(4),
    fc.constantFrom(utf8, utf16le),
    (text, needle, encoding) => {
      const lengths = (some) =>
        Array.from(some.from(text).split(needle), (part) => part.byteLength);
      expect(lengths(encoding)).toEqual(lengths(encoding.scalar));
      expect(lengths(encoding).length).toBe(text.split(needle).length);
    },
  );
  fc.assert(property, { seed: 11, numRuns: 150 });
});

test('a view of a string is the same before and after its bytes are asked for', () => {
  for (const string of ['', 'a', 'e\u0301🇺🇸\r\n', 'हिन्दी '.repeat(500), 'é'.repeat(5000)]) {
    const eager = utf8.view(new TextEncoder().encode(string));
    const facts = [
      (view) => view.countGraphemes(),
      (view) => view.isEmpty,
      String,
      (view) => view.byteLength,
    ];
    const view = utf8.from(string);
    const [before, after] = [0, 1].map(() => facts.map((fact) => fact(view)));
    expect([before, after]).toEqual([0, 1].map(() => facts.map((fact) => fact(eager))));
    expect(view.bytes.buffer.byteLength).toBe(eager.byteLength);
    expect(view.sliceGraphemes(1).offsetIn(view)).toBe(eager.sliceGraphemes(1).offsetIn(eager));
  }
});

test('trimming takes either end, and any set', () => {
  const text = utf8.from('\u0085\u3000a\ufeff ');
  expect(strings([text.trimStart(), text.trimEnd(), text.trim(' \u0085')])).toEqual([
    'a\ufeff ',
    '\u0085\u3000a\ufeff',
    '\u3000a\ufeff',
  ]);
});

test('replacing takes a limit and an empty needle, and keeps bad bytes', () => {
  expect(`${utf8.from('aaa').replace('a', 'é', { limit: 2 })}`).toBe('ééa');
  expect(`${utf8.from('a😀').replace('', '-')}`).toBe('-a-😀-');
  expect(utf8.lossy(hex('E9 41')).replace('A', 'B').bytes).toEqual(hex('E9 42'));
});

test('a cursor peeks, resumes and resets', () => {
  const cursor = utf8.from('\0bc').codePoints();
  expect([cursor.peek(), cursor.peek(), cursor.next().value]).toEqual([0, 0, 0]);
  for (const codePoint of cursor) if (codePoint === 98) break;
  expect([cursor.toArray(), cursor.peek(), cursor.next().done]).toEqual([[99], undefined, true]);
  expect([...cursor.reset()]).toEqual([0, 98, 99]);
});

test('indexing a fixed-width encoding reads one code point, however far in', () => {
  const { encoding, counter } = countingEncoding();
  const text = encoding.from(`${'a'.repeat(5000)}b${'a'.repeat(5000)}`);
  expect([text.codePointAt(5000), text.codePointAt(-5001)]).toEqual([98, 98]);
  expect(text.sliceCodePoints(10, -10).countCodePoints()).toBe(9981);
  expect(counter.reads).toBe(2);
});

test('positions far into a long text are exact', () => {
  const text = utf8.from('e\u0301🇺🇸'.repeat(30_000));
  const position = {
    bytes: 220_003,
    utf8Bytes: 220_003,
    utf16Units: 120_002,
    codePoints: 80_002,
    graphemes: 40_001,
  };
  for (const [unit, count] of Object.entries(position)) {
    expect(text.position({ [unit]: count })).toEqual(position);
  }
});

test('bad offsets and limits are clear errors', () => {
  const text = utf8.from('😀');
  const inside = thrownBy(() => text.position({ utf16Units: 1 }));
  expect(inside).toBeInstanceOf(BoundaryError);
  expect(inside).toMatchObject({ offset: 1, before: 0, after: 2 });
  expect(() => text.position({ graphemes: 2 })).toThrow(/past the end/);
  expect(() => text.position({ bytes: 0, graphemes: 0 })).toThrow(/one unit/);
  expect(() => text.truncate({ characters: 1 })).toThrow(/The units are/);
  expect(() => text.truncate(1)).toThrow(/Name the unit/);
  expect(() => text.truncate({ bytes: -1 })).toThrow(/negative/);
  expect(() => text.sliceBytes(0.5)).toThrow(/whole number/);
  expect(() => text.graphemes({ from: 5 })).toThrow(/past the end/);
  expect(() => text.normalize('NFX')).toThrow(RangeError);
});

test('the tightest of several limits holds', () => {
  const text = utf8.from('中文abc');
  expect(`${text.truncate({ columns: 5, bytes: Infinity })}`).toBe('中文a');
  expect(`${text.truncate({ columns: 5, graphemes: 1, bytes: undefined })}`).toBe('中');
  expect(`${text.truncate({ codePoints: Infinity })}`).toBe('中文abc');
});

describe('case and normal forms', () => {
  test('folding is full, and is not lower case', () => {
    expect(`${utf16be.from('Straße ΑΣ ς İ ﬃ ꭰ 𐐀').caseFold()}`).toBe(
      'strasse ασ σ i\u0307 ffi Ꭰ 𐐨',
    );
  });

  test('folding agrees with the Unicode data on every code point that it lists', async () => {
    const { fullCaseFolding } = await import('../../../scripts/unicode/data.ts');
    const foldings = await fullCaseFolding();
    const folded = utf8.fromCodePoints(foldings.map(([from]) => from)).caseFold();
    expect([...folded.codePoints()]).toEqual(foldings.flatMap(([, to]) => to));
  });

  test('ASCII case leaves all else alone', () => {
    expect(`${utf8.from('ÉZ[\u212a').toAsciiLowerCase()}`).toBe('Éz[\u212a');
  });

  test('results stay in their encoding, or fail where it lacks them', () => {
    expect(utf16be.from('e\u0301').normalize('NFC').bytes).toEqual(hex('00 E9'));
    expect(() => latin1.from('é').normalize('NFD')).toThrow(/U\+0301/);
    expect(`${latin1.from('µ').caseFold({ replacement: true })}`).toBe('?');
    expect(ascii.lossy(hex('41 E9 42')).toLowerCase().bytes).toEqual(hex('61 E9 62'));
  });

  test('normal forms and sorting order are the host’s', () => {
    expect([utf8.from('é').isNormalized(), utf8.from('é').isNormalized('NFD')]).toEqual([
      true,
      false,
    ]);
    expect(utf8.from('ä').collate('z', 'de')).toBeLessThan(0);
    expect(utf8.from('ä').collate(utf16le.from('z'), 'sv')).toBeGreaterThan(0);
  });
});
