import { latin1 } from '../../text/index.ts';
import { bytesOfHex, parseHex } from './escapes.ts';
import { LITTLE_ENDIAN, readOd } from './od.ts';
import { damagedAfter, joinRows, radixOf, type Line, type Row } from './offsets.ts';
import { fitsByte, typedLine, type Paste, type PasteReader } from './paste.ts';

/** Only od counts in octal. If others might, a dump could lose every other line unnoticed. */
const radixes = [16, 10];
/** A paste that is indented as code has lost the indent of its first line if it was trimmed. */
const MAX_INDENT = 4;
const MAX_HEADING_LINES = 4;
const MAX_LINE_LENGTH = 2000;
/** So many lines are asked whether their words are little-endian. */
const MAX_LINES_ASKED = 64;

/** A log's line can start with a number too, so in plain text it takes a long offset, or hex after a short one. */
const startsLikeDump =
  /^[ \t\xa0]{0,16}(?:(?:0x)?(?:[\da-f]{6,16}:?|0000)\s+\S|0x[\da-f]+[: ]|[\da-f]{1,5}:(?: +(?:[\da-f]{2})+\b){2})/im;

/** A dump with offsets. It is refused if they and its bytes disagree. */
export const readDump: PasteReader = (source, isBytes) => {
  const lines = isBytes || startsLikeDump.test(source) ? linesOf(source) : [];
  if (lines.length === 0) return undefined;
  return (
    readGdb(lines) ?? readFormatHex(lines) ?? readBits(lines) ?? readOd(lines) ?? readXxd(lines)
  );
};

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

/** The rows of a dump, or undefined if `read` can't take its first line. */
function rowsOf(
  lines: readonly Line[],
  read: (text: string) => Pick<Row, 'offset' | 'bytes'> | undefined,
): Row[] | undefined {
  const rows: Row[] = [];
  for (const line of lines) {
    const row = read(line.text);
    if (!row && rows.length > 0) throw damagedAfter(rows.at(-1)!);
    if (!row) break;
    rows.push({ ...line, ...row });
  }
  return rows.length > 0 ? rows : undefined;
}

const gdbLine =
  /^\s*0x([\da-f]+)(?: <.{0,200}?>)?:(\s+0x.*|\t.*|.* '.*|.*\s(?:-\d+|\d{3})(?!\S).*)$/;

/** gdb's `x`, in hex of any size, or as bytes in any radix or as characters. */
function readGdb(lines: readonly Line[]): Paste | undefined {
  let note: string | undefined;
  const rows = rowsOf(lines, (text) => {
    const [, offset, rest] = gdbLine.exec(text) ?? [];
    const cells = rest?.replace(/ '(?:\\.[^']*|.)'/g, '').match(/\S+/g) ?? [];
    const bytes = cells.flatMap((cell) => {
      if (/^0x(?:[\da-f]{2})+$/.test(cell)) {
        if (cell.length > 4) note = LITTLE_ENDIAN;
        return [...bytesOfHex(cell.slice(2))].reverse();
      }
      if (lines.length === 1 && !rest.includes("'")) note = 'Its numbers were taken to be bytes.';
      const radix = /^[01]{8}$/.test(cell) ? 2 : cell[0] === '0' ? 8 : 10;
      return /^-?\d+$/.test(cell) ? parseInt(cell, radix) : NaN;
    });
    const isRead = bytes.length > 0 && bytes.every(fitsByte);
    return isRead ? { offset, bytes: Uint8Array.from(bytes) } : undefined;
  });
  return rows && { bytes: joinRows(rows, [16]), notation: 'gdb output', ...(note && { note }) };
}

/** PowerShell's, whose text column follows a full line after a single space. */
function readFormatHex(lines: readonly Line[]): Paste | undefined {
  const heading =
    /^\s*(?:(?:Label|Path):.*|Offset\s+Bytes\s+Ascii|00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F|[- ]+)\s*$/;
  const body = lines.filter(({ text }) => !heading.test(text));
  const rows = rowsOf(body, (text) => {
    const [, offset, pairs] =
      /^\s*([\dA-F]{16}|[\dA-F]{8} {2})((?: [\dA-F]{2}(?!\S)){1,16})/.exec(text) ?? [];
    return pairs ? { offset: offset.trim(), bytes: parseHex(pairs) } : undefined;
  });
  return rows && { bytes: joinRows(rows, [16]), notation: 'Format-Hex output' };
}

/** `xxd -b`. Hex can be all ones and zeros too, but then its text column is four times as long. */
function readBits(lines: readonly Line[]): Paste | undefined {
  const rows = rowsOf(lines, (text) => {
    const [, offset, groups, column] =
      /^\s*([\da-f]{4,16}):((?: (?:[01]{8})+(?!\S))+)(.*)$/i.exec(text) ?? [];
    if (!groups) return undefined;
    const bytes = Uint8Array.from(groups.match(/[01]{8}/g)!, (bits) => parseInt(bits, 2));
    const isHex =
      column.trim() !== '' && !spells(column, bytes) && /^[ .]*$|[\da-f]{8}/i.test(column);
    return isHex && text === lines[0].text ? undefined : { offset, bytes };
  });
  return rows && { bytes: joinRows(rows, radixes), notation: 'xxd output' };
}

