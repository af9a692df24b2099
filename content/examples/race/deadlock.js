import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

async function lock(name) {
  for (;;) {
    try {
      return fs.mkdirSync(`data/${name}.lock`);
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      await sleep(100);
    }
  }
}

async function withLocks(...names) {
  for (const name of names) await lock(name);
  for (const name of names) fs.rmdirSync(`data/${name}.lock`);
}

await withLocks('a', 'b');
await withLocks('b', 'a');
