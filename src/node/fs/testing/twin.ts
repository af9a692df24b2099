import real from 'node:fs';
import { tmpdir } from 'node:os';
import { FileSystem } from '../../../fs/index.ts';
import { createNodeFs } from '../../index.ts';

/** Our node:fs, working in an empty directory with the same path as a real one. */
export function oursIn(folder, options = {}) {
  const fs = new FileSystem(options);
  fs.root.makePath(folder);
  fs.raw.chdir(folder);
  return { fs, ours: createNodeFs(fs) };
}

/** Makes a new real directory the working one, until it is disposed of. */
export function enterRealFolder(parent = real.existsSync('/dev/shm') ? '/dev/shm' : tmpdir()) {
  const [previous, umask] = [process.cwd(), process.umask(0o022)];
  const path = real.realpathSync(real.mkdtempSync(`${parent}/stdlab-node-`));
  real.chmodSync(path, 0o755);
  process.chdir(path);
  return {
    path,
    [Symbol.dispose]() {
      process.chdir(previous);
      process.umask(umask);
      real.rmSync(path, { recursive: true });
    },
  };
}

/** Other systems have other errors. */
export const isModelledNode = process.platform === 'linux' && /^v2[0246]\./.test(process.version);
