import { concatBytes } from '../../text/index.ts';
import { parseDumpLine, type DumpLine } from './dump-line.ts';
import { checkSize, InputError } from '../input-error.ts';

/** A `*` stands for as many copies of the line before it as reach the next offset. */
type Entry = DumpLine & { readonly repeats: boolean };

/** The bytes of a dump with offsets, or undefined if `source` is not one. */
export function parseDump(source: string): Uint8Array | undefined {
  const lines = source
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    // A prompt is often copied along with the output.
    .filter((line) => line !== '' && !/^\$ /.test(line));
  // A line of dots reads the same either way round, so one line that tells decides for all.
  const isSwapped = lines.slice(0, 64).some((line) => parseDumpLine(line)?.isSwapped);
  const entries: Entry[] = [];
  for (const [index, line] of lines.entries()) {
    if (line === '*' && entries.length > 0) continue;
    const parsed = parseDumpLine(line, isSwapped);
    if (parsed) entries.push({ ...parsed, repeats: lines[index + 1] === '*' });
    else if (!entries[0]?.isMarked) return undefined;
    else throw new InputError(`This dump is damaged after offset ${entries.at(-1)!.offset}.`);
  }
  if (entries.length === 0) return undefined;

  const [first] = entries;
  const isOd = first.offset.length === 7 && first.groupWidth !== 4;
  const radix = (isOd ? [8, 16, 10] : [16, 8, 10]).find((radix) => addsUp(entries, radix));
  if (!looksLikeDump(entries, radix)) return undefined;
  if (radix) return expand(entries, radix);
  if (entries.some((entry) => entry.repeats)) {
    throw new InputError('The offsets of this dump do not say how many lines its "*" stands for.');
  }
  return concatBytes(entries.map((entry) => entry.bytes));
}

/** Plain hex can also start with a long group, as `F09F94A5 20` and `00000041 00000042` do. */
function looksLikeDump(entries: readonly Entry[], radix: number | undefined): boolean {
  const [{ offset, groupWidth, isMarked }] = entries;
  if (groupWidth === 0) return false;
  if (isMarked || offset.length === 7) return true;
  if (entries.length > 1) return radix !== undefined && groupWidth !== offset.length;
  return /^00[\da-f]{3,}0$/i.test(offset) && groupWidth < offset.length;
}

function addsUp(entries: readonly Entry[], radix: number): boolean {
  const digits = new RegExp(`^[${'0123456789abcdef'.slice(0, radix)}]+$`, 'i');
  return entries.every(({ offset, bytes, repeats, groupWidth }, index) => {
    const next = entries[index + 1];
    if (!digits.test(offset)) return false;
    if (!next) return !repeats;
    const step = parseInt(next.offset, radix) - parseInt(offset, radix);
    if (repeats) return step > bytes.length && step % bytes.length === 0;
    // The last word is padded, and the closing offset says how much of it is real.
    const padding = bytes.length - step;
    return next.bytes.length === 0 ? padding >= 0 && padding < groupWidth / 2 : padding === 0;
  });
}

function expand(entries: readonly Entry[], radix: number): Uint8Array {
  const offsets = entries.map(({ offset }) => parseInt(offset, radix));
  const length = offsets.at(-1)! - offsets[0] + entries.at(-1)!.bytes.length;
  checkSize(length, 'This dump');
  const whole = new Uint8Array(length);
  for (const [index, { bytes }] of entries.entries()) {
    const start = offsets[index] - offsets[0];
    const end = index + 1 < entries.length ? offsets[index + 1] - offsets[0] : length;
    for (let at = start; at < end; at++) whole[at] = bytes[(at - start) % bytes.length];
  }
  return whole;
}
