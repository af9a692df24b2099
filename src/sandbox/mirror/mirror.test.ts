import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { AT_FDCWD, FileSystem, O_APPEND, O_CREAT, O_RDWR } from '../../fs/index.ts';
import { O_TRUNC, SEEK_SET } from '../../fs/index.ts';
import { ChangeBudget, changeLimits, changeSchema } from './changes.ts';
import { recordChanges } from './record.ts';
import { ChangeReplayer } from './replay.ts';

function mirror(page = new FileSystem({ limits: { maxBytes: 20_000 } })) {
  const worker = FileSystem.load(page.save());
  const replayer = new ChangeReplayer(page);
  const sent = [];
  recordChanges(worker, new ChangeBudget(), (change) => {
    sent.push(change);
    replayer.apply(v.parse(changeSchema, structuredClone(change)));
  });
  return { page, worker, replayer, sent };
}

test('after any calls, by any processes, the page has the same files', () => {
  const path = fc.constantFrom('a', 'b', 'a/c', 'é', Uint8Array.of(0xe9), '..');
  const fd = fc.integer({ min: 3, max: 6 });
  const at = fc.constantFrom(-100, -100, 4);
  const data = fc.constantFrom(1, 3, 9000).map((size) => new Uint8Array(size).fill(size));
  const flags = fc.constantFrom(0, O_RDWR, O_RDWR | O_CREAT, O_RDWR | O_APPEND, O_RDWR | O_TRUNC);
  const call = (name, ...args) => fc.tuple(fc.constant(name), fc.tuple(...args));
  const anyCall = fc.oneof(
    { weight: 4, arbitrary: call('openat', at, path, flags) },
    { weight: 3, arbitrary: call('write', fd, data) },
    call(
      'read',
      fd,
      fc.nat(4).map((size) => new Uint8Array(size)),
    ),
    call('lseek', fd, fc.nat(5), fc.nat(2)),
    call('pwrite', fd, data, fc.nat(5000)),
    call('ftruncate', fd, fc.nat(5000)),
    call('fchmod', fd, fc.constantFrom(0o700, 0o755)),
    ...['close', 'dup', 'fchdir'].map((name) => call(name, fd)),
    ...['mkdirat', 'unlinkat'].map((name) => call(name, at, path)),
    ...['renameat', 'linkat'].map((name) => call(name, at, path, at, path)),
    ...['chdir', 'mount', 'umount'].map((name) => call(name, path)),
    call('symlinkat', path, at, path),
    call('umask', fc.constantFrom(0, 0o077)),
    ...['spawn', 'exit', 'openTerminal'].map((name) => call(name)),
  );
  fc.assert(
    fc.property(fc.array(anyCall, { minLength: 60, maxLength: 120 }), (calls) => {
      const { page, worker } = mirror();
      const processes = [worker];
      for (const [name, args] of calls) {
        const process = processes.at(-1);
        if (name === 'spawn') processes.push(process.spawn());
        else if (name === 'openTerminal') process.openTerminal({ rows: 1, columns: 1 });
        else if (name !== 'exit') process.raw[name](...args);
        else if (processes.length > 1) processes.pop().exit();
      }
      expect(page.digest()).toBe(worker.digest());
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ['one read', [['read', 2]], '01X3456789'],
  [
    'several reads',
    [
      ['read', 2],
      ['read', 3],
    ],
    '01234X6789',
  ],
  [
    'a seek and then a read',
    [
      ['lseek', 4],
      ['read', 3],
    ],
    '0123456X89',
  ],
  [
    'a read and then a seek',
    [
      ['read', 3],
      ['lseek', 1],
    ],
    '0X23456789',
  ],
  ['a read that meets the end', [['read', 99]], '0123456789X'],
])('a write lands on the page where it did in the run, after %s', (_, moves, expected) => {
  const { page, worker } = mirror();
  worker.root.writeFile('f', '0123456789');
  const fd = worker.raw.openat(AT_FDCWD, 'f', O_RDWR);
  for (const [call, amount] of moves) {
    if (call === 'read') worker.raw.read(fd, new Uint8Array(amount));
    else worker.raw.lseek(fd, amount, SEEK_SET);
  }
  worker.raw.write(fd, new TextEncoder().encode('X'));
  expect(new TextDecoder().decode(page.root.readFile('f'))).toBe(expected);
});

test('reading sends nothing, however much of it there is', () => {
  const { worker, sent } = mirror();
  worker.root.makePath('a/b');
  worker.root.writeFile('a/b/c', 'text');
  sent.length = 0;
  for (let round = 0; round < 300; round++) {
    for (const { kind, path } of worker.root.walk())
      if (kind === 'file') worker.root.readFile(path);
  }
  expect(sent).toEqual([]);
});

test("a descriptor on the page sees the run's deletion, and the run's own are closed", () => {
  const page = new FileSystem();
  const held = page.root.makeOpenPathIterable('data');
  const { worker, replayer } = mirror(page);
  worker.root.createFile('data/left-open').writeAll('x');
  worker.root.deleteTree('data');
  expect(page.sys.getdents64(held.fd, new Uint8Array(99))).toMatchObject({ errno: 'ENOENT' });
  replayer.end();
  expect(page.usage.bytes).toBe(0);
});

test('a call that goes differently on the page ends the run', () => {
  const { page, worker } = mirror();
  page.root.makeDir('a');
  expect(() => worker.root.writeFile('a', 'x')).toThrow('its openat could not be repeated');
});

test('the budget takes exactly its limits', () => {
  const [counted, weighed] = [new ChangeBudget(), new ChangeBudget()];
  for (let made = 0; made < changeLimits.changes; made++) counted.spend(0);
  expect(() => counted.spend(0)).toThrow('200,000 changes');
  weighed.spend(changeLimits.bytes);
  expect(() => weighed.spend(1)).toThrow('256 MiB');
});

test('only known calls, with bounded plain arguments, get through to the page', () => {
  const passes = (call, argument) =>
    v.is(changeSchema, { type: 'change', calls: [{ pid: 1, call, args: [argument], result: 0 }] });
  const good = [undefined, 1, 'x'.repeat(8192), 2n ** 64n, new Uint8Array(1), { maxBytes: 1 }];
  const bad = [null, true, 'x'.repeat(8193), 2n ** 65n, [1], { maxBytes: '1' }, { other: 1 }];
  expect(good.filter((value) => !passes('mount', value))).toEqual([]);
  expect(bad.filter((value) => passes('mount', value))).toEqual([]);
  expect(['read', 'constructor'].filter((call) => passes(call, 1))).toEqual([]);
});
