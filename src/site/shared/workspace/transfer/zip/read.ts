import { Inflate } from 'fflate';
import { S_IFDIR, S_IFLNK, S_IFMT } from '../../../../../fs/index.ts';
import { quoteName } from '../../../../../shell/index.ts';
import { utf8 } from '../../../../../text/index.ts';
import type { Allowance, Item } from '../item.ts';
import { damaged, listEntries, type ZipEntry } from './directory.ts';
import { crc32, Flag, fromDosTime, Method } from './format.ts';

const [SLASH, BACKSLASH] = [0x2f, 0x5c];
/** Deflate can grow a thousandfold, so small pieces are what catches a lie early. */
const PIECE_BYTES = 4096;
/** Input that gives no output for two whole blocks is padding, which fflate would copy over and over. */
const MAX_BARREN_BYTES = 2 * 65_536;

/** Checks the claimed sizes before unpacking anything, and then holds each entry to its claim. */
export function readZip(zip: Uint8Array, allowance: Allowance): Item[] {
  const entries: ZipEntry[] = [];
  let packedBytes = 0;
  for (const entry of listEntries(zip)) {
    allowance.spend(entry.size);
    packedBytes += entry.packed.length;
    if (packedBytes > zip.length) throw damaged('its files overlap');
    entries.push(entry);
  }
  return entries.map(toItem);
}

function toItem(entry: ZipEntry): Item {
  const { name, unixMode, dosTime } = entry;
  // Some Windows tools separate with backslashes. In Shift_JIS that byte may be half a character.
  const isWindowsPath = unixMode === 0 && utf8.isValid(name);
  const path = isWindowsPath ? name.map((byte) => (byte === BACKSLASH ? SLASH : byte)) : name;
  const kindBits = unixMode & S_IFMT;
  const isDirectory = kindBits === S_IFDIR || path.at(-1) === SLASH;
  return {
    path,
    kind: isDirectory ? 'directory' : kindBits === S_IFLNK ? 'symlink' : 'file',
    data: unpack(entry),
    // A bare mode with no kind is some tool's default, which may not even let a folder be entered.
    mode: kindBits === 0 ? undefined : unixMode & ~S_IFMT,
    modified: fromDosTime(dosTime),
  };
}

function unpack(entry: ZipEntry): Uint8Array {
  const { flags, method, packed, size, crc } = entry;
  const name = (): string => quoteName(entry.name.subarray(0, 200));
  if (flags & Flag.encrypted) throw new Error(`${name()} is encrypted, which is not supported.`);
  if (method !== Method.stored && method !== Method.deflated) {
    throw new Error(`${name()} is compressed by method ${method}. Only Deflate is supported.`);
  }
  const data = method === Method.stored ? packed : inflate(packed, size);
  if (data?.length !== size) throw damaged(`${name()} does not unpack to the size that it claims`);
  if (crc32(data) !== crc) throw damaged(`${name()} fails its checksum`);
  return data;
}

/** Undefined if the stream is broken, or as soon as it passes `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const data = new Uint8Array(size);
  let filled = 0;
  let barrenBytes = 0;
  const stream = new Inflate((chunk) => {
    data.set(chunk, filled);
    filled += chunk.length;
    barrenBytes = chunk.length > 0 ? 0 : barrenBytes + PIECE_BYTES;
  });
  try {
    for (let at = 0; at < packed.length && barrenBytes < MAX_BARREN_BYTES; at += PIECE_BYTES) {
      stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    }
    return data.subarray(0, filled);
  } catch {
    return undefined;
  }
}
