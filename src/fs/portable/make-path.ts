import { O_DIRECTORY, O_PATH } from '../abi/constants.ts';
import { Errno } from '../abi/errno.ts';
import { encodePath, toPath, type Path } from '../paths/path.ts';
import { MAX_NAME_BYTES } from '../tree/limits.ts';
import { Handle } from './caller.ts';
import { FsError, interpret } from './fs-error.ts';

/** With one more name, this still fits the shortest `PATH_MAX` of any platform. */
const MAX_PREFIX_BYTES = 700;

/** Makes a directory and its parents. As with `mkdir -p`, the path may be longer than `PATH_MAX`. */
export function makePath(base: Handle, path: Path, mode?: number): void {
  makePathThen(base, path, mode, () => undefined);
}

/** `use` gets a way to the new directory that is short enough for one call. */
export function makePathThen<Value>(
  base: Handle,
  path: Path,
  mode: number | undefined,
  use: (dirfd: number, rest: Path) => Value,
): Value {
  const { caller } = base;
  const first = caller.attempt('mkdirat', base.fd, path, mode);
  if (first.ok) return use(base.fd, path);
  if (first.errno === 'EEXIST') {
    checkDirectory(base, path, path);
    return use(base.fd, path);
  }
  // Refuse now what would fail halfway.
  const bytes = encodePath(path) ?? '';
  const names = [...bytes.matchAll(/[^/]+/g)];
  const isLegal = names.length > 0 && !bytes.includes('\0');
  if (!isLegal || (first.errno !== 'ENOENT' && first.errno !== 'ENAMETOOLONG')) {
    throw interpret('mkdirat', first, path);
  }
  if (names.some(([name]) => name.length > MAX_NAME_BYTES)) {
    throw new FsError({ code: 'NameTooLong', number: Errno.ENAMETOOLONG, call: 'mkdirat', path });
  }

  let from = base;
  let prefix = bytes[0] === '/' ? '/' : '';
  try {
    for (const [index, [name]] of names.entries()) {
      if (prefix.length > MAX_PREFIX_BYTES) {
        const fd = caller.must(path, 'openat', from.fd, toPath(prefix), O_PATH | O_DIRECTORY);
        if (from !== base) from.close();
        from = new Handle(caller, fd, path);
        prefix = '';
      }
      prefix += prefix === '' || prefix === '/' ? name : `/${name}`;
      const isLast = index === names.length - 1;
      // Parents get the default mode, or the rest might not be made inside them.
      const made = caller.attempt('mkdirat', from.fd, toPath(prefix), isLast ? mode : undefined);
      if (made.ok) continue;
      if (made.errno !== 'EEXIST') throw interpret('mkdirat', made, path);
      if (isLast) checkDirectory(from, toPath(prefix), path);
    }
    return use(from.fd, toPath(prefix));
  } finally {
    if (from !== base) from.close();
  }
}

function checkDirectory({ caller, fd }: Handle, rest: Path, path: Path): void {
  if (caller.must(path, 'fstatat', fd, rest).kind === 'directory') return;
  throw new FsError({ code: 'NotDir', number: Errno.ENOTDIR, call: 'mkdirat', path });
}
