/** How much a file system may hold. */
export interface Limits {
  /** Bytes of file contents in all mounts together, holes aside. Past it: `ENOSPC`. */
  readonly maxBytes: number;
  /** Files, directories and links in all mounts together. Past it: `ENOSPC`. */
  readonly maxInodes: number;
  /** Descriptors of one process are numbered below this. Past it: `EMFILE`. */
  readonly maxDescriptors: number;
}

/** 1 GiB, 2,097,152 inodes and 1,024 descriptors. */
export const defaultLimits: Limits = Object.freeze({
  maxBytes: 2 ** 30,
  maxInodes: 2 ** 21,
  maxDescriptors: 1024,
});

export const MAX_NAME_BYTES = 255;
export const MAX_HARD_LINKS = 65_000;
/** The largest offset that a number holds exactly. */
export const MAX_FILE_BYTES = Number.MAX_SAFE_INTEGER;

/** The upper ends keep every `Map` of names under the engine's 2^24 entries. */
const ranges: Record<keyof Limits, [number, number]> = {
  maxBytes: [0, 2 ** 35],
  maxInodes: [1, 2 ** 23],
  maxDescriptors: [4, 2 ** 20],
};

export function chooseLimits(base: Limits, chosen: Partial<Limits> = {}): Limits {
  const limits = { ...base };
  for (const name of Object.keys(ranges) as (keyof Limits)[]) {
    const value = chosen[name] ?? base[name];
    const [least, most] = ranges[name];
    if (!Number.isInteger(value) || value < least || value > most) {
      throw new RangeError(
        `${name} must be a whole number from ${least} to ${most}, not ${value}.`,
      );
    }
    limits[name] = value;
  }
  return Object.freeze(limits);
}
