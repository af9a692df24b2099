// Unlinks each file as it is listed, then removes the directory. POSIX promises that the other
// entries still come once each. A runtime whose cookie is an index into a list skips some.
import { DirReader } from './lib/dir-reader';
import { close, openDir, rmdir, unlink } from './lib/files';
import { check, operand, print } from './lib/process';

const path = operand(0, 'unlink-all [--buffer=BYTES] DIR');
const dir = new DirReader(check(openDir(path), path));

let removed = 0;
while (dir.next()) {
  check(unlink(`${path}/${dir.name}`), dir.name);
  removed++;
}
check(-dir.errno, path);
close(dir.fd);

print(`removed ${removed} files`);
check(rmdir(path), path);
