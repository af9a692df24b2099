// Numbers as printable ASCII, most significant digit first. The last digit of a number comes from
// the lower half of the alphabet and the others from the upper half, so no separator is needed.
const firstDigit = 35;
const base = 46;

export function packNumbers(numbers: readonly number[]): string {
  const pack = (value: number, half: number): string =>
    (value >= base ? pack(Math.floor(value / base), base) : '') +
    String.fromCharCode(firstDigit + half + (value % base));
  return numbers.map((value) => pack(value, 0)).join('');
}

export function unpackNumbers(packed: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  for (let index = 0; index < packed.length; index++) {
    const digit = packed.charCodeAt(index) - firstDigit;
    value = value * base + (digit % base);
    if (digit < base) {
      numbers.push(value);
      value = 0;
    }
  }
  return numbers;
}
