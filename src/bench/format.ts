type Units = readonly (readonly [size: number, name: string])[];

const timeUnits: Units = [
  [1, 'ns'],
  [1e3, 'µs'],
  [1e6, 'ms'],
  [1e9, 's'],
];
const byteUnits: Units = [
  [1, 'B/s'],
  [1e3, 'kB/s'],
  [1e6, 'MB/s'],
  [1e9, 'GB/s'],
  [1e12, 'TB/s'],
];
const countUnits: Units = [
  [1, ''],
  [1e3, 'k '],
  [1e6, 'M '],
  [1e9, 'G '],
];

/** A time in nanoseconds to three digits, in the unit that suits it: `1.25 µs`. NaN is a dash. */
export function formatTime(ns: number): string {
  return inUnits(ns, timeUnits);
}

/** A rate per second to three digits: `1.20 GB/s` for `'bytes'`, otherwise `3.40 M items/s`. */
export function formatRate(perSecond: number, of: 'bytes' | 'items' | 'calls' | 'ops'): string {
  if (of === 'bytes') return inUnits(perSecond, byteUnits);
  return inUnits(
    perSecond,
    countUnits.map(([size, prefix]) => [size, `${prefix}${of}/s`]),
  );
}

function inUnits(value: number, units: Units): string {
  if (!Number.isFinite(value)) return '–';
  // Rounding comes first, or 999.7 ns would print as 1000 ns.
  const rounded = Number(value.toPrecision(3));
  const [size, name] = units.findLast(([size]) => Math.abs(rounded) >= size) ?? units[0];
  return `${value === 0 ? 0 : toDigits(rounded / size, 3)} ${name}`;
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
