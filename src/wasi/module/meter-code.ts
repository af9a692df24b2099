import { concatBytes } from '../../text/index.ts';
import { Reader, unsigned } from './binary.ts';
import { readInstruction } from './instructions.ts';

/** The indices of what the meter added to a module. */
export interface MeterIndices {
  readonly fuel: number;
  readonly scratch: number;
  /** The nanoseconds that a `memory.atomic.wait` asked for. */
  readonly timeout: number;
  readonly table: number;
  readonly type: number;
}

interface Snippets {
  readonly step: Uint8Array;
  readonly chargeForLength: Uint8Array;
  readonly beforeWait: Uint8Array;
  readonly afterWait: Uint8Array;
}

/** Where the host's functions go in the meter's table. */
export const HostSlot = { refuel: 0, sleep: 1 } as const;

const [IF, NO_RESULT, END, CALL_INDIRECT] = [0x04, 0x40, 0x0b, 0x11];
const [GLOBAL_GET, GLOBAL_SET, CONST, LESS_OR_EQUAL] = [0x23, 0x24, 0x41, 0x4c];
const [SUBTRACT, SHIFT_RIGHT, CONST_64, EQUAL] = [0x6b, 0x76, 0x42, 0x46];
const TIMED_OUT = 2;

/** A bulk copy or fill costs a step for each 2⁸ bytes. */
const BULK_SHIFT = 8;

function snippetsFor({ fuel, scratch, timeout, table, type }: MeterIndices): Snippets {
  const get = (global: number): number[] => [GLOBAL_GET, ...unsigned(global)];
  const set = (global: number): number[] => [GLOBAL_SET, ...unsigned(global)];
  const spend = (amount: number[]): number[] => [...get(fuel), ...amount, SUBTRACT, ...set(fuel)];
  const ifEmpty = [...get(fuel), CONST, 0, LESS_OR_EQUAL, IF, NO_RESULT];
  const callHost = (slot: number): number[] => [
    CONST,
    slot,
    CALL_INDIRECT,
    ...unsigned(type),
    ...unsigned(table),
  ];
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
export function meterCode(section: Uint8Array, indices: MeterIndices, moves: Move[]): Uint8Array {
  const snippets = snippetsFor(indices);
  const reader = new Reader(section);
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
