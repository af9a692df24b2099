// A sweep leaves out the runs whose outcome it can tell. This holds it to one that leaves out none.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AT_FDCWD as CWD,
  AT_REMOVEDIR,
  AT_SYMLINK_NOFOLLOW,
  emptyStat,
  FileSystem,
} from '../../../fs/index.ts';
import {
  O_APPEND,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW,
  O_RDWR,
  O_TRUNC,
  SEEK_END,
} from '../../../fs/index.ts';
import {
  copyGuest,
  listGuest,
  loadConfigGuest,
  removeGuest,
  unlinkAllGuest,
} from '../../../wasi/index.ts';
import { sweepPoints } from './sweep.ts';

const path = fc.constantFrom(
  ...'d d/a d/b d/s d/s/c d/s/.. d/n e e/x l l/a l/ h n dangling .'.split(' '),
);
const fd = fc.integer({ min: 4, max: 6 });
const flags = fc.constantFrom(
  0,
  0,
  O_RDWR,
  O_RDWR | O_CREAT,
  O_RDWR | O_TRUNC,
  O_RDWR | O_APPEND,
  O_CREAT | O_EXCL,
  O_NOFOLLOW,
);
const from = fc.oneof({ arbitrary: fc.constant(CWD), weight: 4 }, { arbitrary: fd, weight: 1 });
const [BUFFER, STAT] = ['buffer', 'stat'].map((name) => fc.constant({ name }));
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const anyCall = fc.oneof(
  { arbitrary: call('openat', from, path, flags), weight: 4 },
  call('close', fd),
  call('read', fd, BUFFER),
  call(
    'write',
    fd,
    fc.constantFrom('x', 'hello').map((text) => new TextEncoder().encode(text)),
  ),
  call('ftruncate', fd, fc.nat(3)),
  call('lseek', fd, fc.constant(0), fc.constantFrom(0, SEEK_END)),
  call('getdents64', fd, BUFFER),
  call('fstat', fd, STAT),
  call('fstatat', from, path, STAT, fc.constantFrom(0, AT_SYMLINK_NOFOLLOW)),
  call('faccessat', from, path, fc.nat(7)),
  call('fchmodat', from, path, fc.constantFrom(0, 0o500, 0o755)),
  call('utimensat', from, path, fc.constant('omit'), fc.constant(5n)),
  call('mkdirat', from, path),
  call('unlinkat', from, path, fc.constantFrom(0, AT_REMOVEDIR)),
  call('renameat', from, path, from, path),
  call('linkat', from, path, from, path),
  call('symlinkat', path, from, path),
  call('readlinkat', from, path, BUFFER),
  call('realpathat', from, path, BUFFER),
  call('chdir', path),
  call('getcwd', BUFFER),
);

/** Prints all that each call lets it see but access times, and reads the clock in between. */
const programOf = (calls) => (fs) => {
  for (const [name, ...given] of calls) {
    const [buffer, stat] = [new Uint8Array(56), emptyStat()];
    const result = fs.raw[name](...given.map((arg) => ({ buffer, stat })[arg.name] ?? arg));
    console.log(Date.now(), result, buffer, { ...stat, atimeNs: 0 });
  }
};

const change = fc.oneof(
  path.map((deleteTree) => ({ deleteTree })),
  path.map((recreateDir) => ({ recreateDir })),
  path.map((writeFile) => ({ writeFile, contents: 'new' })),
  path.map((makeDir) => ({ makeDir })),
  fc.tuple(path, path).map(([rename, to]) => ({ rename, to })),
  fc.tuple(path, path).map(([symLink, to]) => ({ symLink, to })),
  fc.array(anyCall, { minLength: 1, maxLength: 3 }).map((calls) => ({ run: programOf(calls) })),
);
const fault = fc.constantFrom({ kill: true }, { short: true }, { fail: 'EIO' });
const action = fc.oneof(
  { arbitrary: change, weight: 6 },
  fault,
  fc.tuple(change, fc.oneof(change, fault)),
);

const files = fc
  .tuple(
    fc.constantFrom('linux', 'linux-ext4', 'index-cookies', 'freebsd-12'),
    fc.constantFrom(1000, 1000, 1000, 12),
  )
  .map(([platform, maxInodes]) => {
    const fs = new FileSystem({ platform, limits: { maxInodes }, clock: () => 0 });
    for (const directory of ['d/s', 'e']) fs.root.makePath(directory);
    for (const file of ['d/a', 'd/b', 'd/s/c', 'd/z.conf']) fs.root.writeFile(file, file);
    fs.root.symLink('d', 'l');
    fs.root.symLink('n', 'dangling');
    fs.root.hardLink('d/a', 'h');
    return fs;
  });

/** Returns how many runs the shortcuts saved. */
async function compare(program, options) {
  const [quick, whole] = [
    await sweepPoints(program, options, true),
    await sweepPoints(program, options, false),
  ];
  expect(quick.outcomes).toEqual(whole.outcomes);
  const failedAt = ({ actionErrors }) => actionErrors.map(({ point }) => point);
  // Only a shortcut knows that a read at the end of a file had nothing to cut short.
  if (![options.action].flat().some(({ short }) => short))
    expect(failedAt(quick)).toEqual(failedAt(whole));
  return whole.runsMade - quick.runsMade;
}

const numRuns = Number(process.env.STDLAB_SWEEP_CASES ?? 240);

test('random calls have the outcome at each point that a run there gives', async () => {
  let saved = 0;
  const check = async (calls, action, fs) =>
    void (saved += await compare(programOf(calls), { fs, action }));
  const calls = fc.array(anyCall, { minLength: 4, maxLength: 12 });
  await fc.assert(fc.asyncProperty(calls, action, files, check), { seed: 11, numRuns });
  expect(saved).toBeGreaterThan(3 * numRuns);
}, 3_600_000);

test('two new inodes in different directories do not swap places, as their numbers show', async () => {
  const program = programOf([
    ['faccessat', CWD, 'e'],
    ['mkdirat', CWD, 'e/x'],
    ['fstatat', CWD, 'e/x', { name: 'stat' }],
  ]);
  const fs = new FileSystem();
  for (const directory of 'de') fs.root.makeDir(directory);
  expect(await compare(program, { fs, action: { makeDir: 'd/n' } })).toBe(1);
});

test.each([
  ['takes no notice', 12, () => 'done', 10],
  ['prints what it saw', 12, (times) => times, 0],
  ['compares two of a few', 5, (times) => times[2] === times[3], 0],
])('a row of looks at one directory, by a program that %s', async (_, length, conclude, saved) => {
  const program = ({ root }) => {
    const times = Array.from({ length }, () => `${root.statFile('.').mtimeNs}`);
    root.access('.');
    return conclude(times);
  };
  const fs = new FileSystem({ clock: () => 0 });
  expect(await compare(program, { fs, action: { makeDir: 'new' } })).toBe(saved);
});

test('WASI programs have the outcome at each point that a run there gives', async () => {
  const guest = fc.constantFrom(listGuest, loadConfigGuest, removeGuest, unlinkAllGuest, copyGuest);
  const check = async ({ name, bytes }, action, fs) => {
    const args = [name, '--buffer=64', 'd', ...(name === 'copy' ? ['n'] : [])];
    await compare(bytes(), { fs, args, action });
  };
  const anyAction = fc.oneof(action, fc.constant({ run: {} }));
  await fc.assert(fc.asyncProperty(guest, anyAction, files, check), {
    seed: 11,
    numRuns: numRuns / 8,
  });
}, 3_600_000);
