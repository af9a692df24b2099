import { describe, expect, test } from 'vitest';
import { areBothRight, compareRound, OPERATIONS_PER_ROUND } from './testing/kernel/compare.ts';
import { runAsNobody, usableFolders } from './testing/kernel/host.ts';
import { realSystem } from './testing/kernel/real-system.ts';
import { O_CREAT } from './index.ts';

// What this leaves out is listed in content/testing.md.
const operations = Number(process.env.STDLAB_KERNEL_OPERATIONS ?? 5000);
const firstSeed = Number(process.env.STDLAB_KERNEL_SEED ?? 1);
const rounds = Math.ceil(operations / OPERATIONS_PER_ROUND);

const folders = usableFolders();
if (folders.length === 0) {
  process.stderr.write(
    'Skipping the comparison with the kernel: it needs ext4 or tmpfs on x86-64 Linux.\n',
  );
}

describe.skipIf(folders.length === 0)('random operations, on ours and on the kernel', () => {
  runAsNobody();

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

  test.each([
    ['b/file/', 'b', true],
    ['b/file', 'b/', true],
    ['b/file', 'b', false],
    ['b/folder/', 'b', false],
    ['b/file/', 'b/folder', false],
  ])('may differ in the error of renaming %s to %s: %s', (from, to, mayDiffer) => {
    using real = realSystem(folders[0].folder);
    for (const path of ['b', 'b/folder']) real.mkdir([0, path], 0o777);
    real.open(1, [0, 'b/file'], O_CREAT, 0o666);
    const rename = ['rename', [0, from], [0, to]];
    expect(areBothRight(real, rename, 'ENOTEMPTY', 'ENOTDIR')).toBe(mayDiffer);
    expect(areBothRight(real, rename, 'ENOTEMPTY', 'EISDIR')).toBe(false);
  });

  test('tell FreeBSD from Linux', () => {
    expect(() => compareRound(folders[0].folder, 1, { platform: 'freebsd-14' })).toThrow(
      /The kernel: (EISDIR\nOurs: EPERM|ELOOP\nOurs: EMLINK)/,
    );
  });
});
