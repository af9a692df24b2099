import type { Item } from '../../storage/item.ts';

/** Enough of a text to find a difference in, and of a line to know it by. */
const MAX_COMPARED = 100_000;
const MAX_SHOWN = 60;

/** A title for each item, and no two alike. Namesakes get a line that is theirs alone, or a number. */
export function titlesOf(items: readonly Item[], textOf: (item: Item) => string): string[] {
  const linesOf = (item: Item): string[] => textOf(item).slice(0, MAX_COMPARED).split('\n');
  const titles = new Map<Item, string>();
  const nameOf = (item: Item): string => item.name || 'Empty';
  for (const name of new Set(items.map(nameOf))) {
    const namesakes = items.filter((item) => nameOf(item) === name);
    const texts = namesakes.map((item) => new Set(namesakes.length > 1 ? linesOf(item) : []));
    const taken = new Map<string, number>();
    // Oldest first, so that a number stays with its item.
    for (const [index, item] of [...namesakes.entries()].reverse()) {
      const isOwn = (line: string): boolean => texts.some((other) => !other.has(line));
      const own = [...texts[index]].findLast((line) => line.trim() && isOwn(line));
      const title = own
        ? `${name.slice(0, MAX_SHOWN / 2)} … ${own.trim().slice(0, MAX_SHOWN)}`
        : name;
      const count = (taken.get(title) ?? 0) + 1;
      taken.set(title, count);
      titles.set(item, count > 1 ? `(${count}) ${title}` : title);
    }
  }
  return items.map((item) => titles.get(item)!);
}