/** xxd, `hexdump -C` and their like. */
function readXxd(lines: readonly Line[]): Paste | undefined {
  // A line of dots reads the same either way round, so one line that tells decides for all.
  const isSwapped = lines.slice(0, MAX_LINES_ASKED).some(({ text }) => splitLine(text)?.isSwapped);
  const first = splitLine(lines[0].text);
  if (!first?.groups.length) return undefined;
  const { offset, groups, isMarked } = first;
  // Only where it is surely a dump is a line that can't be read called damage.
  const isSure = isMarked && offset.length > 3;
  if (!isSure && !lines.every(({ text }) => splitLine(text))) return undefined;
  const rows = rowsOf(lines, (text) => {
    const line = splitLine(text);
    return line && { offset: line.offset, bytes: bytesOfGroups(line.groups, isSwapped) };
  })!;
  // Plain hex can also start with a long group, as `F09F94A5 20` and `00000041 00000042` do.
  const hasOffsets =
    rows.length > 1 && radixOf(rows, radixes)
      ? groups[0].length !== offset.length
      : /^00[\da-f]{3,}0$/i.test(offset) && groups[0].length < offset.length;
  if (!isMarked && !hasOffsets) return undefined;
  const label = /^\s*(\w+):/.exec(lines[0].text)?.[1];
  const notation = !label ? 'hexdump output' : /^.{7,8}$/.test(label) ? 'xxd output' : 'a hex dump';
  return { bytes: joinRows(rows, radixes), notation };
}

interface HexLine {
  readonly offset: string;
  readonly groups: readonly string[];
  /** True if it has a colon or a text column, which plain hex does not. */
  readonly isMarked: boolean;
  /** True if its text column shows that its groups are little-endian words, as in `xxd -e`. */
  readonly isSwapped?: boolean;
}

function splitLine(text: string): HexLine | undefined {
  const line = text.length <= MAX_LINE_LENGTH ? text.trim() : '';
  const [, offset, colon, rest] =
    /^(?:0x)?([\da-f]{4,16}|[\da-f]{1,3}(?=:))(:?)(\s.*|)$/i.exec(line) ?? [];
  if (!offset) return undefined;
  const fence = colon ? null : /\s(?:\|.*\||>.*<)$/.exec(rest);
  const { end, isSwapped } = fence ? { end: fence.index } : findTextColumn(rest, colon !== '');
  const groups = rest.slice(0, end).match(/[^\s-]+/g) ?? [];
  if (!groups.every((group) => /^(?:[\da-f]{2})+$/i.test(group))) return undefined;
  return {
    offset,
    groups,
    isMarked: Boolean(colon || fence) || isSwapped !== undefined,
    isSwapped,
  };
}

/**
 * Finds a text column that has no fence, and may itself look like hex. It is the rest of the line
 * that spells the bytes before it, in one order or the other. In an edited dump nothing does, and a
 * wide gap decides.
 */
function findTextColumn(rest: string, hasColon: boolean): { end?: number; isSwapped?: boolean } {
  const groups: string[] = [];
  let firstWideGap: number | undefined;
  for (const { 0: found, 1: group, 2: gap, index } of rest.matchAll(/\s*([\da-f]+)([\s-]+)/giy)) {
    groups.push(group);
    const end = index + found.length;
    // A dump pasted from a web page has lost its wide gaps.
    if (gap.length < 2 && !(hasColon && groups[0].length > 2)) continue;
    const orders = [false, true].filter((swaps) =>
      spells(rest.slice(end), bytesOfGroups(groups, swaps)),
    );
    // Where both orders spell it, they may still differ in where its spaces are.
    const isExact = (swaps: boolean): boolean =>
      rest.endsWith(`  ${columnFor(bytesOfGroups(groups, swaps))}`.trimEnd());
    if (orders.length > 0) return { end, isSwapped: orders.find(isExact) ?? orders[0] };
    const isMiddleGap = groups.length === 8 && group.length === 2 && gap.length === 2;
    if (gap.length >= 2 && !isMiddleGap) firstWideGap ??= end;
  }
  return hasColon || /[^\da-f\s]/i.test(rest) ? { end: firstWideGap } : {};
}

const columnFor = (bytes: Uint8Array): string => `${latin1.view(bytes)}`.replace(/[^ -~]/g, '.');

const spells = (column: string, bytes: Uint8Array): boolean =>
  columnFor(bytes).replaceAll(' ', '') === column.replaceAll(' ', '');

function bytesOfGroups(groups: readonly string[], isSwapped: boolean): Uint8Array {
  const swapped = (group: string): string => group.match(/..?/g)!.reverse().join('');
  return bytesOfHex((isSwapped ? groups.map(swapped) : groups).join(''));
}
