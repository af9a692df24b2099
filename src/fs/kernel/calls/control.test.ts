import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import * as flag from '../../abi/constants.ts';
import { FileSystem, formatCall } from '../../index.ts';
import { codeOf, named, treeOf } from '../../testing/helpers.ts';
import { usableFolders } from '../../testing/kernel/host.ts';
import { Random } from '../../testing/random.ts';

const { F_GETLK, F_SETLK, F_SETLKW, F_RDLCK, F_WRLCK, F_UNLCK } = flag;
const { LOCK_SH, LOCK_EX, LOCK_NB, LOCK_UN, O_RDONLY, O_WRONLY, O_RDWR, O_PATH } = flag;
const hasKernel = usableFolders().length > 0 && spawnSync('python3', ['-V']).status === 0;

/** Random steps of three processes, and our answer to each. */
function randomSteps(count: number) {
  const random = new Random(Number(process.env.STDLAB_KERNEL_SEED ?? 1));
  const tree = treeOf(['a', 'b']);
  const processes = [];
  return Array.from({ length: count }, () => {
    const who = random.below(3);
    const { fs, fds } = (processes[who] ??= { fs: tree.spawn(), fds: new Map() });
    const [slot, other] = [random.below(4), random.below(4)];
    const fd = fds.get(slot) ?? 999;
    const done = (result, ...step) => ({ step: [who, ...step], answer: named(result) });
    if (random.chance(1)) {
      fs.exit();
      processes[who] = undefined;
      return done(0, 'exit');
    }
    if (!fds.has(slot) && random.chance(90)) {
      const path = random.pick(['a', 'a', 'a', 'b', '.']);
      const modes = [O_RDWR, O_RDWR, O_RDWR, O_RDONLY, O_WRONLY, O_PATH, flag.O_ACCMODE];
      const flags = path === '.' ? O_RDONLY : random.pick(modes);
      fds.set(slot, fs.raw.openat(3, path, flags));
      return done(0, 'open', slot, path, flags);
    }
    if (fds.has(slot) && !fds.has(other)) {
      fds.set(other, fs.raw.dup(fd));
      return done(0, 'dup', slot, other);
    }
    if (random.chance(20)) {
      fds.delete(slot);
      return done(fs.raw.close(fd), 'close', slot);
    }
    // Kernels differ in whether they look at the descriptor or the request first.
    const isBad = random.chance(2) && fs.raw.fcntl(fd, F_GETLK, F_RDLCK) >= 0;
    if (random.chance(50)) {
      const operation = isBad ? 3 : random.pick([LOCK_SH, LOCK_EX, LOCK_UN]);
      const result = fs.raw.flock(fd, operation | random.pick([0, LOCK_NB]));
      // The kernel is never asked to wait, but gives up a shared lock either way.
      const answer = named(result).toString().replace('EDEADLK', 'EAGAIN');
      return { step: [who, 'flock', slot, operation | LOCK_NB], answer: result && answer };
    }
    const command = random.pick([F_GETLK, F_SETLK, F_SETLK, F_SETLKW]);
    const type = isBad ? 9 : random.pick([F_RDLCK, F_WRLCK, F_UNLCK]);
    const result = fs.raw.fcntl(fd, command, type);
    // The real call would wait, so the kernel is asked only whether it has to.
    if (named(result) === 'EDEADLK')
      return { step: [who, 'fcntl', slot, F_SETLK, type], answer: 'EAGAIN' };
    return done(result, 'fcntl', slot, command, type);
  });
}

