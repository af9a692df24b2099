import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AT_FDCWD,
  callNames,
  emptyStat,
  errnoName,
  errnoSets,
  F_GETFL,
  F_SETFL,
  FileSystem,
  formatCall,
  O_APPEND,
  O_CREAT,
  O_PATH,
  O_RDWR,
  O_TRUNC,
  R_OK,
  RENAME_NOREPLACE,
  SEEK_CUR,
  SEEK_END,
  W_OK,
} from '../index.ts';
import { bytes, countingClock, named, readText, statOf, text, treeOf } from '../testing/helpers.ts';
import { signatures } from '../trace/signatures.ts';

// Most calls are held to the kernel by against-linux.test.ts. These are what Node cannot reach.

test('duplicates share a position and flags, and separate opens do not', () => {
  const fs = treeOf(['abcdef']);
  const { raw } = fs;
  const first = raw.openat(AT_FDCWD, 'abcdef', O_RDWR | O_CREAT);
  const [twin, second] = [raw.dup(first), raw.openat(AT_FDCWD, 'abcdef', O_RDWR)];
  raw.lseek(first, -2, SEEK_END);
  raw.fcntl(first, F_SETFL, O_APPEND | O_TRUNC);
  raw.close(first);
  expect([raw.lseek(twin, 0, SEEK_CUR), raw.fcntl(twin, F_GETFL)]).toEqual([4, O_RDWR | O_APPEND]);
  expect([raw.lseek(second, 0, SEEK_CUR), raw.fcntl(second, F_GETFL)]).toEqual([0, O_RDWR]);
  raw.write(twin, bytes('!'));
  expect(readText(fs, 'abcdef')).toBe('abcdef!');
  expect(named(raw.lseek(twin, -8, SEEK_CUR))).toBe('EINVAL');
});

test('modes are enforced, and O_PATH needs none', () => {
  const { raw } = treeOf(['a']);
  raw.fchmodat(AT_FDCWD, 'a', 0o477);
  expect([R_OK, W_OK].map((access) => named(raw.faccessat(AT_FDCWD, 'a', access)))).toEqual([
    0,
    'EACCES',
  ]);
  raw.fchmodat(AT_FDCWD, 'a', 0);
  expect(named(raw.read(raw.openat(AT_FDCWD, 'a', O_PATH), new Uint8Array(1)))).toBe('EBADF');
  expect(raw.fstat(4, emptyStat())).toBe(0);
});

test('RENAME_NOREPLACE keeps what is there, and readlinkat cuts silently', () => {
  const { raw } = treeOf(['a', 'b']);
  expect(named(raw.renameat(3, 'a', 3, 'b', RENAME_NOREPLACE))).toBe('EEXIST');
  raw.symlinkat('target', 3, 'link');
  const buffer = new Uint8Array(3);
  expect([raw.readlinkat(3, 'link', buffer), text(buffer)]).toEqual([3, 'tar']);
});

test('times come from the clock, to the nanosecond', () => {
  const fs = new FileSystem({ clock: countingClock() });
  const file = fs.root.createFile('a', { read: true });
  const times = () =>
    ['birthtimeNs', 'atimeNs', 'mtimeNs', 'ctimeNs'].map((key) => Number(file.stat()[key]));
  expect([times(), fs.root.stat().mtimeNs]).toEqual([[2, 2, 2, 2], 2n]);
  file.writeAll('x');
  file.pread(new Uint8Array(1), 0);
  file.pread(new Uint8Array(1), 0);
  expect(times()).toEqual([2, 4, 3, 3]);
  fs.root.rename('a', 'b');
  expect(times()).toEqual([2, 4, 3, 6]);
  file.updateTimes('omit', 1_700_000_000_000_000_001n);
  expect(statOf(fs, file.fd)).toMatchObject({
    atimeNs: 4n,
    mtimeNs: 1_700_000_000_000_000_001n,
    ctimeNs: 7n,
  });
});

test('a clock may count milliseconds', () => {
  expect(new FileSystem({ clock: () => 1500.25 }).root.stat().mtimeNs).toBe(1_500_250_000n);
  expect(() => new FileSystem({ clock: () => NaN })).toThrow('A clock must return a finite number');
});

test('with arguments of any kind but a bigint for flags, a call returns a number, keeps to its errnos and leaves a sound tree', () => {
  const junk = fc.constantFrom(
    undefined,
    null,
    NaN,
    -1,
    0.5,
    2 ** 60,
    Infinity,
    '',
    'length',
    {},
    [],
  );
  const name = fc.constantFrom('a', 'a', 'b', 'c', '.', '..', '', '\0', 'é');
  const flags = fc.oneof(
    fc.constantFrom(0, 0, 1, 2, 0o102, 0o1102, 32, 0x100, 0x200, 0x1000),
    fc.integer(),
  );
  const descriptor = fc.constantFrom(AT_FDCWD, 3, 4, 4, 5, 6);
  const usual = {
    path: fc.array(name, { minLength: 1, maxLength: 2 }).map((names) => names.join('/')),
    dirfd: descriptor,
    plain: fc.oneof(descriptor, descriptor, fc.constantFrom(0, 5000, 'now', 7n)),
    buffer: fc.constantFrom(0, 30, 5000).map((length) => new Uint8Array(length)),
    data: fc.constantFrom(0, 30, 5000).map((length) => new Uint8Array(length).fill(1)),
    stat: fc.constant(emptyStat()),
    mountSize: fc.constantFrom({}, { maxBytes: 40 }, { maxInodes: 2 }),
  };
  const call = fc
    .constantFrom(...callNames, 'openat', 'openat', 'mkdirat')
    .chain((name) =>
      fc.tuple(
        fc.constant(name),
        ...signatures[name].map((kind) =>
          fc.oneof({ arbitrary: usual[kind] ?? flags, weight: 12 }, junk),
        ),
      ),
    );
  const property = fc.property(fc.array(call, { minLength: 60, maxLength: 60 }), (calls) => {
    const fs = treeOf(['a/b'], { limits: { maxBytes: 20_000, maxInodes: 8 } });
    fs.trace((record) => expect(formatCall(structuredClone(record))).not.toContain('\n'));
    for (const [name, ...args] of calls) {
      const result = fs.raw[name](...args);
      expect(Number.isSafeInteger(result)).toBe(true);
      // The typed layer supplies buffers itself, and so leaves out the errnos for bad ones.
      if (result < 0) expect([...errnoSets[name], 'EFAULT', 'ERANGE']).toContain(errnoName(result));
    }
    fs.exit();
    const loaded = FileSystem.load(fs.save());
    expect([...loaded.inspect()]).toEqual([...fs.inspect()]);
    expect(fs.usage).toEqual({ ...loaded.usage, descriptors: [] });
  });
  fc.assert(property, { seed: 17870, numRuns: 150 });
});
