// Leads from an offset in a metered module, as a stack trace gives it, back to a line of the source.
import type { PlaceFinder } from '../../process/index.ts';
import { readSections, Section } from './binary.ts';
import { readLineRows, type LineRow } from './dwarf.ts';
import type { Move } from './meter-code.ts';

const NEEDED_SECTIONS = ['.debug_line', '.debug_line_str', '.debug_str'];

const finders = new WeakMap<WebAssembly.Module, PlaceFinder>();

/** Undefined unless we compiled the module, from bytes that have line tables. */
export function placeFinderOf(module: WebAssembly.Module): PlaceFinder | undefined {
  return finders.get(module);
}

/** Keeps what `placeFinderOf` needs. `module` is `metered` compiled, and `moves` is from the meter. */
export function keepPlaces(
  module: WebAssembly.Module,
  original: Uint8Array,
  metered: Uint8Array,
  moves: readonly Move[],
): void {
  // Copies, since a view would keep the whole module.
  const sections = new Map(
    readSections(original)
      .custom.filter(({ name }) => NEEDED_SECTIONS.includes(name))
      .map(({ name, data }) => [name, data.slice()]),
  );
  const code = readSections(metered).sections.get(Section.code);
  if (!code || !sections.has('.debug_line')) return;
  finders.set(module, createFinder(sections, code.byteOffset - metered.byteOffset, moves));
}

function createFinder(
  sections: Map<string, Uint8Array>,
  codeStart: number,
  moves: readonly Move[],
): PlaceFinder {
  let rows: LineRow[] | undefined;
  return (offset) => {
    const inCode = offset - codeStart;
    const move = lastUpTo(moves, inCode, ({ to }) => to);
    if (!move) return undefined;
    rows ??= readLineRows(sections);
    const address = move.from + Math.min(inCode - move.to, move.length);
    return lastUpTo(rows, address, (row) => row.address)?.place;
  };
}

/** The last of some sorted items whose key is no more than `limit`. */
function lastUpTo<Item>(
  items: readonly Item[],
  limit: number,
  keyOf: (item: Item) => number,
): Item | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}
