import { expect, test } from 'vitest';
import { FileSystem } from '../../../../fs/index.ts';
import { raceLimits } from '../schemas.ts';
import { specOf } from '../testing/specs.ts';
import { Listings } from './listings.ts';
import { record } from './record.ts';
import { ROOT, TreeHistory } from './tree-history.ts';

const spec = specOf('guest:list', ['a', 'b', 'c'], { buffer: 1024 });

async function listed() {
  const tree = new TreeHistory(FileSystem.load(spec.snapshot));
  const listings = new Listings(tree);
  const read = { format: 'wasi', errno: null, bytes: (await record(spec)).fills[0].bytes };
  listings.opened(5, tree.find(ROOT, 'data'));
  listings.read(5, { ...read, cookie: 0 }, 1);
  return { listings, read };
}

test('a program that resumes inside its last read has not taken the rest', async () => {
  const { listings, read } = await listed();
  listings.read(5, { ...read, cookie: 3 }, 2);
  expect(listings.fills[0].records.map(({ takenAt }) => takenAt)).toEqual([1, 1, 1, null, null]);
  expect(listings.fills[1].pass).toBe(listings.fills[0].pass);
});

test('reading from cookie 0 again is a new listing', async () => {
  const { listings, read } = await listed();
  listings.read(5, { ...read, cookie: 0 }, 2);
  expect(listings.fills[1].pass).not.toBe(listings.fills[0].pass);
});

test('reads are kept up to the limit of bytes', async () => {
  const { listings, read } = await listed();
  const cutRecord = (length) => ({ ...read, bytes: new Uint8Array(length).fill(255) });
  expect(listings.read(5, cutRecord(raceLimits.bufferedBytes - read.bytes.length), 2)).toBe(1);
  expect(listings.read(5, cutRecord(1), 2)).toBeNull();
  expect(listings.hasOverflowed).toBe(true);
});

test('reads are kept up to the limit of records', async () => {
  const { listings, read } = await listed();
  const recordsPerRead = listings.fills[0].records.length;
  for (let kept = recordsPerRead; kept < raceLimits.records; kept += recordsPerRead) {
    listings.read(5, { ...read, cookie: 0 }, 2);
  }
  expect(listings.hasOverflowed).toBe(false);
  expect(listings.read(5, { ...read, cookie: 0 }, 3)).toBeNull();
});
