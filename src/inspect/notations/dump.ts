import { InputError } from '../input-error.ts';
import { bytesOfHex, parseDumpLine, spells, type DumpLine } from './dump-line.ts';
import { parseOd, type Dump, type Line } from './od.ts';
import { joinRows, radixOf, type Row } from './offsets.ts';
import { typedLine } from './surroundings.ts';

/** Only od counts in octal. Were these taken to, a dump could lose every other line unnoticed. */
const radixes = [16, 10];
/** A paste that is indented as code has lost the indent of its first line if it was trimmed. */
const MAX_INDENT = 4;
const MAX_HEADING_LINES = 4;
/** So many lines are asked whether their words are little-endian. */
const MAX_LINES_ASKED = 64;

/**
 * The bytes of a dump with offsets, or undefined if `source` is not one.
 *
 * @throws InputError if it is one, but its offsets and its bytes disagree.
 */
export function parseDump(source: string): Dump | undefined {
  const lines = linesOf(source);
  if (lines.length === 0) return undefined;
  return (
    parseGdb(lines) ??
    parseFormatHex(lines) ??
    parseBits(lines) ??
    parseOd(lines) ??
    parseHexLines(lines)
  );
}

function linesOf(source: string): Line[] {
  // A page that shows a dump keeps its columns with no-break spaces.
  const texts = source
    .replaceAll('\xa0', ' ')
    .split(/[\r\n]+/)
    .filter((text) => text.trim() !== '');
  const isTyped = (text = ''): boolean => typedLine.test(text.trimStart());
  while (isTyped(texts[0])) texts.shift();
  if (isTyped(texts.at(-1))) texts.pop();
  // Nothing of a dump comes before its first offset, so that is a heading, such as tcpdump's.
  const first = texts.slice(0, MAX_HEADING_LINES + 1).findIndex((text) => /^\s*0x0+: /.test(text));
  if (!/^\s*0x/.test(texts[0])) texts.splice(0, first);
  const indentOf = (text = ''): number => text.search(/\S/);
  const indent = Math.max(
    indentOf(texts[0]),
    Math.min(indentOf(texts[1]), indentOf(texts.at(-1)), MAX_INDENT),
  );
  return texts.flatMap((text, index) => {
    if (text.trim() === '*' && index > 0) return [];
    const repeats = texts[index + 1]?.trim() === '*';
    return [{ text: text.slice(Math.min(indent, indentOf(text))), repeats }];
  });
}

const gdbLine =
  /^\s*0x([\da-f]+)(?: <.{0,200}?>)?:(\s+0x.*|\t.*|.* '.*|.*\s(?:-\d+|\d{3})(?!\S).*)$/;

/** gdb's `x`, in hex of any size, or as bytes in any radix or as characters. */
function parseGdb(lines: readonly Line[]): Dump | undefined {
  const rows: Row[] = [];
  let note: string | undefined;
  for (const { text } of lines) {
    const [, offset, rest] = gdbLine.exec(text) ?? [];
    const cells = rest?.replace(/ '(?:\\.[^']*|.)'/g, '').match(/\S+/g) ?? [];
    const bytes = cells.flatMap((cell) => {
      if (/^0x(?:[\da-f]{2})+$/.test(cell)) {
        if (cell.length > 4) note = 'Its words were read as little-endian.';
        return [...bytesOfHex(cell.slice(2))].reverse();
      }
      if (lines.length === 1 && !rest.includes("'")) note = 'Its numbers were taken to be bytes.';
      const radix = /^[01]{8}$/.test(cell) ? 2 : cell[0] === '0' ? 8 : 10;
      return /^-?\d+$/.test(cell) ? parseInt(cell, radix) : NaN;
    });
    const isRead = bytes.length > 0 && bytes.every((byte) => byte >= -128 && byte <= 255);
    if (!isRead && rows.length > 0) throw damagedAfter(rows.at(-1)!);
    if (!isRead) return undefined;
    rows.push({ offset, bytes: Uint8Array.from(bytes), repeats: false, padding: 0 });
  }
  return { bytes: joinRows(rows, [16]), tool: 'gdb output', ...(note && { note }) };
}

