import { addPlace, matching, type Check, type Finding } from './check.ts';
import type { Chunk } from './chunks.ts';

const names: Record<string, string> = {
  '\n': 'LF',
  '\r\n': 'CR LF',
  '\r': 'CR',
  '\x85': 'NEL',
  '\u2028': 'U+2028 line separator',
  '\u2029': 'U+2029 paragraph separator',
};
const lineEnd = /\r\n|[\n\r\x85\u2028\u2029]/g;
/** These are odd even alone, since most programs don't take them for line ends. */
const isRare = (kind: string): boolean => !/[\r\n]/.test(kind);
const description = {
  id: 'line-ends',
  title: 'Mixed line ends',
  tone: 'warning',
  advice: '',
} as const;

/** Which line ends are the odd ones is only known once all are counted. */
export class LineEnds {
  readonly #byKind = new Map<string, Finding>();

  add(chunk: Chunk): void {
    for (const { 0: text, index } of chunk.string.matchAll(lineEnd)) {
      if (!this.#byKind.has(text)) this.#byKind.set(text, { ...description, count: 0, places: [] });
      addPlace(this.#byKind.get(text)!, () => ({
        ...chunk.spanOf({ index, text }),
        label: names[text],
      }));
    }
  }

  finding(): Finding | undefined {
    const kinds = [...this.#byKind].sort((a, b) => b[1].count - a[1].count);
    const usual = kinds.find(([kind]) => !isRare(kind))?.[0];
    const odd = kinds.filter(([kind]) => kind !== usual);
    if (odd.length === 0) return undefined;
    const tally = kinds.map(
      ([kind, { count }]) => `${count.toLocaleString('en')} × ${names[kind]}`,
    );
    const wanted = usual === '\r\n' ? usual : '\n';
    const check: Check = {
      ...description,
      ...(kinds.length === 1 && { title: 'Unusual line ends' }),
      advice: `Programs disagree on what ends a line: ${tally.join(', ')}.`,
      find: (text) => matching(text, lineEnd, (kind) => names[kind], wanted),
      repair: `Use ${names[wanted]}`,
    };
    return {
      ...check,
      check,
      count: odd.reduce((sum, [, { count }]) => sum + count, 0),
      places: odd.flatMap(([, { places }]) => places).sort((a, b) => a.start - b.start),
    };
  }
}
