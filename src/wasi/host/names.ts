import { AT_REMOVEDIR, AT_SYMLINK_FOLLOW, Errno } from '../../fs/index.ts';
import { LookupFlag, Right } from '../abi/constants.ts';
import { check, fail } from '../abi/errno.ts';
import { givenMode } from '../abi/extensions.ts';
import type { Calls } from '../abi/signatures.ts';
import type { Host } from './host.ts';

/** How a guest names a file. */
type Name = [fd: number, path: number, length: number];

const SLASH = 0x2f;

/** Calls that make, move and remove names. */
export function nameCalls({ raw, memory, descriptors, modes }: Host): Calls {
  function at(right: number, ...[fd, path, length]: Name): [rawFd: number, path: Uint8Array] {
    return [descriptors.rawFd(fd, right), memory.path(path, length)];
  }

  return {
    path_create_directory(...name: Name) {
      check(raw.mkdirat(...at(Right.PATH_CREATE_DIRECTORY, ...name), ...givenMode(modes)));
    },

    path_remove_directory(...name: Name) {
      check(raw.unlinkat(...at(Right.PATH_REMOVE_DIRECTORY, ...name), AT_REMOVEDIR));
    },

    path_unlink_file(...name: Name) {
      check(raw.unlinkat(...at(Right.PATH_UNLINK_FILE, ...name)));
    },

    path_rename(fd: number, path: number, length: number, ...newName: Name) {
      const source = at(Right.PATH_RENAME_SOURCE, fd, path, length);
      check(raw.renameat(...source, ...at(Right.PATH_RENAME_TARGET, ...newName)));
    },

    path_link(fd: number, lookup: number, path: number, length: number, ...newName: Name) {
      const source = at(Right.PATH_LINK_SOURCE, fd, path, length);
      const flags = lookup & LookupFlag.SYMLINK_FOLLOW ? AT_SYMLINK_FOLLOW : 0;
      check(raw.linkat(...source, ...at(Right.PATH_LINK_TARGET, ...newName), flags));
    },

    path_symlink(targetPointer: number, targetLength: number, ...name: Name) {
      const link = at(Right.PATH_SYMLINK, ...name);
      const target = memory.path(targetPointer, targetLength);
      // No guest could follow it, and it would mislead whoever else reads the tree.
      if (target[0] === SLASH) fail('EPERM');
      const result = raw.symlinkat(target, ...link);
      // For "file/" Linux says EEXIST, where POSIX and WASI's tests want ENOTDIR.
      if (result === -Errno.EEXIST && link[1].at(-1) === SLASH) check(raw.faccessat(...link));
      check(result);
    },

    path_readlink(
      fd: number,
      path: number,
      length: number,
      to: number,
      size: number,
      used: number,
    ) {
      const link = at(Right.PATH_READLINK, fd, path, length);
      memory.setU32(used, check(raw.readlinkat(...link, memory.bytes(to, size))));
    },
  };
}
