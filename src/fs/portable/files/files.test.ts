import { describe, expect, test } from 'vitest';
import { FileSystem } from '../../index.ts';
import {
  bytes,
  codeOf,
  countingClock,
  errorOf,
  pathsOf,
  readText,
  text,
  treeOf,
} from '../../testing/helpers.ts';

describe('File', () => {
  test('reads, writes and seeks, also once it is deleted', () => {
    const { root } = new FileSystem();
    using file = root.createFile('a', { read: true });
    root.deleteFile('a');
    expect([file.write('hello'), file.pwrite('J', 0), file.getPos()]).toEqual([5, 1, 5]);
    file.seekBy(2);
    file.writeAll('!?');
    file.setEndPos(8);
    file.sync();
    file.seekFromEnd(-4);
    expect(file.readToEnd()).toEqual(bytes('o\0\0!'));
    file.seekTo(0);
    const buffer = new Uint8Array(3);
    expect([file.readAll(buffer), text(buffer), file.read(buffer), file.getEndPos()]).toEqual([
      3,
      'Jel',
      3,
      8,
    ]);
    expect(file.metadata()).toMatchObject({ kind: 'file', size: 8, permissions: 0o644 });
  });

  test('is open only for what was asked', () => {
    const fs = treeOf(['abc']);
    const { root } = fs;
    expect(errorOf(() => root.openFile('abc').writeAll('x'))).toMatchObject({
      code: 'NotOpenForWriting',
      path: 'abc',
    });
    expect(codeOf(() => root.openFile('abc', { access: 'write' }).readToEnd())).toBe(
      'NotOpenForReading',
    );
    expect(() => root.openFile('abc', { access: 'w' })).toThrow('access must be');
    root.openFile('abc', { append: true }).writeAll('d');
    root.createFile('abc', { truncate: false }).writeAll('A');
    expect(readText(fs, 'abc')).toBe('Abcd');
  });

  test('an error on closing is not lost', () => {
    const fs = new FileSystem();
    fs.intercept({ call: 'close', fail: 'EIO' });
    expect(errorOf(() => fs.root.writeFile('a', 'x'))).toMatchObject({
      code: 'InputOutput',
      call: 'close',
    });
  });
});

describe('atomicFile', () => {
  test('replaces the file only on finish, and two can be in progress', () => {
    const fs = treeOf(['dir/a']);
    {
      using kept = fs.root.atomicFile('dir/a', { mode: 0o600 });
      using dropped = fs.root.atomicFile('dir/a');
      kept.file.writeAll('new');
      dropped.file.writeAll('never');
      expect(readText(fs, 'dir/a')).toBe('dir/a');
      kept.finish();
    }
    expect([readText(fs, 'dir/a'), fs.root.statFile('dir/a').mode]).toEqual(['new', 0o100600]);
    expect([pathsOf(fs), fs.usage.descriptors]).toEqual([['dir', 'dir/a'], [3]]);
  });

  test('works when the destination has the name that a temporary file would get', () => {
    const fs = new FileSystem();
    using atomic = fs.root.atomicFile('.atomic-1.tmp');
    atomic.file.writeAll('new');
    expect(pathsOf(fs)).not.toContain('.atomic-1.tmp');
    atomic.finish();
    expect(readText(fs, '.atomic-1.tmp')).toBe('new');
  });
});

describe('copyFile', () => {
  test('copies contents and mode, to another file system or onto itself', () => {
    const [fs, other] = [new FileSystem(), new FileSystem()];
    const data = Buffer.from(Array.from({ length: 150_000 }, (_, index) => index % 251));
    fs.root.writeFile('a', data);
    fs.raw.fchmodat(3, 'a', 0o467);
    fs.root.copyFile('a', other.root, 'b');
    fs.root.copyFile('a', fs.root, 'a', { mode: 0o600 });
    expect([data.equals(other.root.readFile('b')), data.equals(fs.root.readFile('a'))]).toEqual([
      true,
      true,
    ]);
    expect([other.root.statFile('b').mode, fs.root.statFile('a').mode]).toEqual([
      0o100467, 0o100600,
    ]);
  });

  test('leaves the old file or the new one, whichever call fails', () => {
    const outcomes = new Set();
    for (let nth = 1; nth <= 15; nth++) {
      const fs = treeOf(['new', 'old']);
      const stop = fs.intercept({ nth, fail: 'EIO' });
      let hasFailed = false;
      try {
        fs.root.copyFile('new', fs.root, 'old');
      } catch {
        hasFailed = true;
      }
      stop();
      outcomes.add(`${hasFailed ? 'failed' : 'copied'} ${readText(fs, 'old')} ${pathsOf(fs)}`);
    }
    expect(outcomes).toEqual(new Set(['failed old new,old', 'copied new new,old']));
  });

  test('names the cause when it cannot copy', () => {
    const fs = treeOf(['dir/', '12345'], { limits: { maxBytes: 8 } });
    const { root } = fs;
    expect(codeOf(() => root.copyFile('dir', root, 'x'))).toBe('IsDir');
    expect(errorOf(() => root.copyFile('12345', root, 'x'))).toMatchObject({
      code: 'NoSpaceLeft',
      path: 'x',
    });
    expect(() => root.copyFile('12345', 'x')).toThrow('needs a Dir');
    expect([pathsOf(fs), fs.usage.descriptors]).toEqual([['dir', '12345'], [3]]);
  });
});

test('updateFile copies when size, time or mode differs, and not otherwise', () => {
  const fs = treeOf(['a'], { clock: countingClock() });
  const update = (options?) => fs.root.updateFile('a', fs.root, 'x/y/a', options);
  expect([update(), update()]).toEqual(['stale', 'fresh']);
  fs.root.writeFile('a', 'b');
  expect([update(), update(), readText(fs, 'x/y/a')]).toEqual(['stale', 'fresh', 'b']);
  expect([update({ mode: 0o777 }), update({ mode: 0o777 }), update()]).toEqual([
    'stale',
    'fresh',
    'stale',
  ]);
  const { mtimeNs } = fs.root.statFile('a');
  fs.root.writeFile('a', 'longer');
  fs.raw.utimensat(3, 'a', 'omit', mtimeNs);
  expect(update()).toBe('stale');
});
