// Run by `node --test`, in a folder that has a real lock, `a.lock`.
import { redirected } from '../index.ts';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FileSystem } from '../../../fs/index.ts';
// eslint-disable-next-line import-x/no-restricted-paths -- Vitest's names for the libraries are not at hand.
import { assertSafe, sweep } from '../../../race/index.ts';

const here = process.cwd();
const fs = new FileSystem();
fs.root.makePath(here);
fs.root.writeFile(`${here}/a`, 'old');

test('a failure in a run is no failure of the test', async () => {
  const save = async () => {
    const { default: fse } = await import('fs-extra');
    void fse.outputFile(`${here}/a`, 'new');
  };
  const result = await sweep(redirected(save), { fs, action: { fail: 'ENOSPC' } });
  assert.throws(() => assertSafe(result), /damage/);
  assert.equal(process.cwd(), here);
});

test('a lock that a run leaves behind is not released on the real disk', async () => {
  const { default: lockfile } = await import('proper-lockfile');
  const take = redirected(() => void lockfile.lockSync(`${here}/a`));
  assertSafe(await sweep(take, { fs, action: { kill: true } }));
});
