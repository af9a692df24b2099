import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { FileSystem } from '../../../../fs/index.ts';
import { starterFiles } from '../../../../shell/index.ts';
import { exportZip, importFiles } from './index.ts';
import { writeZip } from './zip.ts';

const small = () => new FileSystem({ limits: { maxBytes: 8192, maxInodes: 10 } });
const unzip = async (fs, zip, into?) => importFiles(fs, [new File([await zip], 'files.zip')], into);
const paths = (fs) => [...fs.inspect()].map(({ path }) => path).slice(1);
const item = (path, kind, data = '') => ({ path: strToU8(path), kind, data: strToU8(data) });
const central = (zip) => Buffer.from(zip).indexOf('PK\x01\x02');

async function expectRefusal(fs, zip, message) {
  const before = fs.save();
  await expect(unzip(fs, zip)).rejects.toThrow(message);
  expect(fs.digest()).toBe(FileSystem.load(before).digest());
  expect(fs.usage.descriptors).toEqual([3]);
}

describe('a round trip', () => {
  test('keeps odd names, links, modes, times and empty folders', async () => {
    const fs = starterFiles();
    fs.root.makePath('empty/locked');
    fs.root.writeFile('empty/locked/back\\slash', 'x'.repeat(100_000));
    fs.root.symLink(Uint8Array.of(0xff, 0x2f), 'dangling');
    fs.root.makeDir('nothing', { mode: 0o500 });
    fs.sys.utimensat(3, 'data', 'omit', 1_700_000_000_000_000_000n);
    fs.sys.fchmodat(3, 'empty/locked/back\\slash', 0);
    fs.sys.fchmodat(3, 'empty/locked', 0);
    const copy = new FileSystem();
    await unzip(copy, exportZip(fs));
    expect(copy.digest()).toBe(fs.digest());
    expect(copy.root.statFile('data').mtimeNs).toBe(1_700_000_000_000_000_000n);
  });

  test('another reader takes our zips, from a read-only mount too', async () => {
    const fs = new FileSystem();
    fs.root.makeDir('disk');
    fs.sys.mount('/disk');
    fs.root.writeFile('disk/é', 'text '.repeat(99), { mode: 0o200 });
    fs.sys.mount('/disk', { remount: true, readOnly: true });
    expect(unzipSync(await exportZip(fs))).toEqual({
      'disk/': new Uint8Array(),
      'disk/é': strToU8('text '.repeat(99)),
    });
  });

  test('with a read-only folder can be made twice', async () => {
    const fs = new FileSystem();
    fs.root.makePath('outer/inner');
    fs.root.writeFile('outer/inner/a', 'x', { mode: 0o444 });
    for (const path of ['outer/inner', 'outer']) fs.sys.fchmodat(3, path, 0o500);
    const digest = fs.digest();
    expect(await unzip(fs, exportZip(fs))).toEqual({ added: 0, replaced: 1 });
    expect(fs.digest()).toBe(digest);
    await expectRefusal(fs, zipSync({ 'outer/b': strToU8('x') }), 'Permission denied');
  });

  test('holds unsaved text, and drops no file for it', async () => {
    const fs = new FileSystem();
    for (const name of ['a.txt', 'b.txt', 'b-2.txt', 'same', '.rc']) fs.root.writeFile(name, 'old');
    const text = (path, data, replaces) => ({ ...item(path, 'file', data), replaces });
    const unsaved = [
      text('a.txt', 'A', true),
      text('b.txt', 'B'),
      text('same', 'old'),
      text('.rc', 'R'),
    ];
    const files = Object.entries(unzipSync(await exportZip(fs, unsaved)));
    expect(files.map(([name, data]) => `${name} ${Buffer.from(data)}`).sort()).toEqual([
      '.rc old',
      '.rc-2 R',
      'a.txt A',
      'b-2.txt old',
      'b-3.txt B',
      'b.txt old',
      'same old',
    ]);
  });

  test('a sparse file counts in full', async () => {
    const fs = small();
    fs.root.createFile('hole').setEndPos(2 ** 50);
    await expect(exportZip(fs)).rejects.toThrow('over the limit of 8 KiB');
  });
});

