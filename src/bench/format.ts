/** A time in nanoseconds to three digits, in the unit that suits it: `1.25 µs`. NaN is a dash. */
export function formatTime(ns: number): string {
  return inUnits(ns, ['ns', 'µs', 'ms', 's']);
}

/** A rate per second to three digits: `1.20 GB/s` for `'bytes'`, otherwise `3.40 M items/s`. */
export function formatRate(perSecond: number, of: 'bytes' | 'items' | 'calls' | 'ops'): string {
  const prefixes = of === 'bytes' ? ['', 'k', 'M', 'G', 'T'] : ['', 'k ', 'M ', 'G '];
  const units = prefixes.map((prefix) => `${prefix}${of === 'bytes' ? 'B' : of}/s`);
  return inUnits(perSecond, units);
}

/** Each unit is a thousand of the one before. */
function inUnits(value: number, units: readonly string[]): string {
  if (!Number.isFinite(value)) return '–';
  // Rounding comes first, or 999.7 ns would print as 1000 ns.
  const rounded = Number(value.toPrecision(3));
  let power = units.length - 1;
  while (power > 0 && Math.abs(rounded) < 1000 ** power) power--;
  return `${value === 0 ? 0 : toDigits(rounded / 1000 ** power, 3)} ${units[power]}`;
}

export function formatSize(size: number): string {
  return size.toLocaleString('en-US', { maximumSignificantDigits: 15 });
}

export function toDigits(value: number, digits: number): string {
  return value.toLocaleString('en-US', {
    minimumSignificantDigits: digits,
    maximumSignificantDigits: digits,
  });
}
