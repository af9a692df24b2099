import { deflateSync } from 'fflate';
import { S_IFDIR, S_IFLNK, S_IFREG } from '../../../../../fs/index.ts';
import { toBytes } from '../../../../../shell/index.ts';
import { concatBytes, utf8 } from '../../../../../text/index.ts';
import type { Item } from '../item.ts';
import { crc32, Flag, Method, Signature, toDosTime, UNIX_HOST } from './format.ts';

const VERSION = 20;
const DOS_DIRECTORY = 0x10;
const kindBits = { file: S_IFREG, directory: S_IFDIR, symlink: S_IFLNK };

const u16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];

/** A workspace's limits keep it far below the sizes that need Zip64. */
export function writeZip(items: readonly Item[]): Uint8Array {
  const body: Uint8Array[] = [];
  const listing: Uint8Array[] = [];
  let offset = 0;
  for (const item of items) {
    const { local, central } = encode(item, offset);
    body.push(local);
    listing.push(central);
    offset += local.length;
  }
  const directory = concatBytes(listing);
  const [disks, count, commentLength] = [u32(0), u16(items.length), u16(0)];
  const end = [u32(Signature.end), disks, count, count, u32(directory.length), u32(offset)];
  return concatBytes([...body, directory, ...end, commentLength]);
}

function encode(item: Item, offset: number): { local: Uint8Array; central: Uint8Array } {
  const { path, kind, data, mode = 0o644, modified = new Date() } = item;
  const name = kind === 'directory' ? concatBytes([path, toBytes('/')]) : path;
  // Setting up the compressor costs more than a tiny file could save.
  const deflated = data.length < 128 ? data : deflateSync(data, { level: 3 });
  const stored = deflated.length < data.length ? deflated : data;
  const extraLength = u16(0);
  const shared = [
    u16(VERSION),
    u16(utf8.isValid(name) ? Flag.utf8Name : 0),
    u16(stored === data ? Method.stored : Method.deflated),
    u32(toDosTime(modified)),
    u32(crc32(data)),
    u32(stored.length),
    u32(data.length),
    u16(name.length),
    extraLength,
  ];
  const attributes = ((kindBits[kind] | mode) << 16) | (kind === 'directory' ? DOS_DIRECTORY : 0);
  const commentDiskAndTextMark = new Uint8Array(6);
  return {
    local: concatBytes([u32(Signature.local), ...shared, name, stored]),
    central: concatBytes([
      u32(Signature.central),
      [VERSION, UNIX_HOST],
      ...shared,
      commentDiskAndTextMark,
      u32(attributes),
      u32(offset),
      name,
    ]),
  };
}
