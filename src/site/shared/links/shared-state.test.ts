import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LinkError } from './link-error.ts';
import { decodeSharedState, encodeSharedState, linkLimits } from './shared-state.ts';

const pack = (json) => `1.${deflateSync(json).toString('base64url')}`;
const incompressible = (length) =>
  new Uint8Array(createHash('shake256', { outputLength: length }).digest());

test('text, lone surrogates and any bytes come back exactly', async () => {
  const state = fc.record(
    { code: fc.string({ unit: 'binary' }), bytes: fc.uint8Array(), half: fc.constant('\ud83d') },
    { noNullPrototype: true },
  );
  await fc.assert(
    fc.asyncProperty(state, async (value) => {
      expect(await decodeSharedState(await encodeSharedState(value))).toEqual(value);
    }),
    { seed: 1 },
  );
});

test('a link that is cut or changed anywhere is refused, or still right', async () => {
  const state = { code: 'console.log("a snippet that is long enough to compress", 1, 2, 3)' };
  const link = await encodeSharedState(state);
  for (let at = 0; at < link.length; at++) {
    await expect(decodeSharedState(link.slice(0, at))).rejects.toThrow('damaged');
    const changed = link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1);
    // The padding bits of base64 and deflate carry nothing, so changing one is harmless.
    const result = await decodeSharedState(changed).catch((error) => error);
    if (!(result instanceof LinkError)) expect(result).toEqual(state);
  }
});

test('anything else is refused with a LinkError', async () => {
  const link = fc.oneof(
    fc.string(),
    fc.base64String().map((text) => `1.${text}`),
    fc.string().map((text) => pack(`{${text}]`)),
  );
  await fc.assert(
    fc.asyncProperty(link, async (text) => {
      await expect(decodeSharedState(text)).rejects.toThrow(LinkError);
    }),
    { seed: 3, numRuns: 500 },
  );
});

test('a newer link says so', async () => {
  await expect(decodeSharedState('2.abc')).rejects.toThrow('made by a newer stdlab');
});

test('the unpacked size is held to its limit, in both directions', async () => {
  const atLimit = 'x'.repeat(linkLimits.unpackedBytes - '""'.length);
  expect(await decodeSharedState(await encodeSharedState(atLimit))).toHaveLength(atLimit.length);
  await expect(encodeSharedState(`${atLimit}x`)).rejects.toThrow('limit of 8 MB');
  await expect(decodeSharedState(pack(`"${atLimit}x"`))).rejects.toThrow('limit of 8 MB');
});

test('the length is held to its limit, in both directions', async () => {
  const padded = (length) => `1.${'A'.repeat(length - 2)}`;
  await expect(decodeSharedState(padded(linkLimits.characters))).rejects.toThrow('damaged');
  await expect(decodeSharedState(padded(linkLimits.characters + 1))).rejects.toThrow('1,000,000');

  expect((await encodeSharedState(incompressible(700_000))).length).toBeGreaterThan(900_000);
  await expect(encodeSharedState(incompressible(760_000))).rejects.toThrow('1,000,000');
});
