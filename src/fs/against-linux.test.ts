import { statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compareRound, OPERATIONS_PER_ROUND } from './testing/kernel/compare.ts';

// What this leaves out is listed in content/reference/fs.md.
const operations = Number(process.env.STDLAB_KERNEL_OPERATIONS ?? 5000);
const firstSeed = Number(process.env.STDLAB_KERNEL_SEED ?? 1);
const rounds = Math.ceil(operations / OPERATIONS_PER_ROUND);

const NOBODY = 65534;
/** Others, such as overlayfs and btrfs, count links in their own way. */
const fileSystemTypes = { 0xef53: 'ext4', 0x01021994: 'tmpfs' };

function usableFolders() {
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

const folders = usableFolders();
if (folders.length === 0) {
  process.stderr.write(
    'Skipping the comparison with the kernel: it needs ext4 or tmpfs on x86-64 Linux.\n',
  );
}

describe.skipIf(folders.length === 0)('random operations, on ours and on the kernel', () => {
  // Root passes every permission check, and would pass the fence around the folder too.
  const isRoot = process.geteuid?.() === 0;
  beforeAll(() => void (isRoot && process.seteuid(NOBODY)));
  afterAll(() => void (isRoot && process.seteuid(0)));

  test.for(folders)('give the same results and trees as $type', { timeout: 0 }, ({ folder }) => {
    const outcomes = new Set<string>();
    for (let round = 0; round < rounds; round++) {
      for (const outcome of compareRound(folder, firstSeed + round)) outcomes.add(outcome);
    }
    // Agreement means little unless the operations both work and fail in many ways.
    const calls = ['open', 'read', 'write', 'mkdir', 'rmdir', 'rename', 'link', 'readlink', 'list'];
    const failures = [
      ...['open EACCES', 'open ELOOP', 'open EISDIR', 'read EBADF', 'mkdir EEXIST', 'link EPERM'],
      ...['rename EINVAL', 'rename ENOTEMPTY', 'rename ENOTDIR', 'rename ENAMETOOLONG'],
    ];
    expect([...outcomes]).toEqual(
      expect.arrayContaining([...calls.map((call) => `${call} ok`), ...failures]),
    );
  });

  test('tell FreeBSD from Linux', () => {
    expect(() => compareRound(folders[0].folder, 1, { platform: 'freebsd-14' })).toThrow(
      /The kernel: (EISDIR\nOurs: EPERM|ELOOP\nOurs: EMLINK)/,
    );
  });
});
