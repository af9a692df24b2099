import { FileSystem } from '../../../fs/index.ts';

/** The functions of `node:fs` that also come with `Sync` after their name. */
const pairedNames = [
  ...['access', 'appendFile', 'chmod', 'chown', 'close', 'copyFile', 'cp', 'exists', 'fchmod'],
  ...['fchown', 'fdatasync', 'fstat', 'fsync', 'ftruncate', 'futimes', 'glob', 'lchown', 'link'],
  ...['lstat', 'lutimes', 'mkdir', 'mkdtemp', 'open', 'opendir', 'read', 'readdir', 'readFile'],
  ...['readlink', 'readv', 'realpath', 'rename', 'rm', 'rmdir', 'stat', 'statfs', 'symlink'],
  ...['truncate', 'unlink', 'utimes', 'write', 'writeFile', 'writev'],
];
const nodeNames = [
  ...pairedNames.flatMap((name) => [name, `${name}Sync`]),
  ...['promises', 'constants', 'createReadStream', 'createWriteStream'],
  ...['watch', 'watchFile', 'unwatchFile'],
];

/** Makes the global `fs` say what to import, when it is taken for Node's. */
export function explainNodeCalls(): void {
  for (const name of nodeNames) {
    if (name in FileSystem.prototype) continue;
    Object.defineProperty(FileSystem.prototype, name, {
      configurable: true,
      get() {
        const forPromises = pairedNames.includes(name) ? ", or from 'node:fs/promises'" : '';
        throw new TypeError(
          `fs.${name} is Node's, and this fs is stdlab's FileSystem. ` +
            `For Node's on the same files, add: import fs from 'node:fs'${forPromises}.`,
        );
      },
      set(value) {
        Object.defineProperty(this, name, { value, writable: true, configurable: true });
      },
    });
  }
}
