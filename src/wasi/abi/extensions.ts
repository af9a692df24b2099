// Locks, modes and process ids, which WASI lacks. A guest asks for them through `fd_advise`, with advice
// that WASI does not define. So it stays a plain WASI command, and an interpreter needs no new import.

/** The advice. `offset` holds the first two arguments, 32 bits each, and `size` the third. */
export const Extension = {
  /** Linux's operation. */
  flock: 128,
  /** Linux's `fcntl` command and type of lock, and where to put the result. */
  lock: 129,
  /** The mode. */
  fchmod: 130,
  /** The mask, and where to put the old one. */
  umask: 131,
  /** Where to put it. */
  getpid: 132,
  /**
   * Until `endMode`, what is created has this mode, and `path_filestat_set_times` sets it in place of the
   * times. The guest's own library then resolves the path, as it does for any other call.
   */
  beginMode: 133,
  endMode: 134,
  /** From now on a `filestat` has the permission bits in the upper half of `dev`, which libraries pass on. */
  showModes: 135,
  /** The two arguments to resume it with, or zeros only to ask. It fails unless `snapshots.ts` is watching. */
  resumeWith: 136,
} as const;

/** What a guest has asked for about modes. */
export interface Modes {
  given?: number;
  areShown?: boolean;
}

/** The last argument of a call that creates, or none, so that its trace has none either. */
export function givenMode({ given }: Modes): [mode?: number] {
  return given === undefined ? [] : [given];
}
