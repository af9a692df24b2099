import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ascii,
  detectBom,
  encodings,
  findEncoding,
  latin1,
  nulTerminated,
  TextView,
  utf16be,
  utf16le,
  utf32be,
  utf32le,
  utf8,
  windows1252,
  wtf16,
  wtf8,
} from '../index.ts';
import { check, damagedBytes, doubleByte, hex, strings, thrownBy } from '../testing/inputs.ts';

describe('views', () => {
  test.each([utf8, utf16le, utf16be, utf32le, utf32be])(
    'in $name share bytes at an odd offset',
    (encoding) => {
      const { bytes } = encoding.from(' é🇺🇸, and some more text ');
      const padded = Buffer.concat([hex('FF'), bytes, hex('FF')]).subarray(1, -1);
      const text = encoding.view(padded);
      const [first] = text.trim().split(',');
      expect(text.bytes).toBe(padded);
      expect(first).toBeInstanceOf(TextView);
      expect(first.bytes.buffer).toBe(padded.buffer);
      expect([`${first}`, first.offsetIn(text)]).toEqual(['é🇺🇸', encoding.unitBytes]);
      expect(() => text.offsetIn(first)).toThrow(/not a slice/);
    },
  );

  test('take any container of bytes, from any realm', () => {
    const { buffer } = hex('68 00 69 00');
    const foreign = runInNewContext('new Uint8Array([0x68, 0, 0x69, 0])');
    const inputs = [buffer, new DataView(buffer), new Uint16Array(buffer), foreign, foreign.buffer];
    expect(inputs.map((input) => `${utf16le.view(input)}`)).toEqual(Array(5).fill('hi'));
  });

  test('say what was wrong with an argument', () => {
    expect(() => utf8.view('text')).toThrow(/use from\(\)/);
    expect(() => utf8.view(null)).toThrow(/Expected bytes.*Null/);
    expect(() => utf8.from(hex('41'))).toThrow(/Expected a string or a TextView/);
    expect(() => utf8.from('a').to('utf-16')).toThrow(/Expected an encoding/);
    expect(() => utf8.from('a').split()).toThrow(/Expected a string or a TextView/);
  });

  test('carry their validity to slices, and have no length', () => {
    const views = [utf8.view(hex('41')), utf8.lossy(hex('41')), utf8.unchecked(hex('FF'))];
    expect(views.map((view) => view.trim().validity)).toEqual(['valid', 'lossy', 'unchecked']);
    expect(views[2].to(utf8)).toMatchObject({ validity: 'valid', bytes: hex('EF BF BD') });
    expect(inspect(views[1])).toBe('TextView<UTF-8, lossy> "A"');
    expect('length' in views[0]).toBe(false);
    expect(JSON.stringify(views)).toBe('["A","A","\ufffd"]');
  });
});

describe('encoding', () => {
  test('a character that the target lacks is an error that places it', () => {
    const fault = { cause: 'unmappable', codePoint: 0x1f600, encoding: 'Latin-1' };
    expect(thrownBy(() => latin1.from('é😀'))).toMatchObject({ ...fault, offset: 1, length: 2 });
    const long = utf8.from(`${'é'.repeat(20_000)}😀`);
    expect(thrownBy(() => long.to(latin1))).toMatchObject({ ...fault, offset: 40_000, length: 4 });
  });

  test('a replacement is written only when asked for', () => {
    expect(`${ascii.from('a😀', { replacement: true })}`).toBe('a?');
    expect(`${ascii.from('a😀', { replacement: '<>' })}`).toBe('a<>');
    expect(`${ascii.from('a😀', { replacement: '' })}`).toBe('a');
    expect(() => ascii.from('😀', { replacement: 'é' })).toThrow(/U\+00E9/);
  });

  test.each([utf8, utf16le, utf32be])('$name refuses a lone surrogate', (encoding) => {
    expect(thrownBy(() => encoding.from('a\ud800'))).toMatchObject({
      cause: 'surrogate',
      offset: 1,
    });
    expect(`${encoding.from('a\udc00', { replacement: true })}`).toBe('a\ufffd');
  });

  test('WTF-8 and WTF-16 hold any string', () => {
    const unit = fc.constantFrom('a', 'é', '\ud83d', '\ude00');
    check(
      fc.property(fc.string({ unit, size: 'medium' }), (text) => {
        expect(`${wtf8.view(wtf16.from(text).to(wtf8).bytes)}`).toBe(text);
        expect(wtf8.join(text.split('')).bytes).toEqual(wtf8.from(text).bytes);
      }),
    );
  });

  test('code points are not paired up behind the caller’s back', () => {
    expect(() => utf8.fromCodePoints([0xd83d, 0xde00])).toThrow(/U\+D83D/);
    expect(wtf8.fromCodePoints([0xd83d, 0xde00]).bytes).toEqual(hex('F0 9F 98 80'));
    expect(() => utf8.fromCodePoints([0x110000])).toThrow(RangeError);
  });
});

