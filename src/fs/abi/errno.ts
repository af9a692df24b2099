import { errnoTable } from './errno-table.ts';

/** The name of an errno, such as `'ENOENT'`. */
export type ErrnoName = keyof typeof errnoTable;

const names = Object.keys(errnoTable) as ErrnoName[];
const namesByNumber = new Map<number, ErrnoName>(names.map((name) => [errnoTable[name][0], name]));

/** Linux's errno numbers by name, on every platform. A raw call fails with `-Errno.ENOENT`. */
export const Errno = Object.freeze(
  Object.fromEntries(names.map((name) => [name, errnoTable[name][0]])),
) as { readonly [Name in ErrnoName]: number };

/** The name of an errno number of either sign, or `undefined` if it has none. */
export function errnoName(number: number): ErrnoName | undefined {
  return namesByNumber.get(Math.abs(number));
}

/** Describes an errno as `strerror` does: "No such file or directory", "Unknown error 999". */
export function errnoMessage(errno: ErrnoName | number): string {
  const name = typeof errno === 'number' ? errnoName(errno) : errno;
  return name ? errnoTable[name][1] : `Unknown error ${Math.abs(Number(errno))}`;
}
