// Leads from an offset in a metered module, as a stack trace gives it, back to a line of the source.
import { lowerBound } from '../../fs/tree/lower-bound.ts';
import type { PlaceFinder } from '../../process/index.ts';
import { ModuleEditor, Section } from './binary.ts';
import { readLineRows, type LineRow } from './dwarf.ts';
import { meter, type Move } from './meter.ts';

const NEEDED_SECTIONS = ['.debug_line', '.debug_line_str', '.debug_str'];

const finders = new WeakMap<WebAssembly.Module, PlaceFinder>();

/** Undefined unless we compiled the module, from bytes that have line tables. */
export function placeFinderOf(module: WebAssembly.Module): PlaceFinder | undefined {
  return finders.get(module);
}

/** Compiles a program with the meter, and keeps what `placeFinderOf` needs. */
export async function compileMetered(original: Uint8Array): Promise<WebAssembly.Module> {
  const moves: Move[] = [];
  const metered = meter(original, moves);
  const module = await WebAssembly.compile(metered);
  const { custom } = new ModuleEditor(original);
  if (!custom.has('.debug_line')) return module;
  // Copies, since a view would keep the whole module.
  const sections = new Map(NEEDED_SECTIONS.map((name) => [name, custom.get(name)?.slice()]));
  const codeStart = new ModuleEditor(metered).sections.get(Section.code)!.byteOffset;
  let rows: LineRow[] | undefined;
  finders.set(module, (offset) => {
    const inCode = offset - codeStart;
    const move = moves[lowerBound(moves, inCode + 1, ({ to }) => to) - 1];
    if (!move) return undefined;
    rows ??= readLineRows(sections);
    const address = move.from + Math.min(inCode - move.to, move.length);
    return rows[lowerBound(rows, address + 1, (row) => row.address) - 1]?.place;
  });
  return module;
}
