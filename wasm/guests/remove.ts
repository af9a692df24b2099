// Removes a tree, like rm -rf. What has already gone counts as removed, and a directory that
// fills up again is read again.
import { DirReader } from './lib/dir-reader';
import { ENOENT, ENOTEMPTY } from './lib/errno';
import { close, DIRECTORY, kindOf, openDir, rmdir, unlink } from './lib/files';
import { check, operand } from './lib/process';

function unlessGone(returned: i32, path: string): void {
  if (returned !== -ENOENT) check(returned, path);
}

function empty(path: string): void {
  const fd = openDir(path);
  if (fd < 0) return unlessGone(fd, path);
  const dir = new DirReader(fd);
  while (dir.next()) remove(`${path}/${dir.name}`, dir.kind);
  unlessGone(-dir.errno, path);
  close(fd);
}

function remove(path: string, kind: i32): void {
  if (kind === 0) kind = kindOf(path);
  if (kind !== DIRECTORY) return unlessGone(unlink(path), path);
  let returned: i32;
  do {
    empty(path);
    returned = rmdir(path);
  } while (returned === -ENOTEMPTY);
  unlessGone(returned, path);
}

const path = operand(0, 'remove [--buffer=BYTES] PATH');
remove(path, kindOf(path));
