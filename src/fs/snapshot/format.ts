// A snapshot is MAGIC, the version, a body, and a checksum of all that. Numbers are unsigned LEB128,
// and strings of bytes start with their length. Change nothing here without a new version.
//
//   body       platform, maxBytes, maxInodes, maxDescriptors, nextIno, nextDevice, volume, listing*
//   volume     device, readOnly, maxBytes, maxInodes (each cap plus 1, or 0 for none), node
//   node       Tag.link, ino | tag, ino, permissions, 4 times, then a file's or a symlink's data
//   time       0 for the same as the time before it | 1, int64
//   file       size, count, (block index, bytes; empty for a block that is only reserved)*
//   listing    count, (name, cookie, node)*, nextCookie, 0 | 1, volume mounted here
//
// Listings come in the order in which their directories were first written.

export const MAGIC = 'stdlabfs';
export const VERSION = 1;
export const CHECKSUM_BYTES = 4;

export const Tag = { file: 0, directory: 1, symlink: 2, link: 3 } as const;

/** 32-bit FNV-1a. */
export function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash >>> 0;
}

/** Thrown by `FileSystem.load` for bytes that are not a whole, valid snapshot. */
export class SnapshotError extends Error {
  /** Always `'SnapshotError'`. */
  override readonly name = 'SnapshotError';
}
