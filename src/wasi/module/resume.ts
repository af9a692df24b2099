import { ModuleEditor, Section, unsigned } from './binary.ts';

export const SNAPSHOT_EXPORTS = { resume: 'stdlab:resume', stack: 'stdlab:stack' } as const;

const TAKES_TWO_I32 = [0x60, 2, 0x7f, 0x7f, 0];
const NO_LOCALS = 0;
const GET = 0x20;
const CONSTANT = 0x41;
const CALL = 0x10;
const DROP = 0x1a;
const END = 0x0b;
/** The linker makes it the first global. */
const STACK_POINTER = 0;

/**
 * Lets runs of a C program that imports only functions begin from a snapshot. It is resumed by a call of
 * the function at `first`, with the two arguments and a null, and then of the one at `then`, with 1.
 */
export function addResume(bytes: Uint8Array, first: number, then: number): Uint8Array {
  const editor = new ModuleEditor(bytes);
  // prettier-ignore
  const body = [
    NO_LOCALS,
    GET, 0, GET, 1, CONSTANT, 0, CALL, ...unsigned(first), DROP,
    CONSTANT, 1, CALL, ...unsigned(then),
    END,
  ];
  const index = editor.count(Section.import) + editor.count(Section.function);
  editor.add(Section.function, unsigned(editor.count(Section.type)));
  editor.add(Section.type, TAKES_TWO_I32);
  editor.add(Section.code, [...unsigned(body.length), ...body]);
  editor.export(SNAPSHOT_EXPORTS.resume, 'function', index);
  editor.export(SNAPSHOT_EXPORTS.stack, 'global', STACK_POINTER);
  return editor.encode();
}
