import * as flag from '../../abi/constants.ts';

/** What a file is wanted for. */
export type AccessMode = 'read' | 'write' | 'readWrite';

/** Whether to follow a symbolic link at the end of a path. */
export interface FollowOptions {
  /** Do not follow it. Links earlier in the path still are. */
  readonly noFollow?: boolean;
}

/** How to open a file that exists. */
export interface OpenFileOptions extends FollowOptions {
  /** The default is `'read'`, or with `append`, `'write'`. */
  readonly access?: AccessMode;
  /** Make every write go to the end. */
  readonly append?: boolean;
}

/** The permissions of something new. */
export interface ModeOptions {
  /** The permission bits before the umask. The default is 0o666, or 0o777 for a directory. */
  readonly mode?: number;
}

/** How to create a file, or open it for writing if it exists. */
export interface CreateFileOptions extends ModeOptions {
  /** Allow reading too. */
  readonly read?: boolean;
  /** Empty a file that exists. The default is true, unless `append` is set. */
  readonly truncate?: boolean;
  /** Fail with `PathAlreadyExists` if the name is taken. */
  readonly exclusive?: boolean;
  /** Make every write go to the end. */
  readonly append?: boolean;
}

const accessModes = {
  read: { flags: flag.O_RDONLY, permission: flag.R_OK },
  write: { flags: flag.O_WRONLY, permission: flag.W_OK },
  readWrite: { flags: flag.O_RDWR, permission: flag.R_OK | flag.W_OK },
};

export function accessMode(name: AccessMode): { flags: number; permission: number } {
  if (Object.hasOwn(accessModes, name)) return accessModes[name];
  throw new RangeError(`access must be 'read', 'write' or 'readWrite', not "${name}".`);
}

export function openFlags({ access, append, noFollow }: OpenFileOptions): number {
  const { flags } = accessMode(access ?? (append ? 'write' : 'read'));
  return flags | (append ? flag.O_APPEND : 0) | (noFollow ? flag.O_NOFOLLOW : 0);
}

export function createFlags(options: CreateFileOptions): number {
  const { read, append, truncate = !append, exclusive } = options;
  const extras =
    (truncate ? flag.O_TRUNC : 0) | (exclusive ? flag.O_EXCL : 0) | (append ? flag.O_APPEND : 0);
  return flag.O_CREAT | (read ? flag.O_RDWR : flag.O_WRONLY) | extras;
}
