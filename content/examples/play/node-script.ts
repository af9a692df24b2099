// Node: an ordinary script, with a race in it
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';

// Find races shows what another process can do between these calls.
async function countVisit(folder: string): Promise<number> {
  if (!existsSync(folder)) await mkdir(folder);
  const file = path.join(folder, 'visits');
  const visits = existsSync(file) ? Number(await readFile(file, 'utf8')) + 1 : 1;
  await writeFile(file, `${visits}\n`);
  return visits;
}

console.log('This is visit', await countVisit('state'));
