// WebAssembly cannot be interrupted, so the module is rewritten to count down a global and to ask
// the host for more when it runs out. Everything is appended, and the host is reached through a
// new table rather than a new import, so no index changes and the name section stays true.
import {
  append,
  EMPTY_FUNCTION_TYPE,
  editorOf,
  encodeModule,
  encodeName,
  External,
  Reader,
  readSections,
  Section,
  UnknownConstruct,
  unsigned,
} from './binary.ts';
import { meterCode, type Move } from './meter-code.ts';

/** The exports that a metered module gains. */
export const METER_EXPORTS = {
  fuel: 'stdlab:fuel',
  timeout: 'stdlab:timeout',
  host: 'stdlab:host',
  /** The start section's function, if any, for the host to call once it can serve it. */
  initialize: 'stdlab:initialize',
} as const;

/** 1 GiB, in pages of 64 KiB. */
const MAX_MEMORY_PAGES = 16_384;

const MUTABLE_I32_OF_ZERO = [0x7f, 1, 0x41, 0, 0x0b];
const MUTABLE_I64_OF_ZERO = [0x7e, 1, 0x42, 0, 0x0b];
const TABLE_OF_TWO_FUNCTIONS = [0x70, 1, 2, 2];
/** Other custom sections are debugging data, whose offsets no longer hold. */
const KEPT_SECTIONS = ['name', 'producers'];

/**
 * Meters a valid module that imports only functions, and adds to `moves` where its code went.
 * @throws UnknownConstruct if it uses garbage-collected types or 64-bit memory.
 */
export function meter(bytes: Uint8Array, moves: Move[] = []): Uint8Array<ArrayBuffer> {
  const { sections, custom } = readSections(bytes);
  const { count, add } = editorOf(sections);
  const rewrite = (id: number, change: (section: Uint8Array) => Uint8Array): void => {
    const section = sections.get(id);
    if (section) sections.set(id, change(section));
  };

  rewrite(Section.type, requireFunctionTypes);
  const fuel = count(Section.global);
  const table = count(Section.table);
  const timeout = fuel + 2;
  const indices = { fuel, scratch: fuel + 1, timeout, table, type: count(Section.type) };
  rewrite(Section.code, (code) => meterCode(code, indices, moves));
  rewrite(Section.memory, capMemories);
  add(Section.type, [...EMPTY_FUNCTION_TYPE]);
  add(Section.table, TABLE_OF_TWO_FUNCTIONS);
  add(Section.global, MUTABLE_I32_OF_ZERO, MUTABLE_I32_OF_ZERO, MUTABLE_I64_OF_ZERO);
  add(
    Section.export,
    [...encodeName(METER_EXPORTS.fuel), External.global, ...unsigned(fuel)],
    [...encodeName(METER_EXPORTS.timeout), External.global, ...unsigned(timeout)],
    [...encodeName(METER_EXPORTS.host), External.table, ...unsigned(table)],
  );

  const start = sections.get(Section.start);
  if (start) {
    add(Section.export, [...encodeName(METER_EXPORTS.initialize), External.function, ...start]);
    sections.delete(Section.start);
  }

  return encodeModule(
    sections,
    custom.filter(({ name }) => KEPT_SECTIONS.includes(name)),
  );
}

/** Among other kinds of type, an entry of the section may stand for several indices. */
function requireFunctionTypes(section: Uint8Array): Uint8Array {
  const reader = new Reader(section);
  for (let left = reader.number(); left > 0; left--) {
    if (reader.byte() !== EMPTY_FUNCTION_TYPE[0]) throw new UnknownConstruct('a composite type');
    reader.skipTypes();
    reader.skipTypes();
  }
  return section;
}

function capMemories(section: Uint8Array): Uint8Array {
  const [HAS_MAXIMUM, SHARED] = [1, 2];
  const reader = new Reader(section);
  const memories = Array.from({ length: reader.number() }, () => {
    const flags = reader.byte();
    if (flags & ~(HAS_MAXIMUM | SHARED)) throw new UnknownConstruct('64-bit memory');
    const initial = reader.number();
    const declared = flags & HAS_MAXIMUM ? reader.number() : Infinity;
    const maximum = Math.max(initial, Math.min(declared, MAX_MEMORY_PAGES));
    return [flags | HAS_MAXIMUM, ...unsigned(initial), ...unsigned(maximum)];
  });
  return append(undefined, memories);
}
