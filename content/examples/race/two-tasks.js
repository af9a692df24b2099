import { readFile, writeFile } from 'node:fs/promises';

async function increment() {
  const count = Number(await readFile('data/count', 'utf8'));
  await writeFile('data/count', String(count + 1));
}

await Promise.all([increment(), increment()]);
