import { spawnSync } from 'node:child_process';
import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { encodingNamed, encodingNames } from '../index.ts';
import { hexOf } from '../testing/bytes.ts';
import { multiByteNames } from './legacy-codec.ts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, step) => first + step);
const legacyNames = encodingNames.filter((name) => !/TF-|ASCII|Latin-1/.test(name));

/** Every byte, and in an East Asian encoding every longer code, each on a line. */
function codesOf(name) {
  const after = (starts, ends) => starts.flatMap((start) => ends.map((end) => [...start, end]));
  const [digits, leads, upper] = [range(0x30, 0x39), range(0x81, 0xfe), range(0xa1, 0xfe)];
  const singles = after([[]], range(0x80, 0xff));
  if (!multiByteNames.includes(name)) return singles;
  const longer = {
    'EUC-JP': () => after(after([[0x8f]], upper), upper),
    GB18030: () =>
      after(after(after([[0x81], [0x82], [0x83], [0x84], [0x95]], digits), leads), digits),
  };
  return [...singles, ...after(after([[]], leads), range(0x40, 0xfe)), ...(longer[name]?.() ?? [])];
}

const linesOf = (codes) => Buffer.from(codes.flatMap((code) => [...code, 0x0a]));

function attempt(encode, text) {
  try {
    return hexOf(encode(text));
  } catch {
    return 'none';
  }
}

test.each(legacyNames)('every code of %s is read and written as its reference has it', (name) => {
  const encoding = encodingNamed(name);
  const label = normalizeEncoding(name.replace('Mac ', 'x-mac-'));
  const create = multiByteNames.includes(name) ? createMultibyteEncoder : createSinglebyteEncoder;
  const encode = label ? create(label) : (text) => iconv.encode(text, name);
  const bytes = linesOf(codesOf(name));
  const expected = label ? new TextDecoder(label).decode(bytes) : iconv.decode(bytes, name);
  const [ours, theirs] = [`${encoding.lossy(bytes)}`, expected].map((text) => text.split('\n'));
  expect(ours.filter((text, line) => text !== theirs[line])).toEqual([]);
  const differing = [...new Set(expected.replaceAll('\ufffd', ''))].filter(
    (text) => attempt((some) => encoding.from(some).bytes, text) !== attempt(encode, text),
  );
  expect(differing).toEqual([]);
});

const hasGlibc = /GLIBC|GNU libc/.test(`${spawnSync('iconv', ['--version']).stdout}`);
const iconvNames = { Shift_JIS: 'CP932', 'EUC-KR': 'CP949', Big5: 'CP950' };

/** Where glibc and the standard part ways: the characters that glibc would read as others. */
const disputed = {
  Macintosh: '∆',
  'Mac Cyrillic': '€',
  'KOI8-U': 'ўЎ',
  Big5: '￭',
  'EUC-JP': '～∥－￠￡￢',
};

test.skipIf(!hasGlibc).each(legacyNames)('iconv reads back what is written in %s', (name) => {
  const encoding = encodingNamed(name);
  const vietnamese = String.fromCodePoint(...range(0x1ea0, 0x1ef9));
  const characters = [...new Set(`${encoding.lossy(linesOf(codesOf(name)))}${vietnamese}`)].filter(
    (text) => !/[\p{Cc}\p{Co}\ufffd]/u.test(text) && encoding.canEncode(text.codePointAt(0)),
  );
  const from = iconvNames[name] ?? name.replace(' ', '-');
  const { stdout } = spawnSync('iconv', ['-c', '-f', from, '-t', 'UTF-8'], {
    input: encoding.from(characters.join(' \n')).bytes,
    encoding: 'utf8',
  });
  const read = stdout.split('\n').map((line) => line.replace(/ $/, ''));
  expect(read).toHaveLength(characters.length);
  // A code that it lacks becomes a private character, or loses its first byte.
  const differing = characters.filter(
    (text, line) =>
      /[^\0-\x7f\p{Co}]/u.test(read[line]) && read[line].normalize() !== text.normalize(),
  );
  expect(differing.filter((text) => !disputed[name]?.includes(text))).toEqual([]);
});
