// The list of sizes, as people type it.

const suffixes: Record<string, string> = { k: 'e3', m: 'e6' };
const wholeNumber = /^(0|[1-9]\d*)((\.\d+)?e\d+)?$/;

/** The sizes in rising order. Throws an error that names whatever is not a size. */
export function parseSizes(text = ''): number[] {
  let list = text
    .normalize('NFKC')
    .replace(/^\s*\[|\]\s*$|_/g, '')
    .trim();
  // In "100, 1,000" a comma with no space after it parts thousands.
  if (/,0\d\d/.test(list) && /[\s;]|^\d+(,000)+$/.test(list))
    list = list.replace(/,(?=\d{3}\b)/g, '');
  const sizes = list
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => {
      const digits = word.toLowerCase().replace(/[km]$/, (suffix) => suffixes[suffix]);
      if (wholeNumber.test(digits) && Number.isSafeInteger(Number(digits))) return Number(digits);
      throw new RangeError(`“${word}” is not a size. List whole numbers, such as 10, 100, 1000.`);
    });
  return [...new Set(sizes)].sort((first, second) => first - second);
}
