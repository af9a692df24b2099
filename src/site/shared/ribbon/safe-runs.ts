import { labelOf } from './glyphs.ts';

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
