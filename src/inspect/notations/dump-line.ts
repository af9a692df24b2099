/** `digits` are pairs of hex digits and nothing else. */
export function bytesOfHex(digits: string): Uint8Array {
  return Uint8Array.from({ length: digits.length / 2 }, (_, index) =>
    parseInt(digits.slice(index * 2, index * 2 + 2), 16),
  );
}

/** One line of a dump, whose offset is still text because its radix is not yet known. */
export interface DumpLine {
  readonly offset: string;
  readonly bytes: Uint8Array;
  /** The digits in its first group. */
  readonly groupWidth: number;
  /** True if it has a colon or a text column, which plain hex does not. */
  readonly isMarked: boolean;
  /** True if its text column shows that its groups are little-endian words, as in `xxd -e`. */
  readonly isSwapped: boolean;
}

const MAX_LINE_LENGTH = 2000;

/** A line of xxd, `hexdump -C` or their like, or undefined if it is not one. */
export function parseDumpLine(line: string, isSwapped = false): DumpLine | undefined {
  const match =
    line.length <= MAX_LINE_LENGTH &&
    /^(?:0x)?([\da-f]{4,16}|[\da-f]{1,3}(?=:))(:?)(\s.*|)$/i.exec(line);
  if (!match) return undefined;
  const [, offset, colon, rest] = match;
  const fenced = colon ? null : /\s(?:\|.*\||>.*<)$/.exec(rest);
  const columns = fenced ? undefined : splitAtTextColumn(rest, colon !== '');
  const data = columns?.data ?? rest.slice(0, fenced?.index);
  const groups = data.split(/[\s-]+/).filter(Boolean);
  const groupWidth = groups[0]?.length ?? 0;
  const isMarked = Boolean(colon || fenced || columns?.isSpelt);

  if (!groups.every((group) => /^(?:[\da-f]{2})+$/i.test(group))) return undefined;
  const bytes = bytesOf(groups, isSwapped);
  return { offset, bytes, groupWidth, isMarked, isSwapped: columns?.isSwapped ?? false };
}

/**
 * Finds a text column that has no fence, and may itself look like hex. It is the rest of the line
 * that spells the bytes before it. In an edited dump nothing does, and a wide gap decides.
 */
function splitAtTextColumn(
  rest: string,
  hasColon: boolean,
): { data: string; isSpelt: boolean; isSwapped: boolean } | undefined {
  const groups: string[] = [];
  let firstWideGap: number | undefined;
  for (const { 0: found, 1: group, 2: gap, index } of rest.matchAll(/\s*([\da-f]+)([\s-]+)/giy)) {
    groups.push(group);
    const end = index + found.length;
    // A dump pasted from a web page has lost its wide gaps.
    if (gap.length < 2 && !(hasColon && groups[0].length > 2)) continue;
    const orders = [false, true].filter((swaps) => spells(rest.slice(end), bytesOf(groups, swaps)));
    // Where both orders spell it, they may still differ in where its spaces are.
    const isExact = (swaps: boolean): boolean =>
      rest.endsWith(`  ${columnFor(bytesOf(groups, swaps))}`.trimEnd());
    if (orders.length > 0)
      return {
        data: rest.slice(0, end),
        isSpelt: true,
        isSwapped: orders.find(isExact) ?? orders[0],
      };
    const isMiddleGap = groups.length === 8 && group.length === 2 && gap.length === 2;
    if (gap.length >= 2 && !isMiddleGap) firstWideGap ??= end;
  }
  const isAllHex = /^[\da-f\s]*$/i.test(rest);
  if (firstWideGap === undefined || (isAllHex && !hasColon)) return undefined;
  return { data: rest.slice(0, firstWideGap), isSpelt: false, isSwapped: false };
}

function columnFor(bytes: Uint8Array): string {
  const isShown = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
  return Array.from(bytes, (byte) => (isShown(byte) ? String.fromCharCode(byte) : '.')).join('');
}

export function spells(column: string, bytes: Uint8Array): boolean {
  return columnFor(bytes).replaceAll(' ', '') === column.replaceAll(' ', '');
}

function bytesOf(groups: readonly string[], isSwapped: boolean): Uint8Array {
  const inOrder = isSwapped
    ? groups.map((group) => group.match(/..?/g)!.reverse().join(''))
    : groups;
  return bytesOfHex(inOrder.join(''));
}