describe('unpacking', () => {
  test('keeps absolute names and .. inside', async () => {
    const fs = new FileSystem();
    const names = ['../../a', '/b', 'c/../../d', '..\\e\\f', '..'];
    await unzip(fs, zipSync(Object.fromEntries(names.map((name) => [name, strToU8('x')]))), 'in');
    expect(paths(fs)).toEqual(['/in', '/in/a', '/in/b', '/in/d', '/in/e', '/in/e/f']);
  });

  test('never writes through a link', async () => {
    const fs = starterFiles();
    const through = writeZip([item('out', 'symlink', '/data'), item('out/x', 'file')]);
    await expectRefusal(fs, through, 'out is already a symlink');
    expect(await unzip(fs, writeZip([item('latest', 'file', 'new')]))).toEqual({
      added: 0,
      replaced: 1,
    });
    expect(fs.root.readFile('data/c.txt')).toEqual(strToU8('This is c.\n'));
  });

  test('takes exactly the limits, and no more', async () => {
    const sized = (size) => zipSync({ a: new Uint8Array(size) });
    const counted = (length) =>
      writeZip(Array.from({ length }, (_, index) => item(`${index}`, 'file')));
    await unzip(small(), sized(8192));
    await expectRefusal(small(), sized(8193), 'over the limit of 8 KiB');
    await unzip(small(), counted(9));
    await expectRefusal(small(), counted(10), 'in 10 files and folders');
    await expectRefusal(small(), new Uint8Array(16_385), 'The zip is over the limit of 16 KiB');
    await unzip(new FileSystem(), writeZip([item('a/'.repeat(100), 'directory')]));
    await expectRefusal(new FileSystem(), writeZip([item('a/'.repeat(101), 'directory')]), 'deep');
  });

  test('changes nothing when only the last file does not fit', async () => {
    const fs = small();
    fs.root.writeFile('old', new Uint8Array(4096));
    const zip = zipSync({ a: new Uint8Array(4000), b: new Uint8Array(4000) });
    await expectRefusal(fs, zip, 'not enough room');
  });

  test('refuses a zip that lies about its size', async () => {
    const zip = Buffer.from(zipSync({ bomb: new Uint8Array(1_000_000) }));
    zip.writeUInt32LE(8000, central(zip) + 24);
    await expectRefusal(small(), zip, 'bomb does not unpack to the size that it claims');
  });

  test.each([
    [8, 1, 'encrypted'],
    [10, 12, 'method 12'],
    [16, 7, 'checksum'],
    [42, 7, 'not where it is listed'],
  ])('names the fault at offset %i', async (offset, value, message) => {
    const zip = zipSync({ a: strToU8('hello') });
    zip[central(zip) + offset] = value;
    await expectRefusal(small(), zip, message);
  });

  test('any damage gives files or a clear error', async () => {
    const zip = await exportZip(starterFiles());
    const edits = fc.array(fc.tuple(fc.nat(zip.length - 1), fc.nat(255)), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(edits, fc.nat(30), async (changes, cut) => {
        const broken = zip.slice(0, zip.length - Math.max(0, cut - 25));
        for (const [at, byte] of changes) broken[at] = byte;
        const fs = new FileSystem({ limits: { maxBytes: 1e6 } });
        await unzip(fs, broken).catch((error) => {
          expect(error.constructor).toBe(Error);
          expect(paths(fs)).toEqual([]);
        });
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('a zip from Windows', () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const numbers = (width, ...values) =>
    values.flatMap((value) =>
      Array.from({ length: width }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n)),
    );
  const field = (id, bytes) => [...numbers(2, id, bytes.length), ...bytes];
  const unicodePath = (raw, name) =>
    field(0x7075, [1, ...numbers(4, crc32(latin1(raw))), ...strToU8(name)]);

  /** Stored entries from an MS-DOS host, each holding its own index. `raw` is a name's bytes. */
  function windowsZip(...entries) {
    const [body, listing] = [[], []];
    for (const [index, [raw, extra = []]] of entries.entries()) {
      const data = raw.endsWith('\\') ? [] : [0x30 + index];
      const header = [
        ...numbers(2, 20, 0, 0, 0, 0x21),
        ...numbers(4, crc32(Buffer.from(data)), data.length, data.length),
        ...numbers(2, raw.length, extra.length),
      ];
      const tail = [...latin1(raw), ...extra];
      listing.push(...latin1('PK\x01\x02'), 20, 0, ...header, ...numbers(2, 0, 0, 0));
      listing.push(...numbers(4, 0x20, body.length), ...tail);
      body.push(...latin1('PK\x03\x04'), ...header, ...tail, ...data);
    }
    const count = numbers(2, 0, 0, entries.length, entries.length);
    const end = [
      ...latin1('PK\x05\x06'),
      ...count,
      ...numbers(4, listing.length, body.length),
      0,
      0,
    ];
    return Uint8Array.from([...body, ...listing, ...end]);
  }

  test.each([
    [
      'the Unicode Path field',
      ['日.txt', 'a\\本.txt'].map((name) => ['?.txt', unicodePath('?.txt', name)]),
      ['/日.txt', '/a', '/a/本.txt'],
    ],
    ['no stale Unicode Path field', [['new', unicodePath('old', 'öld')]], ['/new']],
    ['CP437', [['caf\x82\\\x81ber'], ['leer\\']], ['/café', '/café/über', '/leer']],
    ['UTF-8 with no flag', [['caf\xc3\xa9']], ['/café']],
    ['a backslash as half of a character', [['a/\x95\\']], ['/a', '/a/ò\\']],
  ])('takes %s', async (_, entries, expected) => {
    const fs = new FileSystem();
    await unzip(fs, windowsZip(...entries));
    expect(paths(fs)).toEqual(expected);
  });

  test('keeps the data of a file whose name ends in half a character', async () => {
    const zip = Buffer.from(windowsZip(['\x95_']));
    for (const at of [31, central(zip) + 47]) zip[at] = 0x5c;
    const fs = new FileSystem();
    await unzip(fs, zip);
    expect(fs.root.readFile('ò')).toEqual(strToU8('0'));
  });

  test('takes times in UTC, whatever the local one says', async () => {
    const seconds = 1_700_000_001n;
    const ticks = (seconds + 11_644_473_600n) * 10_000_000n;
    const ntfs = field(0x000a, [0, 0, 0, 0, ...field(1, numbers(8, ticks, ticks, ticks))]);
    const fs = new FileSystem();
    await unzip(
      fs,
      windowsZip(['ntfs', ntfs], ['unix', field(0x5455, [1, ...numbers(4, seconds)])]),
    );
    for (const name of ['ntfs', 'unix']) {
      expect(fs.root.statFile(name).mtimeNs, name).toBe(seconds * 1_000_000_000n);
    }
  });

  test.each([
    [['?.txt', '?.txt'], /Two entries are named .*\.txt/],
    [['a/b', './a\\b'], 'a/b and ./a/b would replace each other'],
    [['../x', 'x'], '../x and x would replace each other as x'],
  ])('never lets one of %j replace the other', (names, message) =>
    expectRefusal(starterFiles(), windowsZip(...names.map((name) => [name])), message),
  );
});

test('a dropped folder is read to its end, empty folders included', async () => {
  const folder = (name, batches) => ({
    name,
    isDirectory: true,
    createReader: () => ({ readEntries: (give) => give(batches.shift() ?? []) }),
  });
  const file = (name) => ({ file: (give) => give(new File([name], name)) });
  const fs = new FileSystem();
  await importFiles(fs, [folder('top', [[file('a')], [folder('empty', []), file('b.zip')]])]);
  expect(paths(fs)).toEqual(['/top', '/top/a', '/top/empty', '/top/b.zip']);
});
