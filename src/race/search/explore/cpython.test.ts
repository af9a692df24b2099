// The judge on a real program that we did not write.
import { beforeAll, expect, test } from 'vitest';
import { treeOf } from '../../../wasi/testing/helpers.ts';
import { assertSafe, explore, sweep } from '../../index.ts';
import { loadPython } from '../../../../scripts/testing/python.ts';

let python;
beforeAll(async () => void (python = await loadPython()));

const running = (code) => ({
  fs: treeOf(['data/a', 'data/sub/key', 'secret/key']),
  args: ['python', '-I', '-c', code],
  limits: { milliseconds: Infinity },
  maxMilliseconds: Infinity,
});
const rmtree = running('import shutil; shutil.rmtree("/data")');

test('shutil.rmtree fails if a file vanishes, follows a swapped link, and minds a late entry', async () => {
  const { findings } = await explore(python, rmtree);
  expect([...new Set(findings.map(({ verdict, cause }) => `${verdict} ${cause}`))].sort()).toEqual([
    'damage swapped-link',
    'spurious late-entry',
    'spurious vanished',
  ]);
  const vanished = findings.find(({ cause }) => cause === 'vanished');
  expect(vanished.stderr).toMatch(/^Traceback[^]*FileNotFoundError.*\n$/);
  expect(vanished.after.call).toMatch(/= ENOENT$/);
}, 600_000);

test('a link to an absolute path reaches a WASI program, and start-up costs no runs', async () => {
  const result = await sweep(python, {
    ...rmtree,
    action: { symLink: '/data/sub', to: '/secret' },
  });
  expect(result.findings[0]).toMatchObject({
    verdict: 'damage',
    files: expect.arrayContaining([
      expect.objectContaining({ path: '/secret/key', change: 'missing' }),
    ]),
  });
  expect(result.runsMade).toBeLessThan(result.totalPoints / 2);
}, 600_000);

test('imports that look at the changed directory cost few runs', async () => {
  const args = ['python', '-c', 'import shutil; shutil.rmtree("/data")'];
  const result = await sweep(python, { ...rmtree, args, action: { deleteTree: '/data' } });
  expect(result.runsMade).toBeLessThan(result.totalPoints / 2);
}, 600_000);

test('a sorted listing that is saved by os.replace is left alone', async () => {
  const code = `
import os
draft = "/index." + os.urandom(4).hex()
with open(draft, "w") as out: out.write(" ".join(sorted(os.listdir("/data"))))
os.replace(draft, "/index")`;
  assertSafe(await explore(python, running(code)));
}, 600_000);
