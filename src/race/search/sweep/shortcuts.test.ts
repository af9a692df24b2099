// A sweep leaves out the runs whose outcome it can tell. This holds it to one that leaves out none.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AT_FDCWD as CWD, FileSystem } from '../../../fs/index.ts';
import {
  copyGuest,
  listGuest,
  loadConfigGuest,
  removeGuest,
  unlinkAllGuest,
} from '../../../wasi/index.ts';
import { anyCall, path, programOf, variedFiles } from '../../testing/random-calls.ts';
import { sweepPoints } from './sweep.ts';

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
  await fc.assert(fc.asyncProperty(calls, action, variedFiles, check), { seed: 11, numRuns });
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
  await fc.assert(fc.asyncProperty(guest, anyAction, variedFiles, check), {
    seed: 11,
    numRuns: numRuns / 8,
  });
}, 3_600_000);
