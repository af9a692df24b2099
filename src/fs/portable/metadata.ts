import { PERMISSION_BITS, type FileKind, type Stat } from '../abi/stat.ts';

/** The part of a `Stat` that every system has. */
export interface Metadata {
  /** The kind of file. */
  readonly kind: FileKind;
  /** The length in bytes. */
  readonly size: number;
  /** The permission bits, such as 0o644, as `setPermissions` takes them. */
  readonly permissions: number;
  /** Whether nobody has permission to write. */
  readonly readOnly: boolean;
  /** When it was last read. */
  readonly accessed: Date;
  /** When its contents last changed. */
  readonly modified: Date;
  /** When it was created. */
  readonly created: Date;
}

export function toMetadata({ kind, size, mode, atimeNs, mtimeNs, birthtimeNs }: Stat): Metadata {
  return {
    kind,
    size,
    permissions: mode & PERMISSION_BITS,
    readOnly: (mode & 0o222) === 0,
    accessed: toDate(atimeNs),
    modified: toDate(mtimeNs),
    created: toDate(birthtimeNs),
  };
}

function toDate(nanoseconds: bigint): Date {
  return new Date(Number(nanoseconds / 1_000_000n));
}
