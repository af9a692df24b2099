// The library as Vite bundles it, in a realm that has only what a worker has: no Buffer, no Node.
import { createContext, runInContext } from 'node:vm';
import { expect, test } from 'vitest';
import { bundleScript } from '../../../scripts/build/bundle-script.ts';

test('it runs without Buffer, and leaves no global behind', async () => {
  const code = await bundleScript('src/wasi/index.ts', { globalName: 'wasi' });
  const worker = { TextEncoder, TextDecoder, atob, performance, crypto, setTimeout, Uint8Array };
  const realm = createContext(worker);
  runInContext(`var self = globalThis; ${code}`, realm);
  const globals = Object.keys(realm);

  const { runWasi, listGuest } = realm.wasi;
  const { exitCode, trace } = await runWasi(listGuest.bytes(), { args: ['list', '.'] });
  expect([exitCode, trace.at(-1).name]).toEqual([0, 'fd_close']);
  expect(Object.keys(realm)).toEqual(globals);
  expect(runInContext('typeof Buffer', realm)).toBe('undefined');
});
