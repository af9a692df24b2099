import {
  O_APPEND,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW,
  O_RDONLY,
  O_RDWR,
  O_TRUNC,
  O_WRONLY,
  R_OK,
  W_OK,
} from '../../abi/constants.ts';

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
  read: { flags: O_RDONLY, permission: R_OK },
  write: { flags: O_WRONLY, permission: W_OK },
  readWrite: { flags: O_RDWR, permission: R_OK | W_OK },
};

export function accessMode(name: AccessMode): { flags: number; permission: number } {
  if (Object.hasOwn(accessModes, name)) return accessModes[name];
  throw new RangeError(`access must be 'read', 'write' or 'readWrite', not "${name}".`);
}

export function openFlags({ access, append, noFollow }: OpenFileOptions): number {
  const { flags } = accessMode(access ?? (append ? 'write' : 'read'));
  return flags | (append ? O_APPEND : 0) | (noFollow ? O_NOFOLLOW : 0);
}

export function createFlags(options: CreateFileOptions): number {
  const { read, append, truncate = !append, exclusive } = options;
  const extras = (truncate ? O_TRUNC : 0) | (exclusive ? O_EXCL : 0) | (append ? O_APPEND : 0);
  return O_CREAT | (read ? O_RDWR : O_WRONLY) | extras;
}
