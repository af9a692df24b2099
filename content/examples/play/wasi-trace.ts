// Run a WASI program and delete its directory
import { FileSystem } from 'stdlab/fs';
import { formatWasiCall, listGuest, runWasi } from 'stdlab/wasi';

const fs = new FileSystem();
fs.root.makePath('data');
for (const name of ['a', 'b', 'c', 'd', 'e']) fs.root.writeFile(`data/${name}.txt`, name);

// File system calls are numbered from 0: the open, the first read, the second read.
const { exitCode, stdout, stderr, trace } = await runWasi(listGuest.bytes(), {
  fs,
  args: ['list', '--buffer=128', 'data'],
  actions: [{ before: 2, action: { deleteTree: '/data' } }],
});

for (const call of trace) {
  if (call.point !== null) console.log(call.point, formatWasiCall(call));
}
const decoder = new TextDecoder();
console.log({ exitCode, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) });
