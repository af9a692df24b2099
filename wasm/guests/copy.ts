// Copies a tree, like cp -r. It checks every call, except that it takes ENOENT from a directory
// read for the end, as glibc does. So it can report success for half a copy.
import { DirReader } from './lib/dir-reader';
import { ENOENT } from './lib/errno';
import * as files from './lib/files';
import { check, fail, operand } from './lib/process';

const buffer = new Uint8Array(16384);

function copyFile(from: string, to: string): void {
  const source = check(files.openFile(from), from);
  const target = check(files.createFile(to), to);
  for (let size: i32; (size = check(files.read(source, buffer), from)) > 0;) {
    check(files.writeAll(target, buffer.subarray(0, size)), to);
  }
  check(files.close(target), to);
  files.close(source);
}

function copyLink(from: string, to: string): void {
  const length = check(files.readLink(from, buffer), from);
  check(files.symlink(buffer.subarray(0, length), to), to);
}

function copyDir(from: string, to: string): void {
  const dir = new DirReader(check(files.openDir(from), from));
  check(files.mkdir(to), to);
  while (dir.next()) copy(`${from}/${dir.name}`, `${to}/${dir.name}`, dir.kind);
  if (dir.errno !== ENOENT) check(-dir.errno, from);
  files.close(dir.fd);
}

function copy(from: string, to: string, kind: i32): void {
  if (kind === 0) kind = check(files.kindOf(from), from);
  if (kind === files.DIRECTORY) copyDir(from, to);
  else if (kind === files.SYMLINK) copyLink(from, to);
  else copyFile(from, to);
}

const usage = 'copy [--buffer=BYTES] FROM TO';
const from = operand(0, usage);
const to = operand(1, usage);
if (`${to}/`.startsWith(`${from}/`)) fail(`cannot copy ${from} into itself`);
copy(from, to, check(files.kindOf(from), from));
