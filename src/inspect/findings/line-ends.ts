import { matching, type Check } from './check.ts';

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

export function countLineEnds(text: string, counts: Map<string, number>): void {
  for (const kind of text.match(lineEnd) ?? []) counts.set(kind, (counts.get(kind) ?? 0) + 1);
}

/** Given how often each line end comes in a text, the check for the odd ones, if there are any. */
export function lineEndCheck(
  counts: ReadonlyMap<string, number>,
  isScript: boolean,
): Check | undefined {
  const kinds = [...counts].sort((a, b) => b[1] - a[1]);
  const usual = kinds.find(([kind]) => !isRare(kind))?.[0];
  if (kinds.every(([kind]) => kind === usual)) return undefined;
  const wanted = usual && !isScript ? usual : '\n';
  const tally = kinds.map(([kind, count]) => `${count.toLocaleString('en')} × ${names[kind]}`);
  return {
    id: 'line-ends',
    title: kinds.length === 1 ? 'Unusual line ends' : 'Mixed line ends',
    tone: 'warning',
    advice: `Programs disagree on what ends a line: ${tally.join(', ')}.`,
    find: (text) =>
      matching(text, lineEnd, (kind) =>
        kind === wanted ? undefined : { label: names[kind], repaired: wanted },
      ),
    repair: `Use ${names[wanted]}`,
  };
}