test.skipIf(!hasKernel)('random locks in three processes get the answers of the kernel', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'stdlab-locks-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const name of ['a', 'b']) writeFileSync(join(cwd, name), '');
  const steps = randomSteps(Number(process.env.STDLAB_KERNEL_OPERATIONS ?? 5000));
  const script = join(import.meta.dirname, '../../testing/kernel/locks.py');
  const input = JSON.stringify(steps.map(({ step }) => step));
  const real = spawnSync('python3', [script], { cwd, input, encoding: 'utf8', timeout: 120_000 });
  expect(real.status, real.stderr).toBe(0);
  const answers = JSON.parse(real.stdout);
  expect(steps.find(({ answer }, index) => answer !== answers[index])).toBeUndefined();
  expect(steps.map(({ step, answer }) => `${step[1]} ${answer}`)).toEqual(
    expect.arrayContaining(
      ['flock', 'fcntl'].flatMap((call) =>
        [0, 'EAGAIN', 'EBADF', 'EINVAL'].map((end) => `${call} ${end}`),
      ),
    ),
  );
});

function twoOpen() {
  const fs = treeOf(['a']);
  const other = fs.spawn();
  const [mine, theirs] = [fs, other].map(({ root }) => root.createFile('a', { read: true }));
  return { fs, other, mine, theirs };
}

test.each([
  ['file', true],
  ['process', false],
])('an upgrade for a %s that would wait gives up its shared lock: %s', (owner, givesUp) => {
  const { other, mine, theirs } = twoOpen();
  for (const file of [mine, theirs]) file.lock({ owner, shared: true });
  expect(codeOf(() => theirs.lock({ owner }))).toBe('DeadLock');
  mine.unlock({ owner });
  expect(mine.tryLock({ owner })).toBe(givesUp);
  other.exit();
  expect(mine.tryLock({ owner })).toBe(true);
  mine.close();
  expect(codeOf(() => mine.tryLock({ owner }))).toBe('BadHandle');
});

test('copies and snapshots hold no locks', () => {
  const { fs, mine } = twoOpen();
  const saved = fs.save();
  mine.lock();
  mine.lock({ owner: 'process' });
  expect(fs.save()).toEqual(saved);
  for (const copy of [fs.copy(), FileSystem.load(saved)]) {
    const file = copy.root.createFile('a');
    expect([file.tryLock(), file.tryLock({ owner: 'process' })]).toEqual([true, true]);
  }
});

test('locks are traced, replayed, and written in a footprint only when they change', () => {
  const { fs, other, mine } = twoOpen();
  const [records, footprints] = [[], []];
  fs.trace((record) => records.push(record), { allProcesses: true });
  fs.traceFootprints((footprint) => footprints.push(footprint), { allProcesses: true });
  fs.raw.flock(4, LOCK_SH);
  other.raw.flock(4, LOCK_SH);
  other.raw.flock(4, LOCK_EX);
  other.raw.flock(4, LOCK_EX | LOCK_NB);
  fs.raw.fcntl(4, F_SETLKW, F_WRLCK);
  other.raw.fcntl(4, F_GETLK, F_RDLCK);
  other.raw.close(4);
  mine.close();
  const shown = footprints.map(
    ({ uses, reads, writes }) => `${uses.map(({ how }) => how)}:${reads}:${writes}`,
  );
  expect(records.map((record, index) => [formatCall(record).split(' (')[0], shown[index]])).toEqual(
    [
      ['flock(4, LOCK_SH) = 0', 'lock:l3:l3'],
      ['flock(4, LOCK_SH) = 0', 'lock:l3:l3'],
      ['flock(4, LOCK_EX) = -1 EDEADLK', 'lock:l3:l3'],
      ['flock(4, LOCK_EX|LOCK_NB) = -1 EAGAIN', 'lock:l3:'],
      ['fcntl(4, F_SETLKW, F_WRLCK) = 0', 'lock:l3:l3'],
      ['fcntl(4, F_GETLK, F_RDLCK) = F_WRLCK', 'lock:l3:'],
      ['close(4) = 0', '::'],
      ['close(4) = 0', 'lock::l3'],
    ],
  );
  const again = twoOpen();
  for (const record of structuredClone(records)) {
    expect((record.pid === 1 ? again.fs : again.other).replay(record)).toBe(record.result);
  }
});
