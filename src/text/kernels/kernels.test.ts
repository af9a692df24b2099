import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { encodings, hasSimd, utf16be, utf16le, utf32be, utf32le, utf8 } from '../index.ts';
import { check, damagedBytes, hex, tellingCodePoints, textWithRuns } from '../testing/inputs.ts';
import { sharedKernels } from './kernels.ts';

const { chunkBytes } = sharedKernels();

/** All that the kernels compute, in forms that are quick to compare. */
function results(encoding, bytes, targets) {
  const text = encoding.lossy(bytes);
  const encodeAs = (target) => Buffer.from(text.to(target, { replacement: true }).bytes);
  return {
    isValid: encoding.isValid(bytes),
    errors: [...text.errors()],
    counts: [text.countCodePoints(), text.countUtf16Units(), text.countUtf8Bytes()],
    graphemes: [text.countGraphemes(), text.graphemeBreaks().join()],
    text: text.toString(),
    encoded: targets.map((target) => encodeAs(target).toString('latin1')),
  };
}

function expectAgreement(encoding, bytes, targets = encodings) {
  const plainTargets = targets.map((target) => target.scalar);
  expect(results(encoding, bytes, targets)).toEqual(results(encoding.scalar, bytes, plainTargets));
}

describe.each(encodings)('in $name the kernels agree with the plain path', (encoding) => {
  test('on good text', () => {
    check(
      fc.property(textWithRuns, (text) => {
        const { bytes } = encoding.scalar.from(text, { replacement: true });
        expectAgreement(encoding, bytes);
        expect(encoding.view(bytes).countGraphemes()).toBe(
          encoding.scalar.view(bytes).countGraphemes(),
        );
      }),
      80,
    );
  });

  test('on damaged text, wherever it falls in a block', () => {
    check(
      fc.property(damagedBytes(encoding), fc.nat(70), (bytes, before) => {
        expectAgreement(encoding, Buffer.concat([encoding.from('a'.repeat(before)).bytes, bytes]));
      }),
      80,
    );
  });

  test('across the edge of a chunk', () => {
    const filler = encoding.from('a'.repeat(chunkBytes / encoding.unitBytes)).bytes;
    check(
      fc.property(
        damagedBytes(encoding),
        fc.nat(12),
        fc.constantFrom(...encodings),
        (bytes, back, target) => {
          const start = filler.subarray(back * encoding.unitBytes);
          expectAgreement(encoding, Buffer.concat([start, bytes]), [target]);
        },
      ),
      20,
    );
  });
});

test('counting by bit masks agrees with the state machine, from every state', () => {
  const common = fc.constantFrom(...'a\r\n\0가각\u0301\u0903\u0915\u0915\u094d\u094d\u200c\u200d');
  const any = fc.constantFrom(...tellingCodePoints).map((value) => String.fromCodePoint(value));
  const unit = fc.oneof({ arbitrary: common, weight: 20 }, any);
  check(
    fc.property(fc.string({ unit, maxLength: 100, size: 'max' }), (string) => {
      const text = utf8.from(string);
      return text.countGraphemes() === utf8.scalar.view(text.bytes).countGraphemes();
    }),
    5000,
  );
});

test('the kernels are in use, and `scalar` does not touch them', () => {
  const { input } = sharedKernels();
  utf8.isValid(Buffer.from('through the kernels'));
  utf8.scalar.view(Buffer.from('around the kernels, twice')).countGraphemes();
  expect(hasSimd()).toBe(true);
  expect(Buffer.from(input.subarray(0, 19)).toString()).toBe('through the kernels');
});

test('validation agrees with Node on every two bytes, followed by 0 to 2 continuations', () => {
  const bytes = new Uint8Array(20);
  const wrong = [];
  for (let pair = 0; pair < 0x10000; pair++) {
    for (const [third, fourth] of [
      [0, 0],
      [0x80, 0],
      [0xbf, 0x80],
    ]) {
      bytes.set([pair >> 8, pair & 0xff, third, fourth], 14);
      if (utf8.isValid(bytes) !== isUtf8(bytes)) wrong.push(bytes.slice(14));
    }
  }
  expect(wrong).toEqual([]);
});

test.each(['C3', 'E2 82', 'F0 9F 94', 'C0', 'F5'])(
  '%s is caught as the end of any length',
  (end) => {
    for (let before = 0; before < 200; before++) {
      expect(utf8.isValid(Buffer.concat([Buffer.alloc(before, 'a'), hex(end)]))).toBe(false);
    }
  },
);

test('every code point survives a trip through every Unicode encoding', () => {
  const codePoints = Uint32Array.from({ length: 0x110000 - 0x800 }, (_, index) =>
    index < 0xd800 ? index : index + 0x800,
  );
  const text = utf32le.view(codePoints);
  const string = text.toString();
  expect(Buffer.from(string).equals(text.to(utf8).bytes)).toBe(true);
  expect(Buffer.from(string, 'utf16le').equals(text.to(utf8).to(utf16le).bytes)).toBe(true);
  const back = text.to(utf16be).to(utf32be).to(utf8).to(utf32le);
  expect(Buffer.from(codePoints.buffer).equals(back.bytes)).toBe(true);
  expect(text.to(utf8).countGraphemes()).toBe(utf32le.scalar.view(codePoints).countGraphemes());
});

test('kernel memory is the same small size after 64 MB', () => {
  const text = utf8.view(Buffer.alloc(64_000_000, 'e\u0301中🇺🇸\r\n'));
  expect([text.countGraphemes(), text.countCodePoints()]).toEqual([16_000_000, 28_000_000]);
  expect(sharedKernels().input.buffer.byteLength).toBe(22 * 65536);
});

test('bytes that change under a valid view cannot break the kernels for others', () => {
  const bytes = new Uint8Array(3 * chunkBytes);
  const text = utf8.view(bytes);
  for (const byte of [0xf0, 0xff, 0xed, 0x80]) {
    bytes.fill(byte);
    for (const target of encodings) text.to(target, { replacement: true });
    text.graphemeBreaks();
  }
  expectAgreement(utf8, Buffer.from('é🇺🇸 हिन्दी '.repeat(9)));
});

describe('without the kernels', () => {
  afterEach(() => vi.unstubAllGlobals());
  const refusing = {
    Module: class {
      constructor() {
        throw new Error('No SIMD');
      }
    },
  };

  test.each([
    ['is missing', undefined],
    ['refuses them', refusing],
  ])('all works when WebAssembly %s', async (_, host) => {
    vi.resetModules();
    vi.stubGlobal('WebAssembly', host);
    const fresh = await import('../index.ts');
    const text = fresh.utf8.view(Buffer.from('é🇺🇸'.repeat(100)));
    expect(fresh.hasSimd()).toBe(false);
    expect(text.to(fresh.utf16le).countGraphemes()).toBe(200);
  });
});
