import { hex } from '../../../text/helpers.ts';

/** Unicode's own abbreviations where it has them, in runs from a first code point. */
const abbreviationRuns: Record<number, string> = {
  0x00: 'NUL SOH STX ETX EOT ENQ ACK BEL BS TAB LF VT FF CR SO SI',
  0x10: 'DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP',
  0x7f: 'DEL PAD HOP BPH NBH IND NEL SSA ESA HTS HTJ VTS PLD PLU RI SS2 SS3',
  0x90: 'DCS PU1 PU2 STS CCH MW SPA EPA SOS SGC SCI CSI ST OSC PM APC NBSP',
  0xad: 'SHY',
  0x34f: 'CGJ',
  0x61c: 'ALM',
  0x180b: 'FVS1 FVS2 FVS3 MVS FVS4',
  0x2000: 'NQSP MQSP ENSP EMSP 3/MSP 4/MSP 6/MSP FSP PSP THSP HSP ZWSP ZWNJ ZWJ LRM RLM',
  0x2028: 'LSEP PSEP LRE RLE PDF LRO RLO NNBSP',
  0x205f: 'MMSP WJ',
  0x2066: 'LRI RLI FSI PDI',
  0x3000: 'IDSP',
  0xfeff: 'BOM',
  0xe007f: 'END',
};

const abbreviations = new Map(
  Object.entries(abbreviationRuns).flatMap(([first, run]) =>
    run.split(' ').map((name, index) => [Number(first) + index, name] as const),
  ),
);

/** A character class of all that draws nothing, or that acts on the text around it. */
const unseenClass = String.raw`[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{DI}\p{NChar}\u2800]`;
const unseen = new RegExp(`^${unseenClass}$`, 'u');
const allUnseen = new RegExp(`^${unseenClass}+$`, 'u');

/** What stands for a character that can't be seen, or undefined for one that can. */
export function labelOf(codePoint: number): string | undefined {
  if (!unseen.test(String.fromCodePoint(codePoint))) return undefined;
  if (codePoint >= 0xfe00 && codePoint <= 0xfe0f) return `VS${codePoint - 0xfe00 + 1}`;
  if (codePoint >= 0xe0100 && codePoint <= 0xe01ef) return `VS${codePoint - 0xe0100 + 17}`;
  if (codePoint > 0xe0020 && codePoint < 0xe007f) {
    return `‹${String.fromCharCode(codePoint - 0xe0000)}›`;
  }
  return abbreviations.get(codePoint) ?? hex(codePoint, 4);
}

/** Something safe to draw: characters, or the label of one that can't be seen. */
interface Glyph {
  readonly text: string;
  readonly isLabel: boolean;
}

/** Marks pile up without end, and far fewer than this already fill any cell. */
const MAX_DRAWN_CODE_POINTS = 16;

export function glyphOf(codePoints: readonly number[]): Glyph {
  const drawn = codePoints.slice(0, MAX_DRAWN_CODE_POINTS);
  const text = String.fromCodePoint(...drawn);
  if (allUnseen.test(text)) return { text: drawn.map(labelOf).join(' '), isLabel: true };
  return { text: /^\p{M}/u.test(text) ? `◌${text}` : text.toWellFormed(), isLabel: false };
}

/** An emoji sequence needs its joiners, selectors and tags, and they are harmless inside it. */
const piece =
  /\p{ExtPict}(?:\u200d\p{ExtPict}|\p{EMod}|\ufe0f)*(?:[\u{e0030}-\u{e007a}]{3,7}\u{e007f})?|[^]/gu;
/** More marks than this would pile up over the lines around them. */
const heapOfMarks = /(\p{M}{6})\p{M}+/gu;

/** A text as runs that are safe to draw, between the code points that need a label instead. */
export function safeRuns(text: string): (string | number)[] {
  const runs: (string | number)[] = [];
  for (const [found] of text.replace(heapOfMarks, '$1…').matchAll(piece)) {
    const codePoint = found.codePointAt(0)!;
    const last = runs.at(-1);
    if (found !== ' ' && labelOf(codePoint)) runs.push(codePoint);
    else if (typeof last === 'string') runs[runs.length - 1] = last + found;
    else runs.push(found);
  }
  return runs;
}
