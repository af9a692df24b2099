import { errorAt } from '../input-error.ts';

/** Numbers in brackets, after a type or macro such as `vec!`, `[]byte` or `Uint8Array(2)`. */
const list = /^(\s*(?:&|\.|vec!|\[\w*\]\w+|\w+Array\(\d+\) ?)?[[{(])([\d\s,-]+)[\]})];?\s*$/;

interface DecimalList {
  readonly numbers: readonly { readonly text: string; readonly index: number }[];
  /** Whether each has two digits, as a byte in hex does. */
  readonly couldBeHex: boolean;
}

/** The numbers of a bracketed list, as Rust, Go, Zig and Java print bytes, if `source` is one. */
export function findDecimalList(source: string): DecimalList | undefined {
  const [, opening, inside] = list.exec(source) ?? [];
  if (!inside) return undefined;
  const numbers = Array.from(inside.matchAll(/[^\s,]+/g), ({ 0: text, index }) => ({
    text,
    index: opening.length + index,
  }));
  if (numbers.length === 0 || !numbers.every(({ text }) => /^-?\d{1,3}$/.test(text)))
    return undefined;
  return { numbers, couldBeHex: numbers.every(({ text }) => /^\d\d$/.test(text)) };
}

/** @throws InputError at the first number that is not a byte, signed or unsigned. */
export function bytesOfDecimals(source: string, { numbers }: DecimalList): Uint8Array {
  return Uint8Array.from(numbers, ({ text, index }) => {
    const value = Number(text);
    if (value >= -128 && value <= 255) return value;
    throw errorAt(source, index, `${text} does not fit in a byte.`);
  });
}

/** Says which way a list of numbers was read, if `source` is one. */
export function describeListReading(source: string): string | undefined {
  const found = findDecimalList(source);
  if (!found) return undefined;
  if (!found.couldBeHex) return 'Read as decimal.';
  return `Read as hex. If it is decimal, write the first number as 0${found.numbers[0].text}.`;
}
