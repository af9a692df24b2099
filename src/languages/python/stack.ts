// Reads Python's stack from the interpreter's memory, as a debugger would. Unlike a trace function,
// that costs the script nothing and cannot change what it does. The numbers are those of CPython
// 3.12's structures on wasm32, and the two addresses are those of the build that `about.ts` pins.
import type { StackFrame } from '../../race/index.ts';
import { isVisitors, nameInLibrary } from './paths.ts';

/** The main thread's `cframe`, which points at a pointer to the innermost frame. */
const THREAD_CFRAME = 4_060_392;
const CODE_TYPE = 3_759_672;

const Frame = { code: 0, previous: 4, instruction: 28 };
const Code = { type: 4, firstLine: 44, file: 80, name: 88, lineTable: 92, instructions: 124 };
const Bytes = { length: 8, data: 16 };
const Text = { length: 8, state: 16, asciiData: 20, otherData: 28, isAscii: 0x40 };

/** Enough to show what the library was doing, and few enough to leave room for the visitor's. */
const MAX_LIBRARY_FRAMES = 4;
const MAX_DEPTH = 200;

type PythonFrame = Required<Omit<StackFrame, 'column' | 'isLibrary'>>;

/** The innermost first. The library's files are named as they are imported. */
export function readStack(memory: DataView): StackFrame[] {
  const frames = [...framesIn(memory)].filter(({ file }) => !file.startsWith('<'));
  let libraryFrames = 0;
  return frames
    .filter(({ file }) => isVisitors(file) || ++libraryFrames <= MAX_LIBRARY_FRAMES)
    .map(({ name, file, line }) => ({
      name: name === '<module>' ? '' : name,
      file: nameInLibrary(file) ?? file.replace(/^\//, ''),
      line,
      ...(!isVisitors(file) && { isLibrary: true }),
    }));
}

/** A call that an `import` makes is not the script's own, unless the visitor's module makes it. */
export function isStartingUp(memory: DataView): boolean {
  for (const { file } of framesIn(memory)) {
    if (file.startsWith('<frozen importlib.')) return true;
    if (isVisitors(file)) return false;
  }
  return true;
}

function* framesIn(memory: DataView): Generator<PythonFrame> {
  const word = (address: number): number => memory.getUint32(address, true);
  const cframe = word(THREAD_CFRAME);
  let frame = cframe && word(cframe);
  for (let depth = 0; frame !== 0 && depth < MAX_DEPTH; depth++) {
    const code = word(frame + Frame.code);
    if (word(code + Code.type) !== CODE_TYPE) return;
    const table = word(code + Code.lineTable);
    const lines = new Uint8Array(memory.buffer, table + Bytes.data, word(table + Bytes.length));
    const instruction = (word(frame + Frame.instruction) - code - Code.instructions) / 2;
    yield {
      name: textAt(memory, word(code + Code.name)),
      file: textAt(memory, word(code + Code.file)),
      line: word(code + Code.firstLine) + linesDown(lines, instruction),
    };
    frame = word(frame + Frame.previous);
  }
}

/** A string has one, two or four bytes to each code point. */
function textAt(memory: DataView, address: number): string {
  const state = memory.getUint8(address + Text.state);
  const start = address + (state & Text.isAscii ? Text.asciiData : Text.otherData);
  const Units = { 1: Uint8Array, 2: Uint16Array }[(state >> 2) & 7] ?? Uint32Array;
  const length = memory.getUint32(address + Text.length, true);
  const units = new Units(memory.buffer as ArrayBuffer, start, Math.min(length, 1000));
  return String.fromCodePoint(...units);
}

/** The kinds of entry in a line table. Those before `oneLine` stay on their line. */
const Entry = { oneLine: 10, noColumns: 13, none: 15 };

/**
 * How far an instruction is below its function's first line. Each entry of the table begins with
 * the only byte of it that has the top bit, which also holds its kind and how many instructions it covers.
 */
function linesDown(table: Uint8Array, instruction: number): number {
  let lines = 0;
  let covered = 0;
  for (let at = 0; at < table.length && covered <= instruction; at++) {
    if (!(table[at] & 0x80)) continue;
    const kind = (table[at] >> 3) & 0xf;
    covered += (table[at] & 7) + 1;
    if (kind === Entry.none || kind < Entry.oneLine) continue;
    lines += kind < Entry.noColumns ? kind - Entry.oneLine : signedAt(table, at + 1);
  }
  return lines;
}

/** Six bits to a byte, with the sign in the lowest. */
function signedAt(table: Uint8Array, start: number): number {
  let value = 0;
  for (let at = start, shift = 0; ; at++, shift += 6) {
    value |= (table[at] & 0x3f) << shift;
    if (!(table[at] & 0x40)) return value & 1 ? -(value >> 1) : value >> 1;
  }
}
