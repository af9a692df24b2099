import { AT_REMOVEDIR, O_DIRECTORY, O_PATH } from '../../abi/constants.ts';
import { displayPath, splitPath, type Path } from '../../paths/path.ts';
import { Handle } from '../caller.ts';
import { interpret } from '../fs-error.ts';
import { Descent, isNotDirectory } from './descent.ts';

/** How often one name may change or fill up again before the deletion gives up. */
const MAX_RETRIES = 1000;

/** Each level holds how often its directory has been tried. */
type Deletion = Descent<number>;

export function deleteTree(base: Handle, path: Path, maxOpen: number): void {
  const { caller } = base;
  const { parent, name, endsInName } = splitPath(path);
  if (!endsInName) {
    // `.`, `..` and `/` can never be removed, so let the call say why before anything is lost.
    const refusal = caller.attempt('unlinkat', base.fd, path, AT_REMOVEDIR);
    if (refusal.ok || refusal.errno === 'ENOENT') return;
    throw interpret('unlinkat', refusal, path);
  }
  let start = base;
  if (parent !== undefined) {
    // Held open, because the way to it may lead through what is being deleted.
    const opened = caller.attempt('openat', base.fd, parent, O_PATH | O_DIRECTORY);
    if (!opened.ok && opened.errno === 'ENOENT') return;
    if (!opened.ok) throw interpret('openat', opened, path);
    start = new Handle(caller, opened.value, path);
  }
  const descent: Deletion = new Descent(start, maxOpen);
  try {
    removeOrEnter(descent, name, displayPath(path), false, 0);
    emptyAndRemove(descent);
  } finally {
    descent.close();
    if (start !== base) start.close();
  }
}

function emptyAndRemove(descent: Deletion): void {
  for (let level = descent.current; level; level = descent.current) {
    const { value: entry } = level.entries.next();
    if (entry) {
      const path = `${level.handle.path}/${entry.name}`;
      const name = entry.name.includes('\ufffd') ? entry.nameBytes : entry.name;
      removeOrEnter(descent, name, path, entry.kind === 'directory', 0);
      continue;
    }
    const { name, handle, data: retries } = descent.leave();
    const result = handle.caller.attempt('unlinkat', descent.handle.fd, name, AT_REMOVEDIR);
    if (result.ok || result.errno === 'ENOENT') continue;
    const hasChanged = result.errno === 'ENOTEMPTY' || result.errno === 'ENOTDIR';
    if (!hasChanged || retries >= MAX_RETRIES) throw interpret('unlinkat', result, handle.path);
    removeOrEnter(descent, name, handle.path, result.errno === 'ENOTEMPTY', retries + 1);
  }
}

/** Unlinks a name, or goes into it if it is a directory. It may have changed since it was listed. */
function removeOrEnter(
  descent: Deletion,
  name: Path,
  path: Path,
  seemsDirectory: boolean,
  retries: number,
): void {
  const { caller, fd } = descent.handle;
  for (; ; retries++, seemsDirectory = false) {
    const unlinked = seemsDirectory ? undefined : caller.attempt('unlinkat', fd, name);
    if (unlinked) {
      if (unlinked.ok || unlinked.errno === 'ENOENT') return;
      const mayBeDirectory = unlinked.errno === 'EISDIR' || unlinked.errno === 'EPERM';
      if (!mayBeDirectory || retries > MAX_RETRIES) throw interpret('unlinkat', unlinked, path);
    }
    const failure = descent.enter(name, path, retries);
    if (!failure || failure.errno === 'ENOENT') return;
    // A directory that cannot be read can still be removed if it is empty.
    if (failure.errno === 'EACCES' && caller.attempt('unlinkat', fd, name, AT_REMOVEDIR).ok) return;
    if (!isNotDirectory(failure)) throw interpret('openat', failure, path);
    if (unlinked && unlinked.errno === 'EPERM') throw interpret('unlinkat', unlinked, path);
  }
}
