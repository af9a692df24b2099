import {
  editorOf,
  encodeName,
  encodeModule,
  External,
  readSections,
  Section,
  unsigned,
} from './binary.ts';

export const SNAPSHOT_EXPORTS = { resume: 'stdlab:resume', stack: 'stdlab:stack' } as const;

const TAKES_TWO_I32 = [0x60, 2, 0x7f, 0x7f, 0];
const [NO_LOCALS, GET, CONSTANT, CALL, DROP, END] = [0, 0x20, 0x41, 0x10, 0x1a, 0x0b];
/** The linker makes it the first global. */
const STACK_POINTER = 0;

/**
 * Lets runs of a C program that imports only functions begin from a snapshot. It is resumed by a call of
 * the function at `first`, with the two arguments and a null, and then of the one at `then`, with 1.
 */
export function addResume(bytes: Uint8Array, first: number, then: number): Uint8Array {
  const { sections } = readSections(bytes);
  const { count, add } = editorOf(sections);
  // prettier-ignore
  const body = [
    NO_LOCALS,
    GET, 0, GET, 1, CONSTANT, 0, CALL, ...unsigned(first), DROP,
    CONSTANT, 1, CALL, ...unsigned(then),
    END,
  ];
  const index = count(Section.import) + count(Section.function);
  add(Section.function, unsigned(count(Section.type)));
  add(Section.type, TAKES_TWO_I32);
  add(Section.code, [...unsigned(body.length), ...body]);
  add(
    Section.export,
    [...encodeName(SNAPSHOT_EXPORTS.resume), External.function, ...unsigned(index)],
    [...encodeName(SNAPSHOT_EXPORTS.stack), External.global, STACK_POINTER],
  );
  return encodeModule(sections);
}
