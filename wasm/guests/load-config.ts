// Loads every *.conf file of a directory. It has two common faults, and either lets it start
// with half of its settings and no complaint.
import { toText } from './lib/bytes';
import { DirReader } from './lib/dir-reader';
import { ENOENT } from './lib/errno';
import { close, openDir, openFile, read } from './lib/files';
import { check, operand, print } from './lib/process';

const buffer = new Uint8Array(4096);

function readAll(fd: i32, name: string): string {
  let text = '';
  for (let size: i32; (size = check(read(fd, buffer), name)) > 0;) {
    text += toText(buffer.dataStart, size);
  }
  return text;
}

const path = operand(0, 'load-config [--buffer=BYTES] DIR');
const dir = new DirReader(check(openDir(path), path));

let loaded = 0;
// Fault 1: nothing looks at dir.errno, so a failed read passes for the end.
while (dir.next()) {
  if (!dir.name.endsWith('.conf')) continue;
  const fd = openFile(`${path}/${dir.name}`);
  // Fault 2: a file that has gone is taken for one that was never there.
  if (fd === -ENOENT) continue;
  print(readAll(check(fd, dir.name), dir.name).trimEnd());
  close(fd);
  loaded++;
}
close(dir.fd);
print(`loaded ${loaded} files`);
