// Unlink while listing, here and on Wasmer
import { FileSystem } from 'stdlab/fs';
import { runWasi, unlinkAllGuest } from 'stdlab/wasi';

for (const runtime of ['stdlab', 'wasmer'] as const) {
  const fs = new FileSystem();
  fs.root.makePath('data');
  for (let index = 0; index < 200; index++) fs.root.writeFile(`data/${index}.tmp`, '');

  // Wasmer's cookie is an index into a list, and each unlink shifts the list under the reader.
  const { exitCode, stdout } = await runWasi(unlinkAllGuest.bytes(), {
    fs,
    runtime,
    args: ['unlink-all', 'data'],
  });
  console.log(`${runtime}: exit ${exitCode}, ${new TextDecoder().decode(stdout).trim()} of 200`);
}
