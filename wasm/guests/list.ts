// Prints a directory's entries. The policy says what to do if it is deleted meanwhile.
import { DirReader } from './lib/dir-reader';
import { describe, ENOENT } from './lib/errno';
import { close, DIRECTORY, kindOf, openDir } from './lib/files';
import { check, fail, operand, option, print, warn } from './lib/process';

const usage = 'list [--policy=crash|quiet|report|recheck] [--buffer=BYTES] DIR';
const path = operand(0, usage);
const policy = option('policy', 'report');
if (!['crash', 'quiet', 'report', 'recheck'].includes(policy)) fail(`usage: ${usage}`, 2);

const dir = new DirReader(check(openDir(path), path));
while (dir.next()) print(dir.name);

if (policy === 'crash' && dir.errno !== 0) {
  // "Reading an open directory cannot fail."
  warn(`unexpected errno: ${describe(dir.errno)}`);
  unreachable();
}
if (policy === 'report' && dir.errno === ENOENT) fail(`${path}: DirNotFound`);

// The other policies take ENOENT for the end, as glibc does.
if (dir.errno !== ENOENT) check(-dir.errno, path);

// Looking afterwards is fooled by a new directory of the same name.
if (policy === 'recheck' && kindOf(path) !== DIRECTORY) fail(`${path}: DirNotFound`);

close(dir.fd);
