/** A path from an open directory, given by its slot. It has one character for each byte. */
export type At = [slot: number, path: string];

export interface Status {
  mode: number;
  nlink: number;
  ino: number;
  size: number;
  mtimeSeconds: number;
}

/**
 * What both sides of the comparison can do. A failure is thrown as an error with a `code`.
 *
 * Slot 0 is the arena, whose parent has no permissions at all. That fence keeps every random `..`
 * and link inside the temporary folder, so neither it nor the arena may have its mode changed.
 */
export interface System {
  open(into: number, at: At, flags: number, mode: number): void;
  close(slot: number): void;
  read(slot: number, length: number, offset: number | null): Uint8Array;
  write(slot: number, data: Uint8Array, offset: number | null): number;
  ftruncate(slot: number, length: number): void;
  fsync(slot: number): void;
  fstat(slot: number): Status;
  fchmod(slot: number, mode: number): void;
  futimes(slot: number, seconds: number): void;
  stat(at: At, follow: boolean): Status;
  access(at: At, permission: number): void;
  chmod(at: At, mode: number): void;
  utimes(at: At, seconds: number, follow: boolean): void;
  mkdir(at: At, mode: number): void;
  rmdir(at: At): void;
  unlink(at: At): void;
  rename(from: At, to: At): void;
  link(from: At, to: At): void;
  symlink(target: string, at: At): void;
  readlink(at: At): string;
  /** Sorted lines of name and kind. */
  list(at: At): string[];
  umask(mask: number): number;
}

export type Operation = {
  [Name in keyof System]: [Name, ...Parameters<System[Name]>];
}[keyof System];

export const toBytes = (path: string) => Buffer.from(path, 'latin1');
export const fromBytes = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
