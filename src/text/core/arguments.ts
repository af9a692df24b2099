/** Infinity passes, as it does in `Array.prototype.slice`. */
export function checkInteger(value: number, name: string): number {
  if (Number.isInteger(value) || value === Infinity || value === -Infinity) return value;
  throw new RangeError(`${name} must be a whole number, but is ${String(value)}.`);
}

export function checkCount(value: number, name: string): number {
  if (checkInteger(value, name) >= 0) return value;
  throw new RangeError(`${name} must not be negative, but is ${value}.`);
}

export function checkOffset(offset: number, byteLength: number): number {
  if (checkCount(offset, 'A byte offset') <= byteLength) return offset;
  throw new RangeError(`Byte ${offset} is past the end of the text, which is at ${byteLength}.`);
}
