import { utf8 } from '../../text/index.ts';
import { InputError } from '../input-error.ts';
import { joinRows, radixOf, stepsIn, type Row } from './offsets.ts';

// od, and hexdump without -C. Nothing in their output names its format, so each is tried, and the
// one that fits the widths of the cells and the offsets is taken.

const tool = 'od or hexdump output';

/** What a dump held, and anything that had to be assumed. */
export interface Dump {
  readonly bytes: Uint8Array;
  readonly tool: string;
  readonly note?: string;
}

/** A line of a dump without its `*`. */
export interface Line {
  readonly text: string;
  readonly repeats: boolean;
}

interface Format {
  /** The bytes in a cell. Words are little-endian, as on nearly every machine. */
  readonly size: number;
  /** The columns that a cell takes: in od, and where that differs in hexdump. */
  readonly pitches: readonly number[];
  read(cells: string): number[] | undefined;
}

function numbers(size: number, radix: 8 | 10 | 16, cell: RegExp, ...pitches: number[]): Format {
  const prefix = { 8: '0o', 10: '', 16: '0x' }[radix];
  const bits = BigInt(8 * size);
  return {
    size,
    pitches,
    read(cells) {
      const bytes = [];
      for (const text of cells.split(/\s+/).filter(Boolean)) {
        if (!cell.test(text)) return undefined;
        const value = BigInt(prefix + text);
        if (value >= 1n << bits || value < -(1n << (bits - 1n))) return undefined;
        for (let shift = 0n; shift < bits; shift += 8n)
          bytes.push(Number((value >> shift) & 0xffn));
      }
      return bytes;
    },
  };
}

const alignedCharacters = /^(?: {3}[ -~]| {2}\\\S| \d{3})*$/;
const escapes: Record<string, number> = {
  0: 0,
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  '\\': 92,
};

function readCharacter(cell: string): number[] | undefined {
  if (cell === '') return [0x20];
  if (/^[0-3][0-7]{2}$/.test(cell)) {
    // What can be printed is never shown as a number.
    const byte = parseInt(cell, 8);
    return byte >= 0x20 && byte < 0x7f ? undefined : [byte];
  }
  if (cell.length === 2 && cell[0] === '\\' && cell[1] in escapes) return [escapes[cell[1]]];
  return /^\P{Cs}$/u.test(cell) ? [...utf8.from(cell).bytes] : undefined;
}

/** `-c`. A space shows as an empty cell, so cells are told by their columns where those survive. */
const characters: Format = {
  size: 1,
  pitches: [],
  read(cells) {
    // BSD's od shows a whole character, and then `**` for each of its other bytes.
    const texts = alignedCharacters.test(cells)
      ? (cells.match(/.{4}/g) ?? [])
      : cells.split(/\s+/).filter((cell) => cell && cell !== '**');
    const bytes = texts.map((cell) => readCharacter(cell.trim()));
    return bytes.includes(undefined) ? undefined : bytes.flatMap((some) => some!);
  },
};

const hexDigits = (count: number): RegExp => new RegExp(`^[\\da-f]{${count}}$`, 'i');
const decimal = /^-?(?:0|[1-9]\d*)$/;
const decimalBytes = numbers(1, 10, decimal, 4, 5);

/** The likelier of two that look alike comes first. */
const formats: readonly Format[] = [
  numbers(1, 16, hexDigits(2), 3),
  numbers(2, 16, hexDigits(4), 5, 8),
  numbers(1, 8, /^[0-7]{3}$/, 4),
  numbers(2, 8, /^[0-7]{6}$/, 7, 8),
  characters,
  numbers(4, 16, hexDigits(8), 9),
  numbers(8, 16, hexDigits(16), 17),
  numbers(4, 8, /^[0-7]{11}$/, 12),
  decimalBytes,
  numbers(2, 10, /^-?\d+$/, 6, 7, 8),
  numbers(4, 10, decimal, 11, 12),
];

