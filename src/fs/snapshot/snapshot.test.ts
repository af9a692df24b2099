import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FileSystem, SnapshotError } from '../index.ts';
import { bytes, namesOf, readRecords, readText, treeOf } from '../testing/helpers.ts';
import { variedTree } from '../testing/varied-tree.ts';
import { checksum } from './format.ts';

const fixture = new Uint8Array(readFileSync(new URL('fixtures/version-1.bin', import.meta.url)));

/** Gives altered bytes a right checksum, to reach the checks behind it. */
function sealed(snapshot: Uint8Array): Uint8Array {
  const end = snapshot.length - 4;
  new DataView(snapshot.buffer).setUint32(end, checksum(snapshot.subarray(0, end)), true);
  return snapshot;
}

describe.each([
  ['a copy', (fs) => fs.copy()],
  ['a snapshot', (fs) => FileSystem.load(fs.save())],
  ['the version 1 fixture', () => FileSystem.load(fixture)],
])('%s', (_, restore) => {
  test('has the same files, times, links, mounts and settings', () => {
    const original = variedTree();
    const restored = restore(original);
    const state = (fs) => [[...fs.inspect()], fs.digest(), fs.usage, fs.limits, fs.platform.name];
    expect(state(restored)).toEqual(state(original));
    restored.root.writeFile('alias', 'changed');
    expect(readText(restored, 'link')).toBe('changed');
    expect(restored.sys.mkdirat(3, 'disk/frozen/x').errno).toBe('EROFS');
    expect(restored.sys.umount('disk').errno).toBe('EBUSY');
    restored.sys.umount('disk/frozen');
    restored.sys.umount('disk');
    expect(namesOf(restored.root.openDir('disk').iterate())).toEqual(['hidden']);
  });

  test('goes on with the same cookies, inode numbers and device numbers', () => {
    const [original, restored] = [variedTree(), restore(variedTree())].map((fs) => {
      fs.root.makeDir('docs/new');
      fs.sys.mount('docs/new');
      return [readRecords(fs, fs.root.openDir('docs').fd), fs.root.statFile('docs/new').dev];
    });
    expect(restored).toEqual(original);
  });
});

describe('load', () => {
  test('takes other options, and a view into a larger buffer', () => {
    const view = Buffer.concat([bytes('xyz'), fixture]).subarray(3);
    const fs = FileSystem.load(view, { platform: 'linux' });
    view.fill(0);
    expect([fs.platform.name, readText(fs, 'link')]).toEqual(['linux', 'a note']);
    expect(() => FileSystem.load(fixture, { limits: { maxInodes: 3 } })).toThrow('holds more than');
  });

  test.each([
    ['nothing', new Uint8Array(), 'not a saved file system'],
    ['another file', bytes('PK\x03\x04 and so on'), 'not a saved file system'],
    ['a string', 'stdlabfs', 'must be a Uint8Array'],
    ['a later version', fixture.with(8, 2), 'format version 2'],
    ['a changed byte', fixture.with(500, 1), 'checksum is wrong'],
    ['a cut one', fixture.slice(0, -1), 'checksum is wrong'],
    ['one with more after it', sealed(Uint8Array.of(...fixture, 0)), 'more after the tree'],
  ])('says what is wrong with %s', (_, snapshot, message) => {
    expect(() => FileSystem.load(snapshot)).toThrow(SnapshotError);
    expect(() => FileSystem.load(snapshot)).toThrow(message);
  });

  test.each([
    ['..', 'holds a slash'],
    ['a/', 'holds a slash'],
    ['a\0', 'holds a NUL'],
    ['aa', 'appears twice'],
  ])('refuses the name %j', (name, message) => {
    const snapshot = treeOf(['aa/', 'zz/'], { clock: () => 0 }).save();
    snapshot.set(bytes(name), Buffer.from(snapshot).indexOf('zz'));
    expect(() => FileSystem.load(sealed(snapshot))).toThrow(message);
  });

  test('refuses any altered or cut snapshot, or gives a sound tree', () => {
    const fs = variedTree();
    fs.root.openFile('sparse', { access: 'write' }).setEndPos(20_000);
    const snapshot = fs.save();
    const outcomes = { refused: 0, loaded: 0 };
    for (let at = 9; at < snapshot.length - 4; at++) {
      const values = [0, 3, 0xff, snapshot[at] + 1, snapshot[at] - 1];
      for (const altered of [
        snapshot.slice(0, at + 4),
        ...values.map((value) => snapshot.with(at, value)),
      ]) {
        let loaded;
        try {
          loaded = FileSystem.load(sealed(altered));
        } catch (error) {
          if (!(error instanceof SnapshotError)) throw error;
          outcomes.refused++;
          continue;
        }
        outcomes.loaded++;
        expect(FileSystem.load(loaded.copy().save()).digest()).toBe(loaded.digest());
      }
    }
    expect(Math.min(outcomes.refused, outcomes.loaded)).toBeGreaterThan(500);
  });
});
