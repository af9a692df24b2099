import { describe, expect, test } from 'vitest';
import {
  AT_FDCWD,
  decodeDirents,
  emptyStat,
  FileSystem,
  formatCall,
  O_CREAT,
  O_RDWR,
  SEEK_END,
} from '../index.ts';
import {
  bytes,
  codeOf,
  countingClock,
  named,
  namesOf,
  openData,
  pathsOf,
  treeOf,
} from '../testing/helpers.ts';

function record(fs: FileSystem, options?, method = 'trace') {
  const records = [];
  const stop = fs[method]((record) => records.push(record), options);
  return { records, stop };
}

describe('trace', () => {
  test('keeps arguments and output as they were, as plain data, until it is stopped', () => {
    const fs = treeOf(['a']);
    const { records, stop } = record(fs);
    const buffer = bytes('a'.padEnd(100));
    fs.raw.openat(AT_FDCWD, buffer.subarray(0, 1), O_RDWR);
    fs.raw.getdents64(3, buffer);
    fs.raw.close(99);
    buffer.fill(0);
    stop();
    fs.raw.close(4);
    expect(structuredClone(records)).toStrictEqual([
      { layer: 'raw', pid: 1, call: 'openat', args: [-100, bytes('a'), 2], result: 4 },
      {
        layer: 'raw',
        pid: 1,
        call: 'getdents64',
        args: [3, 100],
        result: 72,
        output: expect.any(Uint8Array),
      },
      { layer: 'raw', pid: 1, call: 'close', args: [99], result: -9, errno: 'EBADF' },
    ]);
    expect(namesOf(decodeDirents(records[1].output))).toEqual(['.', '..', 'a']);
  });

  test('covers one process or all, and not what the listener does', () => {
    const fs = new FileSystem();
    const other = fs.spawn();
    const [own, all] = [record(fs), record(fs, { allProcesses: true })];
    fs.trace(() => fs.root.access('a'));
    fs.root.makeDir('a');
    other.root.makeDir('b');
    expect([own, all].map(({ records }) => records.map(({ pid }) => pid))).toEqual([[1], [1, 2]]);
  });

  test('shows what each layer made of a removed directory', () => {
    const { fs, dir } = openData(1);
    const entries = dir.iterate({ onRemoved: 'throw' });
    const { records } = record(fs, {}, 'traceLayers');
    entries.next();
    expect(records.at(-1)).toMatchObject({
      layer: 'portable',
      call: 'next',
      entry: { name: 'f0' },
      cursor: 72,
    });
    fs.root.deleteTree('data');
    expect(records.at(-1)).toEqual({
      layer: 'portable',
      pid: 1,
      call: 'deleteTree',
      fd: 3,
      depth: 0,
      path: 'data',
    });
    codeOf(() => entries.next());
    expect(structuredClone(records.slice(-3))).toMatchObject([
      { layer: 'raw', call: 'getdents64', result: -2 },
      { layer: 'typed', call: 'getdents64', errno: 'ENOENT' },
      { layer: 'portable', call: 'next', depth: 0, error: { code: 'DirNotFound' } },
    ]);
  });

  test('is formatted like strace', () => {
    const fs = new FileSystem();
    const { raw } = fs;
    const { records } = record(fs);
    raw.openat(AT_FDCWD, 'a"\n', O_RDWR | O_CREAT, 0o644);
    raw.write(4, bytes('x'.repeat(40)));
    raw.lseek(4, -2, SEEK_END);
    raw.read(4, new Uint8Array(9));
    raw.fstat(4, emptyStat());
    raw.getdents64(3, new Uint8Array(1024));
    raw.mkdirat(3, Uint8Array.of(0xe9, 0x2f, 0x61));
    fs.intercept({ fail: 999 });
    raw.close(4);
    expect(records.map(formatCall)).toEqual([
      'openat(AT_FDCWD, "a\\"\\n", O_RDWR|O_CREAT, 0644) = 4',
      `write(4, "${'x'.repeat(32)}"..., 40) = 40`,
      'lseek(4, -2, SEEK_END) = 38',
      'read(4, "xx", 9) = 2',
      'fstat(4, {file, mode=0644, ino=3, nlink=1, size=40}) = 0',
      'getdents64(3, [3 entries], 1024) = 72',
      'mkdirat(3, "\\xe9/a") = -1 ENOENT (No such file or directory)',
      'close(4) = -1 errno 999 (Unknown error 999) (INJECTED)',
    ]);
  });

  test('replays exactly on a snapshot', () => {
    const snapshot = treeOf(['a/b/c', 'a/d']).save();
    const [first, second] = [0, 1].map(() => FileSystem.load(snapshot, { clock: countingClock() }));
    const [original, replayed] = [record(first), record(second)];
    first.intercept({ call: 'unlinkat', nth: 2, fail: 'EINTR' });
    first.intercept({
      call: 'getdents64',
      nth: 2,
      before: () => first.root.writeFile('a/late', 'x'),
    });
    first.root.updateFile('a/d', first.root, 'x/y');
    first.root.deleteTree('a');
    for (const call of structuredClone(original.records))
      expect(second.replay(call)).toBe(call.result);
    const outputs = ({ records }) =>
      records.filter((call) => !call.injected).map((call) => [call.output, call.stat]);
    expect([outputs(replayed), second.save()]).toEqual([outputs(original), first.save()]);
    expect(() => second.replay({ call: 'constructor', args: [] })).toThrow('No raw call');
  });
});

describe('intercept', () => {
  test('fails the chosen call, which then does nothing', () => {
    const fs = new FileSystem();
    fs.intercept({ call: 'mkdirat', when: ({ args }) => args[1] !== 'a', nth: 2, fail: 'ENOSPC' });
    expect(['a', 'b', 'c', 'd'].map((name) => named(fs.raw.mkdirat(3, name)))).toEqual([
      0,
      0,
      'ENOSPC',
      0,
    ]);
    expect(pathsOf(fs)).toEqual(['a', 'b', 'd']);
  });

  test("traces an action's calls and does not intercept them", () => {
    const fs = new FileSystem();
    const { records } = record(fs);
    fs.intercept({ before: () => fs.raw.mkdirat(3, 'a') });
    expect(named(fs.raw.mkdirat(3, 'a'))).toBe('EEXIST');
    expect(records.map(({ result, fromAction }) => [result, fromAction])).toEqual([
      [0, true],
      [-17, undefined],
    ]);
  });

  test('lets an action throw through the call, and still works afterwards', () => {
    const fs = new FileSystem();
    fs.intercept({ nth: 1, before: () => JSON.parse('{') });
    const stop = fs.intercept({ fail: 'EIO' });
    expect(() => fs.root.makeDir('a')).toThrow(SyntaxError);
    expect(named(fs.raw.mkdirat(3, 'a'))).toBe('EIO');
    stop();
    expect(fs.raw.mkdirat(3, 'a')).toBe(0);
  });

  test.each([
    [{ call: 'open', fail: 1 }, 'No raw call is named "open"'],
    [{ fail: 'ENOPE' }, '"ENOPE" is neither'],
    [{ fail: -2 }, '"-2" is neither'],
    [{ nth: 0, fail: 1 }, 'counts calls from 1'],
    [() => {}, 'is an object'],
    [{}, 'needs `before`, `fail` or `short`'],
  ])('refuses %o', (interception, message) => {
    expect(() => new FileSystem().intercept(interception)).toThrow(message);
  });
});