/** Whether each cell ends in the column where the format would end it. */
function fitsColumns(format: Format, cells: string): boolean {
  if (format === characters) return alignedCharacters.test(cells);
  const ends = Array.from(cells.matchAll(/\S+/g), ({ 0: cell, index }) => index + cell.length);
  return format.pitches.some((pitch) => ends.every((end, index) => end === pitch * (index + 1)));
}

/** `104 101` is octal or decimal, and `1   2` characters or numbers. Text is the likelier. */
export function oddByteCount(bytes: Uint8Array): number {
  return `${utf8.lossy(bytes)}`.replace(/[^\p{Cc}\ufffd]|[\t\n\r]/gu, '').length;
}

const namedCharacter = / (?:nul|soh|stx|etx|bel|bs|ht|nl|cr|esc|sp|del)(?= |$)/;

/** The bytes of a dump whose offsets have six or seven digits, or undefined if it is not one. */
export function parseOd(allLines: readonly Line[]): Dump | undefined {
  const width = /^[\da-f]{6,7}(?= )/i.exec(allLines[0]?.text ?? '')?.[0].length;
  if (!width) return undefined;
  // With several formats, each after the first has a line of its own, with no offset.
  const lines: Line[] = [];
  for (const line of allLines) {
    if (!line.text.startsWith(' '.repeat(width))) lines.push(line);
    else if (line.repeats) lines.push({ ...lines.pop()!, repeats: true });
  }
  const offset = new RegExp(`^[\\da-f]{${width},}(?= |$)`, 'i');
  const split = lines.map(({ text, repeats }) => {
    const [digits = ''] = offset.exec(text) ?? [];
    return { offset: digits, cells: text.slice(digits.length).replace(/ {2}>.*<$/, ''), repeats };
  });
  const startsAtZero = /^0+$/.test(split[0].offset);
  const damaged = split.findIndex((line) => line.offset === '');
  // hexdump counts in hex, and fills its last line of numbers with spaces, as od does not.
  const [beforeEnd = '', end = ''] = lines.slice(-2).map(({ text }) => text);
  const isHexdump = /^\w+(?: +[\da-f]{4,6})+ {2,}$/.test(beforeEnd) && /^\w+$/.test(end);
  const radixes = isHexdump ? [16] : width === 7 ? [8, 16, 10] : [16, 8, 10];

  const readings = formats.flatMap((format) => {
    const rows = rowsIn(format, damaged < 0 ? split : split.slice(0, damaged));
    if (!rows?.[0].bytes.length) return [];
    const fits = split.every(({ cells }) => fitsColumns(format, cells));
    return [{ format, rows, fits: fits || lines.length < allLines.length }];
  });
  if (
    readings.length === 0 &&
    startsAtZero &&
    split.some(({ cells }) => namedCharacter.test(cells))
  ) {
    throw new InputError(
      'od -a drops the top bit of each byte, so the bytes cannot be known. Use od -c.',
    );
  }
  if (readings.length === 0) return undefined;
  if (damaged > 0 && startsAtZero)
    throw new InputError(`This dump is damaged after offset ${split[damaged - 1].offset}.`);
  if (damaged > 0) return undefined;

  const fitting = readings.some(({ fits }) => fits)
    ? readings.filter(({ fits }) => fits)
    : readings.slice(0, 1);
  const sound = fitting.filter(({ rows }) => radixOf(rows, radixes));
  if (!startsAtZero && (sound.length === 0 || lines.length === 1)) return undefined;
  if (sound.length === 0) {
    const trimmed = fitting.find(({ format }) => format === characters);
    return (
      (trimmed && withTrimmedSpaces(trimmed.rows, radixes)) ?? {
        bytes: joinRows(fitting[0].rows, radixes),
        tool,
      }
    );
  }
  const alike = sound.filter(
    ({ format }) =>
      format.size === sound[0].format.size && (format.size === 1 || format === sound[0].format),
  );
  return likeliest(alike.map(({ format, rows }) => ({ format, bytes: joinRows(rows, radixes) })));
}

interface Reading {
  readonly format: Format;
  readonly bytes: Uint8Array;
}

