import { UnknownConstruct, type Reader } from './binary.ts';

/** What the meter needs to know about an instruction. */
type InstructionKind = 'loop' | 'bulk-memory' | 'wait' | 'other';

const LOOP = 0x03;
const MEMORY_COPY = 10;
const MEMORY_FILL = 11;
const WAIT_32 = 1;
const WAIT_64 = 2;
const ATOMIC_FENCE = 3;

/** The number of LEB128 immediates of each plain opcode, or -1 where it has another form. */
const immediateCounts = new Int8Array(256).fill(-1);
// unreachable, nop, else, throw_ref, end, return, catch_all, drop, select, and three on references
for (const opcode of [0, 1, 5, 0x0a, 0x0b, 0x0f, 0x19, 0x1a, 0x1b, 0xd1, 0xd3, 0xd4]) {
  immediateCounts[opcode] = 0;
}
immediateCounts.fill(0, 0x45, 0xc5); // arithmetic
// catch, throw, rethrow, br, br_if, the calls, delegate, and four on references
for (const opcode of [7, 8, 9, 0x0c, 0x0d, 0x10, 0x12, 0x14, 0x15, 0x18, 0xd0, 0xd2, 0xd5, 0xd6]) {
  immediateCounts[opcode] = 1;
}
immediateCounts.fill(1, 0x20, 0x27); // locals, globals and tables
immediateCounts.fill(1, 0x3f, 0x43); // memory.size, memory.grow and integer constants
immediateCounts[0x11] = immediateCounts[0x13] = 2; // indirect calls

/** The same for the opcodes after 0xFC: saturating conversions, then bulk memory and tables. */
const miscellaneousCounts = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

/** Steps over one instruction. */
export function readInstruction(code: Reader): InstructionKind {
  const opcode = code.byte();
  const count = immediateCounts[opcode];
  if (count >= 0) skipNumbers(code, count);
  else if (opcode >= 0x28 && opcode <= 0x3e) skipMemoryArgument(code);
  else if (opcode === 0xfc) return readMiscellaneous(code);
  else if (opcode === 0xfe) return readAtomic(code);
  else skipIrregular(code, opcode);
  return opcode === LOOP ? 'loop' : 'other';
}

function skipIrregular(code: Reader, opcode: number): void {
  switch (opcode) {
    case 0x02: // block
    case LOOP:
    case 0x04: // if
    case 0x06: // try
      return code.skipType();
    case 0x0e: // br_table
      return skipNumbers(code, code.number() + 1);
    case 0x1c: // select with types
      return code.skipTypes();
    case 0x1f: // try_table, whose first two kinds of clause name a tag
      code.skipType();
      for (let left = code.number(); left > 0; left--) skipNumbers(code, code.byte() < 2 ? 2 : 1);
      return;
    case 0x43: // f32.const
      return void code.take(4);
    case 0x44: // f64.const
      return void code.take(8);
    case 0xfd:
      return skipVector(code);
    default:
      throw new UnknownConstruct(`opcode ${opcode}`);
  }
}

function readMiscellaneous(code: Reader): InstructionKind {
  const opcode = code.number();
  if (opcode >= miscellaneousCounts.length) throw new UnknownConstruct(`opcode 0xFC ${opcode}`);
  skipNumbers(code, miscellaneousCounts[opcode]);
  return opcode === MEMORY_COPY || opcode === MEMORY_FILL ? 'bulk-memory' : 'other';
}

function readAtomic(code: Reader): InstructionKind {
  const opcode = code.number();
  if (opcode === ATOMIC_FENCE) code.byte();
  else skipMemoryArgument(code);
  return opcode === WAIT_32 || opcode === WAIT_64 ? 'wait' : 'other';
}

function skipVector(code: Reader): void {
  const opcode = code.number();
  const hasAddress = opcode <= 11 || (opcode >= 84 && opcode <= 93);
  const hasLane = (opcode >= 21 && opcode <= 34) || (opcode >= 84 && opcode <= 91);
  const isConstantOrShuffle = opcode === 12 || opcode === 13;
  if (hasAddress) skipMemoryArgument(code);
  if (hasLane) code.byte();
  if (isConstantOrShuffle) code.take(16);
}

function skipMemoryArgument(code: Reader): void {
  const namesMemory = code.number() & 0x40;
  skipNumbers(code, namesMemory ? 2 : 1);
}

function skipNumbers(code: Reader, count: number): void {
  for (let left = count; left > 0; left--) code.number();
}
