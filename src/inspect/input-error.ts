const MAX_MEGABYTES = 64;
/** The most that the inspector and the command take, and that a dump may stand for. */
export const MAX_BYTES: number = MAX_MEGABYTES * 2 ** 20;

/** Input that can't be taken. Its message gives the cause, in words for whoever pasted it. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function checkSize(byteLength: number, what = 'This'): void {
  if (byteLength <= MAX_BYTES) return;
  const size = byteLength.toLocaleString('en');
  throw new InputError(`${what} is ${size} bytes, over the limit of ${MAX_MEGABYTES} MB.`);
}

/** An error that says where in `source` the fault is. */
export function errorAt(source: string, index: number, fault: string): InputError {
  const lines = source.slice(0, index).split('\n');
  return new InputError(`Line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${fault}`);
}
