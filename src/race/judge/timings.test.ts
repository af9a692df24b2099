import { redirected } from '../../node/redirect/index.ts';
import files from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { explore, sweep } from '../index.ts';
import { startingFiles } from '../testing/pairs.ts';

const fs = startingFiles();
fs.root.writeFile('log', '2020-01-01T10:00:00.000Z took 1 ms\n');

async function causesOf(script) {
  const { findings, unproved } = await explore(redirected(script), { fs });
  return [...findings.map(({ cause }) => cause), ...unproved];
}

async function retrying(work, tries = 3) {
  try {
    return await work();
  } catch (error) {
    if (tries === 1) throw error;
    await sleep(1500);
    return retrying(work, tries - 1);
  }
}

const careful = () => retrying(() => files.readFile('count', 'utf8'));
const careless = () => files.readFile('count', 'utf8').catch(() => sleep(1500, '0'));

async function save(path, text) {
  await files.writeFile(`draft.${process.pid}`, text, { flush: true });
  await files.rename(`draft.${process.pid}`, path);
}

describe.each([
  ['a duration', (count, began) => console.log(`read ${count} in ${performance.now() - began} ms`)],
  ['a time of day', (count) => console.log(`[${new Date().toTimeString().slice(0, 8)}] ${count}`)],
  ['a field of JSON', (count) => save('settings', JSON.stringify({ count, at: Date.now() }))],
  ['the name of a file', (count) => save(`backup-${Date.now()}`, count)],
  [
    'a log that has older lines',
    (count, began) => {
      const took = Math.round(performance.now() - began);
      return files.appendFile('log', `${new Date().toISOString()} took ${took} ms for ${count}\n`);
    },
  ],
])('the clock in %s', (_, report) => {
  const reporting = (read) => async () => {
    const began = performance.now();
    await report(await read(), began);
  };

  test('is no finding, though a retry moves it', async () => {
    expect(await causesOf(reporting(careful))).toEqual([]);
  });

  test('does not hide a wrong number beside it', async () => {
    expect(await causesOf(reporting(careless))).toContain('ignored-error');
  });
});

test('a count is not taken for a duration that stands in the same way', async () => {
  const script = async () => console.log(`${await careless()}\n${Math.round(performance.now())}`);
  expect(await causesOf(script)).toContain('ignored-error');
});

test('two copies that stamp a counter still lose an update', async () => {
  const stamp = async () => {
    const count = parseInt(await files.readFile('count', 'utf8'));
    await save('count', `${count + 1} at ${Date.now()}`);
  };
  const { findings } = await sweep(redirected(stamp), { fs, action: { run: {} } });
  expect(findings[0]).toMatchObject({ verdict: 'damage', files: [{ path: '/count' }] });
});
