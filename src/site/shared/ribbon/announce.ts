import { causeLabels, formatCodePoint, hex, type TextView } from '../../../text/index.ts';
import { counted } from '../components/counts.ts';
import { labelOf } from './glyphs.ts';
import type { Selection } from './selection.ts';

const MAX_SPOKEN_BYTES = 32;

/** A selection in words, for a screen reader. */
export function announce(text: TextView, { start, end, lane }: Selection): string {
  if (end - start > MAX_SPOKEN_BYTES) return `${counted(end - start, 'byte')} from ${start}`;
  const parts =
    lane === 'byte' ? [...text.bytes.subarray(start, end)].map((byte) => hex(byte)) : [];
  for (const { offset, codePoint, cause } of text.sequences({ from: start })) {
    if (offset >= end) break;
    const character = labelOf(codePoint) ?? String.fromCodePoint(codePoint);
    parts.push(cause ? causeLabels[cause] : `${character} ${formatCodePoint(codePoint)}`);
  }
  return `${parts.join(', ')}, at byte ${start}`;
}
