/** The name of a built-in platform. */
export type PlatformName =
  'linux' | 'linux-ext4' | 'freebsd-12' | 'freebsd-14' | 'index-cookies' | 'unknown-types';

/** All that differs between platforms. The code that reads it is the same for each. */
export interface Platform {
  /** The name to pass as the `platform` option. */
  readonly name: PlatformName;
  /** What `getdents64` gives for a removed directory: an error, or 0 bytes as at the end. */
  readonly readingRemovedDirectory: 'ENOENT' | 'end';
  /** Whether a cookie belongs to an entry, or is an index that shifts when one is removed. */
  readonly cookies: 'stable' | 'index';
  /**
   * `creation` lists the oldest entry first, and leaves out those made after the first read. `hash`
   * lists by a seeded hash of the name, so a new entry comes if its place is still ahead.
   */
  readonly order: 'creation' | 'hash';
  /** Whether `d_type` tells an entry's kind, or is always `DT_UNKNOWN`, as on some network mounts. */
  readonly entryTypes: 'known' | 'unknown';
  /** The errno for `unlinkat` on a directory. */
  readonly unlinkingDirectory: 'EISDIR' | 'EPERM';
  /** The errno for opening a symbolic link with `O_NOFOLLOW`. */
  readonly openingSymlink: 'ELOOP' | 'EMLINK';
  /** `PATH_MAX`: a path and its NUL must fit in this many bytes. */
  readonly maxPathBytes: number;
  /** How many symbolic links one path may lead through. */
  readonly maxSymlinks: number;
}

const linux: Platform = {
  name: 'linux',
  readingRemovedDirectory: 'ENOENT',
  cookies: 'stable',
  order: 'creation',
  entryTypes: 'known',
  unlinkingDirectory: 'EISDIR',
  openingSymlink: 'ELOOP',
  maxPathBytes: 4096,
  maxSymlinks: 40,
};

const freebsd: Platform = {
  ...linux,
  name: 'freebsd-14',
  unlinkingDirectory: 'EPERM',
  openingSymlink: 'EMLINK',
  maxPathBytes: 1024,
  maxSymlinks: 32,
};

/** The built-in platforms by name. */
export const platforms: Readonly<Record<PlatformName, Platform>> = Object.freeze({
  linux: Object.freeze(linux),
  'linux-ext4': Object.freeze({ ...linux, name: 'linux-ext4', order: 'hash' }),
  'freebsd-12': Object.freeze({ ...freebsd, name: 'freebsd-12', readingRemovedDirectory: 'end' }),
  'freebsd-14': Object.freeze(freebsd),
  'index-cookies': Object.freeze({ ...linux, name: 'index-cookies', cookies: 'index' }),
  'unknown-types': Object.freeze({ ...linux, name: 'unknown-types', entryTypes: 'unknown' }),
});

export function platformNamed(name: string): Platform {
  if (Object.hasOwn(platforms, name)) return platforms[name as PlatformName];
  const known = Object.keys(platforms).join(', ');
  throw new RangeError(`No platform is named "${name}". There are: ${known}.`);
}