/** The reading that is most like text, with a note if that took a guess. */
function likeliest(readings: readonly Reading[], ofWords = ''): Dump {
  const [best, ...others] = readings
    .map((reading) => ({ ...reading, oddBytes: oddByteCount(reading.bytes) }))
    .sort((a, b) => a.oddBytes - b.oddBytes);
  const { format, bytes } = best;
  if (format.size > 1)
    return { bytes, tool, note: `Its words were read as little-endian.${ofWords}` };
  const isTossUp = others.some(
    (other) => other.format === decimalBytes && other.oddBytes === best.oddBytes,
  );
  const note = 'Its numbers could also be decimal. Use od -tx1 to be sure.';
  return { bytes, tool, ...(isTossUp && { note }) };
}

function rowsIn(
  format: Format,
  lines: readonly { offset: string; cells: string; repeats: boolean }[],
): Row[] | undefined {
  const rows: Row[] = [];
  for (const { offset, cells, repeats } of lines) {
    const bytes = format.read(cells);
    if (!bytes) return undefined;
    // hexdump fills its last line with empty cells.
    const blanks = bytes.length - 1 - bytes.findLastIndex((byte) => byte !== 0x20);
    rows.push({
      offset,
      repeats,
      bytes: Uint8Array.from(bytes),
      padding: format === characters ? blanks : format.size - 1,
    });
  }
  return rows;
}

const LINE_BYTES = 16;

/** Editors and web pages trim the empty cells from the end of a line. The offsets say how many. */
function withTrimmedSpaces(rows: readonly Row[], radixes: readonly number[]): Dump | undefined {
  for (const radix of radixes) {
    const steps = stepsIn(rows, radix);
    const fullLines = steps.slice(0, -1).filter((_, index) => !rows[index].repeats);
    const width = Math.min(LINE_BYTES, ...fullLines.slice(0, 1));
    const padded = rows.map((row, index) => {
      const length = row.repeats ? width : steps[index];
      if (!(length > row.bytes.length && length <= width)) return row;
      const bytes = new Uint8Array(length).fill(0x20);
      bytes.set(row.bytes);
      return { ...row, bytes };
    });
    if (!radixOf(padded, [radix])) continue;
    const note = 'Some lines were shorter than their offsets say, and were taken to end in spaces.';
    return { bytes: joinRows(padded, [radix]), tool, note };
  }
  return undefined;
}

function bareReadings(lines: readonly string[]): Reading[] {
  return formats.flatMap((format) => {
    const rows = lines.map((cells) => (cells === '*' ? [] : format.read(cells)));
    const fits =
      !rows.includes(undefined) &&
      lines.every((cells) => cells === '*' || fitsColumns(format, cells));
    return fits ? [{ format, bytes: Uint8Array.from(rows.flatMap((row) => row!)) }] : [];
  });
}

/** Markdown's indent for code, which is also how `-c` shows a space. */
const INDENT = '    ';

/** `od -An`, which has only its columns to be known by. */
export function parseBareOd(source: string): Dump | undefined {
  const lines = source.split(/\r?\n/).filter(Boolean);
  if (!lines[0]?.startsWith(' ') || source.trim().split(/\s+/).length < 2) return undefined;
  const asPasted = bareReadings(lines);
  const mayBeIndented = lines.every((line) => line.startsWith(INDENT));
  const hasCellTooMany = lines[0].length === INDENT.length * (LINE_BYTES + 1);
  const isIndented = mayBeIndented && (asPasted.length === 0 || hasCellTooMany);
  const cells = isIndented ? lines.map((line) => line.slice(INDENT.length)) : lines;
  const readings = isIndented ? bareReadings(cells) : asPasted;
  if (readings.length === 0) return undefined;
  if (cells.includes('*'))
    throw new InputError('With no offsets, nothing says how many lines "*" stands for. Use od -v.');
  const dump = likeliest(readings, ' With no offsets, the last may be padded with 00.');
  const note = 'It starts with a space, unless the paste was indented.';
  return mayBeIndented && !isIndented && readings[0].format === characters
    ? { note, ...dump }
    : dump;
}