describe('join', () => {
  test('takes strings and views of any encoding', () => {
    const joined = utf16be.join(['a', utf8.from('é'), latin1.from('')], utf32le.from(', '));
    expect([`${joined}`, joined.validity]).toEqual(['a, é, ', 'valid']);
    expect(utf8.join([], ',').isEmpty).toBe(true);
  });

  test('keeps bad bytes, unless they would fuse into a character that was never there', () => {
    const parts = ['E4 B8', '41', 'E4 B8', 'AD'].map((bytes) => utf8.lossy(hex(bytes)));
    expect(utf8.join(parts)).toMatchObject({
      validity: 'lossy',
      bytes: hex('E4 B8 41 EF BF BD AD'),
    });
  });
});

describe('a streaming decoder', () => {
  test.each([...encodings, doubleByte])(
    'for $name gives the same wherever chunks are cut',
    (encoding) => {
      check(
        fc.property(damagedBytes(encoding), fc.integer({ min: 1, max: 9 }), (bytes, size) => {
          const decodeAll = (decoder) => {
            let text = '';
            for (let start = 0; start < bytes.length; start += size) {
              const chunk = Buffer.from(bytes.subarray(start, start + size));
              text += decoder.write(chunk);
              chunk.fill(0);
            }
            return text + decoder.end();
          };
          const whole = encoding.lossy(bytes);
          expect(decodeAll(encoding.decoder({ lossy: true }))).toBe(`${whole}`);
          const { offset, length, cause } = whole.errors().peek() ?? {};
          if (!cause) expect(decodeAll(encoding.decoder())).toBe(`${whole}`);
          else
            expect(thrownBy(() => decodeAll(encoding.decoder()))).toMatchObject({
              offset,
              length,
              cause,
            });
        }),
        100,
      );
    },
  );

  test('survives a bad chunk, and starts afresh after the end', () => {
    const decoder = utf8.decoder();
    decoder.write(hex('41 E4'));
    expect(thrownBy(() => decoder.write(hex('FF'))).offset).toBe(1);
    expect(decoder.write(hex('B8 AD C3'))).toBe('中');
    expect(thrownBy(() => decoder.end())).toMatchObject({ offset: 4, cause: 'cut-short' });
    expect(thrownBy(() => decoder.write(hex('A9'))).offset).toBe(0);
  });
});

describe('NUL-terminated text', () => {
  test('ends at the first whole unit of zeros', () => {
    const text = nulTerminated(utf16le).view(hex('41 00 00 4E 00 00 FF'));
    expect(strings(text.graphemes())).toEqual(['A', '一']);
    expect(nulTerminated(utf8).lossy(hex('E9 00 41')).bytes).toEqual(hex('E9'));
    expect(nulTerminated(utf32be).encode('A')).toEqual(hex('00000041 00000000'));
    expect(new Uint8Array(nulTerminated(utf8).from('A').bytes.buffer)).toEqual(hex('41 00'));
  });

  test('must have its NUL at the end and nowhere else', () => {
    const c = nulTerminated(utf8);
    expect(thrownBy(() => c.unchecked(hex('41')))).toMatchObject({ cause: 'unterminated' });
    expect(thrownBy(() => c.encode('a\0b'))).toMatchObject({ cause: 'interior-nul', offset: 1 });
    expect(['41', 'FF 00', '41 00 FF'].map((bytes) => c.isValid(hex(bytes)))).toEqual([
      false,
      false,
      true,
    ]);
  });
});

test('encodings are found by their usual names', () => {
  expect(encodings.every((encoding) => findEncoding(encoding.name) === encoding)).toBe(true);
  const names = ['utf8', 'ISO-8859-1', 'cp1252', 'constructor', 'utf-16'];
  expect(names.map(findEncoding)).toEqual([utf8, latin1, windows1252, undefined, undefined]);
});

test('each BOM is told from the others', () => {
  const marks = ['FF FE 00 00', 'FF FE 00', '00 00 FE FF', 'FE FF', 'EF BB', ''];
  expect(marks.map((mark) => detectBom(hex(mark))?.encoding.name)).toEqual([
    'UTF-32LE',
    'UTF-16LE',
    'UTF-32BE',
    'UTF-16BE',
    undefined,
    undefined,
  ]);
});