/** PowerShell's, whose text column follows a full line after a single space. */
function parseFormatHex(lines: readonly Line[]): Dump | undefined {
  const heading =
    /^\s*(?:(?:Label|Path):.*|Offset\s+Bytes\s+Ascii|00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F|[- ]+)\s*$/;
  const body = lines.filter(({ text }) => !heading.test(text));
  const rows: Row[] = [];
  for (const { text, repeats } of body) {
    const [, offset, pairs] =
      /^\s*([\dA-F]{16}|[\dA-F]{8} {2})((?: [\dA-F]{2}(?!\S)){1,16})/.exec(text) ?? [];
    if (!pairs && rows.length > 0) throw damagedAfter(rows.at(-1)!);
    if (!pairs) return undefined;
    rows.push({
      offset: offset.trim(),
      bytes: bytesOfHex(pairs.replaceAll(' ', '')),
      repeats,
      padding: 0,
    });
  }
  return rows.length > 0 ? { bytes: joinRows(rows, [16]), tool: 'Format-Hex output' } : undefined;
}

/** `xxd -b`. Hex can be all ones and zeros too, but then its text column is four times as long. */
function parseBits(lines: readonly Line[]): Dump | undefined {
  const rows: Row[] = [];
  for (const { text, repeats } of lines) {
    const [, offset, groups, column] =
      /^\s*([\da-f]{4,16}):((?: (?:[01]{8})+(?!\S))+)(.*)$/i.exec(text) ?? [];
    if (!groups && rows.length > 0) throw damagedAfter(rows.at(-1)!);
    if (!groups) return undefined;
    const bytes = Uint8Array.from(groups.match(/[01]{8}/g)!, (bits) => parseInt(bits, 2));
    const isHex =
      column.trim() !== '' && !spells(column, bytes) && /^[ .]*$|[\da-f]{8}/i.test(column);
    if (rows.length === 0 && isHex) return undefined;
    rows.push({ offset, bytes, repeats, padding: 0 });
  }
  return { bytes: joinRows(rows, radixes), tool: 'xxd output' };
}

function parseHexLines(lines: readonly Line[]): Dump | undefined {
  // A line of dots reads the same either way round, so one line that tells decides for all.
  const isSwapped = lines
    .slice(0, MAX_LINES_ASKED)
    .some(({ text }) => parseDumpLine(text.trim())?.isSwapped);
  const rows: (Row & DumpLine)[] = [];
  for (const { text, repeats } of lines) {
    const parsed = parseDumpLine(text.trim(), isSwapped);
    if (parsed) rows.push({ ...parsed, repeats, padding: 0 });
    else if (rows[0]?.isMarked && rows[0].offset.length > 3) throw damagedAfter(rows.at(-1)!);
    else return undefined;
  }
  if (!looksLikeDump(rows)) return undefined;
  const [{ text: first }] = lines;
  return {
    bytes: joinRows(rows, radixes),
    tool: /^\s*\w{7,8}:/.test(first)
      ? 'xxd output'
      : /^\s*\w+:/.test(first)
        ? 'a hex dump'
        : 'hexdump output',
  };
}

/** Plain hex can also start with a long group, as `F09F94A5 20` and `00000041 00000042` do. */
function looksLikeDump(rows: readonly (Row & DumpLine)[]): boolean {
  const [{ offset, groupWidth, isMarked }] = rows;
  if (groupWidth === 0) return false;
  if (isMarked) return true;
  if (rows.length > 1 && radixOf(rows, radixes)) return groupWidth !== offset.length;
  return /^00[\da-f]{3,}0$/i.test(offset) && groupWidth < offset.length;
}

function damagedAfter({ offset }: Row): InputError {
  return new InputError(`This dump is damaged after offset ${offset}.`);
}
