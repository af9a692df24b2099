import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stateInFragment } from '../../shared/links/lab-link.ts';
import { stateFromLink } from './link.ts';
import { textStateSchema } from './state.ts';
import { bytesOf, hexOf } from './testing/bytes.ts';

const open = (fragment) =>
  stateInFragment({ kind: 'text', schema: textStateSchema, fromLink: stateFromLink }, fragment);

test.each([
  ['#text=a%0D%00%FF+', '610d00ff2b', 'UTF-8'],
  ['#text=', '', 'UTF-8'],
  ['#hex=F09F94A5', 'f09f94a5', 'UTF-8'],
  ['#hex=C3+A9', 'c3a9', 'UTF-8'],
  ['#text=fallback&hex=FFFE0A4E004E', 'fffe0a4e004e', 'UTF-16LE'],
  ['#hex=92&encoding=cp1252', '92', 'Windows-1252'],
  ['#text=%C3%A9&encoding=utf-16be', '00e9', 'UTF-16BE'],
  ['#text=%E9&encoding=latin1', 'e9', 'Latin-1'],
])('%s is %s in %s', async (fragment, hex, encoding) => {
  const { bytes, reading } = await open(fragment);
  expect([hexOf(bytes), reading.encoding]).toEqual([hex, encoding]);
});

test.each([
  ['#hex=F0G', '"G" is not a hex digit'],
  ['#text=a&encoding=klingon', 'encoding that is not known'],
  ['#text=%C3%A9&encoding=ascii', 'U+00E9'],
  ['#text=a&panel=none', 'must be one of'],
])('%s is refused', async (fragment, message) => {
  await expect(open(fragment)).rejects.toThrow(message);
});

test('a link of the first version opens', async () => {
  const fragment = readFileSync(new URL('fixtures/link-v1.txt', import.meta.url), 'utf8').trim();
  expect(await open(fragment)).toEqual({
    bytes: bytesOf('E9 0D 00'),
    reading: { encoding: 'Windows-1252', basis: 'guess', candidates: ['Macintosh'] },
    fileName: 'a.txt',
    notation: 'hex',
    panel: 'cut',
    selection: { start: 0, end: 1, lane: 'byte' },
    cut: 2,
    other: { bytes: bytesOf('FF'), reading: { encoding: 'UTF-8', basis: 'default' } },
  });
});
