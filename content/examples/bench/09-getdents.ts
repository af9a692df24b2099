// Read a directory: getdents buffer sizes
import { Suite } from 'stdlab/bench';
import { AT_FDCWD, FileSystem, O_DIRECTORY } from 'stdlab/fs';

const files = 1000;
const fs = new FileSystem();
for (let file = 0; file < files; file++) {
  fs.root.writeFile(`file-${file}`, '');
}

// This file system lives in memory, so a call costs far less
// than a real kernel's. The number of calls is what carries over.
let calls = 0;
const counters = { getdents64: () => calls };

function list(buffer: Uint8Array): void {
  const fd = fs.raw.openat(AT_FDCWD, '/', O_DIRECTORY);
  do calls++;
  while (fs.raw.getdents64(fd, buffer) > 0);
  fs.raw.close(fd);
}

const suite = new Suite();
for (const size of [32, 256, 4096, 32_768]) {
  suite.add(`${size} bytes`, ({ input }) => list(input), {
    setup: () => new Uint8Array(size),
    items: files,
    counters,
  });
}
await suite.run();
