// Files: one error in three layers
import { FileSystem, FsError } from 'stdlab/fs';

const fs = new FileSystem();
const dir = fs.root.makeOpenPathIterable('data');
fs.root.deleteTree('data');
const buffer = new Uint8Array(1024);

// A number, which nothing obliges you to look at.
console.log('raw:', fs.raw.getdents64(dir.fd, buffer));

// Hover over errno to see all that this call can give.
const result = fs.sys.getdents64(dir.fd, buffer);
console.log('typed:', result.ok ? result.value : result.errno);

// By default the listing just ends, as it does on FreeBSD 12.
console.log('portable:', [...dir.iterate()]);
try {
  dir.iterate({ onRemoved: 'throw' }).next();
} catch (error) {
  if (!(error instanceof FsError)) throw error;
  console.log('on request:', error.message);
}
