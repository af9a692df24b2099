import { latin1, utf16be, utf16le } from '../../text/index.ts';
import { surpriseOf } from '../model/surprise.ts';
import { matching, type Check, type Match } from './check.ts';

/** Any two printable bytes make a character in this range, as does one before a zero byte. */
const wideRun = /[\u0900-\u0dff\u2000-\u7eff]{6,4096}/g;
const letterFirst = /[\u4100-\u7aff]/;
const plainText = /^[\t\n\r -~]+$/;
/** Real Chinese has such bytes by chance, but they don't then spell words with spaces between. */
const words = /[a-z]{2} [a-z]{2}/i;
const MIN_GAIN_BITS_PER_CHARACTER = 4;
const MAX_JUDGED_LENGTH = 100;

/** ASCII that was read two bytes at a time, or UTF-16 that was read in the wrong byte order. */
function readAgain(run: string): Pick<Match, 'label' | 'repaired'> | undefined {
  // Real text soon has a byte that is not ASCII, or has no letter as a first byte.
  for (let index = 0; index < run.length; index++)
    if (run.charCodeAt(index) & 0x80) return undefined;
  if (!letterFirst.test(run)) return undefined;
  const [little, big] = [utf16le, utf16be].map((order) => `${latin1.view(order.from(run).bytes)}`);
  const isSwapped = /^(?:\0[^\0])+$/.test(little);
  const readings = (isSwapped ? [little.replaceAll('\0', '')] : [little, big]).filter(
    (some) => plainText.test(some) && words.test(some),
  );
  const bitsOf = (text: string, units: number): number => surpriseOf(text.slice(0, units));
  const units = Math.min(run.length, MAX_JUDGED_LENGTH);
  const [best] = readings
    .map((text) => ({ text, bits: bitsOf(text, (units * text.length) / run.length) }))
    .sort((a, b) => a.bits - b.bits);
  const isBetter = best && bitsOf(run, units) - best.bits > MIN_GAIN_BITS_PER_CHARACTER * units;
  return isBetter
    ? { label: best.text.slice(0, MAX_JUDGED_LENGTH), repaired: best.text }
    : undefined;
}

const misreadAsUtf16: Check = {
  id: 'read-as-utf-16',
  title: 'Plain text misread as UTF-16',
  tone: 'warning',
  advice:
    'Its bytes were paired, or paired the wrong way round, which turns Latin letters into Chinese ones.',
  needs: letterFirst,
  find: (string) => matching(string, wideRun, readAgain),
  repair: 'Repair',
};

const misreadAsBytes: Check = {
  id: 'utf-16-read-as-bytes',
  title: 'UTF-16 misread as single bytes',
  tone: 'warning',
  advice:
    'These two letters are its byte order mark, as Windows-1252 shows it. Open the original as UTF-16.',
  needs: /þ/,
  find: (string) => matching(string, /^(?:ÿþ|þÿ)/gm, (label) => ({ label })),
};

export const utf16Checks = [misreadAsUtf16, misreadAsBytes];
