import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LinkError } from './link-error.ts';
import { LinkParams } from './link-params.ts';

test.each([
  ['#code=1+1', '1+1'],
  ['#code=a&&b&theme=dark', 'a&&b'],
  ['#theme=dark&code=a=b', 'a=b'],
  ['#code=100%', '100%'],
  ['#code=%EF%BB%BF%c3%a9é', '\uFEFFéé'],
  ['#code=', ''],
  ['#main', undefined],
])('%s holds the code %j', (fragment, code) => {
  expect(new LinkParams(fragment).text('code')).toBe(code);
});

test('escapes can spell bytes that are not text', () => {
  const params = new LinkParams('#text=a%FF%00');
  expect(params.bytes('text')).toEqual(Uint8Array.of(0x61, 0xff, 0));
  expect(() => params.text('text')).toThrow('"text" is not percent-encoded UTF-8');
});

test('any encoded text comes back', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(new LinkParams(`#code=${encodeURIComponent(text)}&x=1`).text('code')).toBe(text);
    }),
    { seed: 1 },
  );
});

test('any fragment gives a value or a LinkError', () => {
  const piece = fc.constantFrom('%', '%F', '%C3', '%a9', '&', '=', 'code', '#', '\ud800', 'é');
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      try {
        expect(new LinkParams(`#code=${pieces.join('')}`).text('code')).toBeTypeOf('string');
      } catch (error) {
        expect(error).toBeInstanceOf(LinkError);
      }
    }),
    { seed: 2, numRuns: 2000 },
  );
});
