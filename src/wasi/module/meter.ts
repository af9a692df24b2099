// WebAssembly cannot be interrupted, so the module is rewritten to count down a global and to ask
// the host for more when it runs out. Everything is appended, and the host is reached through a
// new table rather than a new import, so no index changes and the name section stays true.
import { concatBytes } from '../../text/helpers.ts';
import {
  EMPTY_FUNCTION_TYPE,
  ModuleEditor,
  Reader,
  Section,
  UnknownConstruct,
  unsigned,
} from './binary.ts';
import { readInstruction } from './instructions.ts';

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
  const editor = new ModuleEditor(bytes);
  const { sections } = editor;
  requireFunctionTypes(editor.read(Section.type));
  const [fuel, table, type] = [Section.global, Section.table, Section.type].map((id) =>
    editor.count(id),
  );
  const scratch = fuel + 1;
  const timeout = fuel + 2;
  const snippets = snippetsFor({ fuel, scratch, timeout, table, type });
  sections.set(Section.code, meterCode(editor.read(Section.code), snippets, moves));
  const memories = cappedMemories(editor.read(Section.memory));
  sections.delete(Section.memory);
  editor.add(Section.memory, ...memories);
  editor.add(Section.type, EMPTY_FUNCTION_TYPE);
  editor.add(Section.table, TABLE_OF_TWO_FUNCTIONS);
  editor.add(Section.global, MUTABLE_I32_OF_ZERO, MUTABLE_I32_OF_ZERO, MUTABLE_I64_OF_ZERO);
  editor.export(METER_EXPORTS.fuel, 'global', fuel);
  editor.export(METER_EXPORTS.timeout, 'global', timeout);
  editor.export(METER_EXPORTS.host, 'table', table);
  // The start section is the index of a function.
  if (sections.has(Section.start))
    editor.export(METER_EXPORTS.initialize, 'function', editor.read(Section.start).number());
  sections.delete(Section.start);
  return editor.encode(...KEPT_SECTIONS);
}

/** Among other kinds of type, an entry of the section may stand for several indices. */
function requireFunctionTypes(reader: Reader): void {
  for (let left = reader.number(); left > 0; left--) {
    if (reader.byte() !== EMPTY_FUNCTION_TYPE[0]) throw new UnknownConstruct('a composite type');
    reader.skipTypes();
    reader.skipTypes();
  }
}

function cappedMemories(reader: Reader): number[][] {
  const HAS_MAXIMUM = 1;
  const SHARED = 2;
  return Array.from({ length: reader.number() }, () => {
    const flags = reader.byte();
    if (flags & ~(HAS_MAXIMUM | SHARED)) throw new UnknownConstruct('64-bit memory');
    const initial = reader.number();
    const declared = flags & HAS_MAXIMUM ? reader.number() : Infinity;
    const maximum = Math.max(initial, Math.min(declared, MAX_MEMORY_PAGES));
    return [flags | HAS_MAXIMUM, ...unsigned(initial), ...unsigned(maximum)];
  });
}

/** Where the meter's additions are. `timeout` has the nanoseconds that a `memory.atomic.wait` asked for. */
type Indices = Record<'fuel' | 'scratch' | 'timeout' | 'table' | 'type', number>;
type Snippets = Record<'step' | 'chargeForLength' | 'beforeWait' | 'afterWait', Uint8Array>;

/** Where the host's functions go in the meter's table. */
export const HostSlot = { refuel: 0, sleep: 1 } as const;

const IF = 0x04;
const NO_RESULT = 0x40;
const END = 0x0b;
const CALL_INDIRECT = 0x11;
const GLOBAL_GET = 0x23;
const GLOBAL_SET = 0x24;
const CONST = 0x41;
const LESS_OR_EQUAL = 0x4c;
const SUBTRACT = 0x6b;
const SHIFT_RIGHT = 0x76;
const CONST_64 = 0x42;
const EQUAL = 0x46;
const TIMED_OUT = 2;

/** A bulk copy or fill costs a step for each 2⁸ bytes. */
const BULK_SHIFT = 8;

function snippetsFor({ fuel, scratch, timeout, table, type }: Indices): Snippets {
  const get = (global: number): number[] => [GLOBAL_GET, ...unsigned(global)];
  const set = (global: number): number[] => [GLOBAL_SET, ...unsigned(global)];
  const spend = (amount: number[]): number[] => [...get(fuel), ...amount, SUBTRACT, ...set(fuel)];
  const ifEmpty = [...get(fuel), CONST, 0, LESS_OR_EQUAL, IF, NO_RESULT];
  const signature = [...unsigned(type), ...unsigned(table)];
  const callHost = (slot: number): number[] => [CONST, slot, CALL_INDIRECT, ...signature];
  const lengthInSteps = [...get(scratch), CONST, BULK_SHIFT, SHIFT_RIGHT];
  return {
    step: concatBytes([ifEmpty, callHost(HostSlot.refuel), [END], spend([CONST, 1])]),
    // The length is on top of the stack, and goes back there.
    chargeForLength: concatBytes([set(scratch), spend(lengthInSteps), get(scratch)]),
    // No other thread can wake it. So it only compares, and the host does the waiting, within limits.
    beforeWait: concatBytes([set(timeout), [CONST_64, 0]]),
    afterWait: concatBytes([
      set(scratch),
      [...get(scratch), CONST, TIMED_OUT, EQUAL, IF, NO_RESULT, ...callHost(HostSlot.sleep), END],
      get(scratch),
    ]),
  };
}

/** A stretch of code that the meter left as it was, with its offsets in the code section. */
export interface Move {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** Rewrites a code section so that each function entry and each turn of a loop spends fuel. */
function meterCode(reader: Reader, snippets: Snippets, moves: Move[]): Uint8Array {
  const section = reader.bytes;
  const parts: Uint8Array[] = [];
  let to = 0;
  const add = (part: Uint8Array): void => {
    const { buffer, byteOffset, length } = part;
    if (buffer === section.buffer)
      moves.push({ from: byteOffset - section.byteOffset, to, length });
    parts.push(part);
    to += length;
  };
  add(Uint8Array.from(unsigned(reader.number())));
  while (!reader.done) {
    const body = meterBody(reader.take(reader.number()), snippets);
    add(Uint8Array.from(unsigned(body.reduce((sum, { length }) => sum + length, 0))));
    body.forEach(add);
  }
  return concatBytes(parts);
}

/** Views of the body, with snippets between them. */
function meterBody(body: Uint8Array, snippets: Snippets): Uint8Array[] {
  const { step, chargeForLength, beforeWait, afterWait } = snippets;
  const code = new Reader(body);
  for (let localGroups = code.number(); localGroups > 0; localGroups--) {
    code.number();
    code.skipType();
  }

  const parts: Uint8Array[] = [];
  let copied = 0;
  const insert = (position: number, snippet: Uint8Array): void => {
    parts.push(body.subarray(copied, position), snippet);
    copied = position;
  };

  insert(code.position, step);
  while (!code.done) {
    const start = code.position;
    const kind = readInstruction(code);
    if (kind === 'loop') insert(code.position, step);
    else if (kind === 'bulk-memory') insert(start, chargeForLength);
    else if (kind === 'wait') {
      insert(start, beforeWait);
      insert(code.position, afterWait);
    }
  }
  parts.push(body.subarray(copied));
  return parts;
}
