// Runs every case on the real node:fs, for strace to watch. A failed access marks where each begins and ends.
import fs from 'node:fs';
import { cases, plant } from './cases.ts';

const folder = process.argv[2];
process.noDeprecation = true;
for (const [index, { name, run }] of cases.entries()) {
  plant(fs, `${folder}/${index}`, name);
  process.chdir(`${folder}/${index}`);
  fs.existsSync(`/begin-case-${index}`);
  await (async () => run(fs))().catch(() => {});
  // The pool has one thread, so this waits for a job that a failure left behind.
  await fs.promises.access('/end-case').catch(() => {});
  fs.rmSync(`${folder}/${index}`, { recursive: true });
}
