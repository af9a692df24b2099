import { concatBytes } from '../../text/helpers.ts';
import { utf8 } from '../../text/index.ts';
import { InputError } from '../input-error.ts';
import { parseEscapes } from './escapes.ts';
import { damagedAfter, joinRows, radixOf, stepsIn, type Line, type Row } from './offsets.ts';
import { oddByteCount, type Paste, type PasteReader } from './paste.ts';

// od, and hexdump without -C. Nothing in their output names its format, so each is tried, and the
// one that fits the widths of the cells and the offsets is taken.

const notation = 'od or hexdump output';
export const LITTLE_ENDIAN = 'Its words were read as little-endian.';
const LINE_BYTES = 16;

interface Format {
  /** The bytes in a cell. Words are little-endian, as on nearly every machine. */
  readonly size: number;
  fits(cells: string): boolean;
  read(cells: string): number[] | undefined;
}

/** `pitches` are the columns that a cell takes: in od, and where that differs in hexdump. */
function numbers(
  size: number,
  prefix: '0o' | '' | '0x',
  cell: RegExp,
  ...pitches: number[]
): Format {
  const bits = BigInt(8 * size);
  return {
    size,
    fits(cells) {
      const ends = Array.from(cells.matchAll(/\S+/g), ({ 0: text, index }) => index + text.length);
      return pitches.some((pitch) => ends.every((end, index) => end === pitch * (index + 1)));
    },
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

function readCharacter(cell: string): number[] | undefined {
  if (/^[0-3][0-7]{2}$/.test(cell)) {
    // What can be printed is never shown as a number.
    const byte = parseInt(cell, 8);
    return byte >= 0x20 && byte < 0x7f ? undefined : [byte];
  }
  if (/^\\[0abtnvfr\\]$/.test(cell)) return [...parseEscapes(cell)];
  return /^\P{Cs}?$/u.test(cell) ? [...utf8.from(cell || ' ').bytes] : undefined;
}

/** `-c`. A space shows as an empty cell, so cells are told by their columns where those survive. */
const characters: Format = {
  size: 1,
  fits: (cells) => alignedCharacters.test(cells),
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
const decimalBytes = numbers(1, '', decimal, 4, 5);

/** The likelier of two that look alike comes first. */
const formats: readonly Format[] = [
  numbers(1, '0x', hexDigits(2), 3),
  numbers(2, '0x', hexDigits(4), 5, 8),
  numbers(1, '0o', /^[0-7]{3}$/, 4),
  numbers(2, '0o', /^[0-7]{6}$/, 7, 8),
  characters,
  numbers(4, '0x', hexDigits(8), 9),
  numbers(8, '0x', hexDigits(16), 17),
  numbers(4, '0o', /^[0-7]{11}$/, 12),
  decimalBytes,
  numbers(2, '', /^-?\d+$/, 6, 7, 8),
  numbers(4, '', decimal, 11, 12),
];

const namedCharacter = / (?:nul|soh|stx|etx|bel|bs|ht|nl|cr|esc|sp|del)(?= |$)/;

/** The bytes of a dump whose offsets have six or seven digits, or undefined if it is not one. */
export function readOd(allLines: readonly Line[]): Paste | undefined {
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
    return { offset: digits, text: text.slice(digits.length).replace(/ {2}>.*<$/, ''), repeats };
  });
  const startsAtZero = /^0+$/.test(split[0].offset);
  const damaged = split.findIndex((line) => line.offset === '');
  // hexdump counts in hex, and fills its last line of numbers with spaces, as od does not.
  const [beforeEnd = '', end = ''] = lines.slice(-2).map(({ text }) => text);
  const isHexdump = /^\w+(?: +[\da-f]{4,6})+ {2,}$/.test(beforeEnd) && /^\w+$/.test(end);
  const radixes = isHexdump ? [16] : width === 7 ? [8, 16, 10] : [16, 8, 10];

  const readings = readingsOf(damaged < 0 ? split : split.slice(0, damaged));
  if (readings.length === 0) {
    if (!startsAtZero || !split.some(({ text }) => namedCharacter.test(text))) return undefined;
    throw new InputError(
      'od -a drops the top bit of each byte, so the bytes cannot be known. Use od -c.',
    );
  }
  if (damaged > 0 && startsAtZero) throw damagedAfter(split[damaged - 1]);
  if (damaged > 0) return undefined;

  // With several formats, the cells are widened to line up.
  const inColumns = readings.filter(({ fits }) => fits || lines.length < allLines.length);
  const fitting = inColumns.length > 0 ? inColumns : readings.slice(0, 1);
  const sound = fitting.filter(({ rows }) => radixOf(rows, radixes));
  if (!startsAtZero && (sound.length === 0 || lines.length === 1)) return undefined;
  if (sound.length === 0) {
    const trimmed = fitting.find(({ format }) => format === characters);
    const padded = trimmed && withTrimmedSpaces(trimmed.rows, radixes);
    return padded ?? { bytes: joinRows(fitting[0].rows, radixes), notation };
  }
  const alike =
    sound[0].format.size > 1 ? [sound[0]] : sound.filter(({ format }) => format.size === 1);
  return likeliest(alike, (rows) => joinRows(rows, radixes));
}

interface Reading {
  readonly format: Format;
  readonly rows: readonly Row[];
  /** Whether each cell ends in the column where the format would end it. */
  readonly fits: boolean;
}

/** The lines in each format that can read all their cells. */
function readingsOf(lines: readonly Omit<Row, 'bytes'>[]): Reading[] {
  return formats.flatMap((format) => {
    const rows: Row[] = [];
    for (const line of lines) {
      const bytes = format.read(line.text);
      if (!bytes) return [];
      // hexdump fills its last line with empty cells.
      const blanks = bytes.length - 1 - bytes.findLastIndex((byte) => byte !== 0x20);
      const padding = format === characters ? blanks : format.size - 1;
      rows.push({ ...line, bytes: Uint8Array.from(bytes), padding });
    }
    const fits = lines.every(({ text }) => format.fits(text));
    return rows[0]?.bytes.length ? { format, rows, fits } : [];
  });
}

/** The reading that is most like text, as `104 101` is octal or decimal, with a note if that took a guess. */
function likeliest(
  readings: readonly Reading[],
  bytesOf: (rows: readonly Row[]) => Uint8Array,
  ofWords = '',
): Paste {
  const [{ format, bytes, oddBytes }, ...others] = readings
    .map(({ format, rows }) => ({ format, bytes: bytesOf(rows) }))
    .map((reading) => ({ ...reading, oddBytes: oddByteCount(reading.bytes) }))
    .sort((a, b) => a.oddBytes - b.oddBytes);
  if (format.size > 1) return { bytes, notation, note: LITTLE_ENDIAN + ofWords };
  const rivals = others.filter((other) => other.oddBytes === oddBytes);
  const isTossUp = rivals.some((other) => other.format === decimalBytes);
  const note = 'Its numbers could also be decimal. Use od -tx1 to be sure.';
  return { bytes, notation, ...(isTossUp && { note }) };
}

/** Editors and web pages trim the empty cells from the end of a line. The offsets say how many. */
function withTrimmedSpaces(rows: readonly Row[], radixes: readonly number[]): Paste | undefined {
  for (const radix of radixes) {
    const steps = stepsIn(rows, radix);
    const fullLines = steps.slice(0, -1).filter((_, index) => !rows[index].repeats);
    const width = Math.min(LINE_BYTES, ...fullLines.slice(0, 1));
    const padded = rows.map((row, index) => {
      const length = row.repeats ? width : steps[index];
      if (!(length > row.bytes.length && length <= width)) return row;
      return { ...row, bytes: Uint8Array.from({ length }, (_, at) => row.bytes[at] ?? 0x20) };
    });
    if (!radixOf(padded, [radix])) continue;
    const note = 'Some lines were shorter than their offsets say, and were taken to end in spaces.';
    return { bytes: joinRows(padded, [radix]), notation, note };
  }
  return undefined;
}

/** Markdown's indent for code, which is also how `-c` shows a space. */
const INDENT = '    ';

/** `od -An`, which has only its columns to be known by. */
export const readBareOd: PasteReader = (source) => {
  const lines = source.split(/\r?\n/).filter(Boolean);
  if (!lines[0]?.startsWith(' ') || source.trim().split(/\s+/).length < 2) return undefined;
  const readingsAfter = (indent: string): Reading[] => {
    const texts = lines.map((line) => line.slice(indent.length)).filter((text) => text !== '*');
    const rows = texts.map((text) => ({ text, offset: '', repeats: false }));
    return readingsOf(rows).filter(({ fits }) => fits);
  };
  const asPasted = readingsAfter('');
  const mayBeIndented = lines.every((line) => line.startsWith(INDENT));
  const hasCellTooMany = lines[0].length === INDENT.length * (LINE_BYTES + 1);
  const isIndented = mayBeIndented && (asPasted.length === 0 || hasCellTooMany);
  const readings = isIndented ? readingsAfter(INDENT) : asPasted;
  if (readings.length === 0) return undefined;
  if (readings[0].rows.length < lines.length)
    throw new InputError('With no offsets, nothing says how many lines "*" stands for. Use od -v.');
  const bytesOf = (rows: readonly Row[]): Uint8Array => concatBytes(rows.map(({ bytes }) => bytes));
  const paste = likeliest(readings, bytesOf, ' With no offsets, the last may be padded with 00.');
  const mayStartWithSpace = mayBeIndented && !isIndented && readings[0].format === characters;
  const note = 'It starts with a space, unless the paste was indented.';
  return mayStartWithSpace ? { note, ...paste } : paste;
};
