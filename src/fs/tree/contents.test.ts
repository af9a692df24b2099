import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileSystem, SEEK_DATA, SEEK_HOLE } from '../index.ts';
import { named } from '../testing/helpers.ts';

const size = fc.oneof(
  fc.nat(100),
  fc.nat(14_000),
  fc.nat(150_000),
  fc.constantFrom(0, 64, 65, 4096, 8192, 65_536),
);
const step = fc.tuple(
  fc.constantFrom('write', 'write', 'resize', 'reserve', 'copy', 'reload'),
  size,
  size,
);

test('a file agrees with a plain array, and no copy sees a later change', () => {
  const property = fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
    let fs = new FileSystem();
    let model = Buffer.alloc(0);
    const frozen: [FileSystem, Buffer][] = [];
    fs.root.writeFile('f', '');
    for (const [index, [kind, offset, length]] of steps.entries()) {
      using file = fs.root.openFile('f', { access: 'write' });
      if (kind === 'write' || kind === 'reserve') {
        if (length > 0) model = Buffer.concat([model], Math.max(model.length, offset + length));
        if (kind === 'reserve') fs.raw.fallocate(file.fd, offset, length);
        else if (length > 0)
          file.pwriteAll(
            model.fill(index + 1, offset, offset + length).subarray(offset, offset + length),
            offset,
          );
      } else if (kind === 'resize') {
        file.setEndPos(length);
        model = Buffer.concat([model, Buffer.alloc(length)], length);
      } else {
        const other = kind === 'copy' ? fs.copy() : FileSystem.load(fs.save());
        expect(other.usage.bytes).toBe(fs.usage.bytes);
        frozen.push([offset % 2 ? other : fs, model]);
        if (offset % 2 === 0) fs = other;
      }
    }
    for (const [version, expected] of [...frozen, [fs, model]]) {
      expect(expected.equals(version.root.readFile('f'))).toBe(true);
      const plain = new FileSystem();
      plain.root.writeFile('f', expected);
      expect(version.digest()).toBe(plain.digest());
      version.root.deleteFile('f');
      expect(version.usage.bytes).toBe(0);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('neither what is written nor what is read stays tied to the file', () => {
  const { root } = new FileSystem();
  const data = new Uint8Array(5000).fill(1);
  root.writeFile('f', data);
  data.fill(2);
  root.readFile('f').fill(3);
  expect(new Set(root.readFile('f'))).toEqual(new Set([1]));
});

test('lseek finds data and holes by the block', () => {
  const { raw, root } = new FileSystem();
  const file = root.createFile('f');
  file.pwriteAll('x', 9000);
  file.setEndPos(20_000);
  const seek = (whence) =>
    [0, 8200, 12_288, 20_000].map((at) => named(raw.lseek(file.fd, at, whence)));
  expect(seek(SEEK_DATA)).toEqual([8192, 8200, 'ENXIO', 'ENXIO']);
  expect(seek(SEEK_HOLE)).toEqual([0, 12_288, 12_288, 'ENXIO']);
});
