// WASI numbers its errors alphabetically, so these differ from Linux's.
export const EEXIST = 20;
export const ENOENT = 44;
export const ENOTDIR = 54;
export const ENOTEMPTY = 55;

export function describe(errno: i32): string {
  if (errno === 2) return 'EACCES';
  if (errno === EEXIST) return 'EEXIST';
  if (errno === 27) return 'EINTR';
  if (errno === 29) return 'EIO';
  if (errno === ENOENT) return 'ENOENT';
  if (errno === 51) return 'ENOSPC';
  if (errno === ENOTDIR) return 'ENOTDIR';
  if (errno === ENOTEMPTY) return 'ENOTEMPTY';
  if (errno === 63) return 'EPERM';
  if (errno === 69) return 'EROFS';
  if (errno === 76) return 'ENOTCAPABLE';
  return `errno ${errno}`;
}
