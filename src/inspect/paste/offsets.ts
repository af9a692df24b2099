import { checkSize, InputError } from '../input-error.ts';

export interface Line {
  readonly text: string;
  /** A `*` follows, for as many copies of this line as reach the next offset. */
  readonly repeats: boolean;
}

/** A line that has been read. Its offset is still text, because the radix is not yet known. */
export interface Row extends Line {
  readonly offset: string;
  readonly bytes: Uint8Array;
  /** How many of its last bytes may be padding, if it ends the dump. */
  readonly padding?: number;
}

/** An address can be too long for a number, and its last digits tell as much. */
function numberIn(offset: string, radix: number): number {
  const isInRadix = [...offset].every((digit) => parseInt(digit, 16) < radix);
  return isInRadix ? parseInt(offset.slice(-12), radix) : NaN;
}

/** The bytes from each row's offset to the next. */
export function stepsIn(rows: readonly Row[], radix: number): number[] {
  const offsets = rows.map(({ offset }) => numberIn(offset, radix));
  return offsets.slice(1).map((next, index) => next - offsets[index]);
}

/** The index of the first row that disagrees with the offset after it, or -1. */
function firstMismatch(rows: readonly Row[], radix: number): number {
  const steps = stepsIn(rows, radix);
  return rows.findIndex(({ bytes: { length }, repeats, padding = 0 }, index) => {
    if (index === steps.length) return repeats;
    if (repeats) return !(steps[index] > length && steps[index] % length === 0);
    const isLast = rows[index + 1].bytes.length === 0;
    return !(steps[index] <= length && steps[index] >= length - (isLast ? padding : 0));
  });
}

/** The first of these radixes in which the offsets agree with the bytes. */
export function radixOf(rows: readonly Row[], radixes: readonly number[]): number | undefined {
  return radixes.find((radix) => firstMismatch(rows, radix) < 0);
}

/** @throws InputError, which names the line, if the offsets and the bytes disagree. */
export function joinRows(rows: readonly Row[], radixes: readonly number[]): Uint8Array {
  const radix = radixOf(rows, radixes);
  if (!radix) {
    const index = Math.max(...radixes.map((each) => firstMismatch(rows, each)));
    const { offset, bytes, repeats } = rows[index];
    throw new InputError(
      repeats
        ? 'The offsets of this dump do not say how many lines its "*" stands for.'
        : `The line at offset ${offset} holds ${bytes.length} bytes, which does not lead to the next offset, ${rows[index + 1].offset}. Part of this dump is missing or was changed.`,
    );
  }
  const lengths = [...stepsIn(rows, radix), rows.at(-1)!.bytes.length];
  const total = lengths.reduce((sum, length) => sum + length);
  checkSize(total, 'This dump');
  const whole = new Uint8Array(total);
  let at = 0;
  for (const [index, { bytes }] of rows.entries()) {
    for (let step = 0; step < lengths[index]; step++) whole[at++] = bytes[step % bytes.length];
  }
  return whole;
}

export const damagedAfter = ({ offset }: Pick<Row, 'offset'>): InputError =>
  new InputError(`This dump is damaged after offset ${offset}.`);
