import { statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll } from 'vitest';

const NOBODY = 65534;
/** Others, such as overlayfs and btrfs, count links in their own way. */
const fileSystemTypes = { 0xef53: 'ext4', 0x01021994: 'tmpfs' };

/** Where this machine has a kernel and a file system to compare with. */
export function usableFolders() {
  // Some flags have other values on other processors.
  if (process.platform !== 'linux' || process.arch !== 'x64') return [];
  return ['/dev/shm', tmpdir()].flatMap((folder) => {
    try {
      const type = fileSystemTypes[statfsSync(folder).type];
      return type ? [{ folder, type }] : [];
    } catch {
      return [];
    }
  });
}

/** Root passes every permission check, and would pass the fence around the folder too. */
export function runAsNobody() {
  const isRoot = process.geteuid?.() === 0;
  beforeAll(() => void (isRoot && process.seteuid(NOBODY)));
  afterAll(() => void (isRoot && process.seteuid(0)));
}
