// zip.js reads the list of entries, with its names and times. It passes each entry's data through
// several streams, which is too slow for thousands of files, so fflate sees to the data.
import * as zipjs from '@zip.js/zip.js/lib/zip-core-custom.js';
import { crc32 } from '@exodus/bytes/crc.js';
import { deflateSync, Inflate } from 'fflate';
import { S_IFDIR, S_IFLNK, S_IFMT, S_IFREG } from '../../../../fs/index.ts';
import { quoteName, toBytes } from '../../../../shell/index.ts';
import { concatBytes } from '../../../../text/helpers.ts';
import { utf8 } from '../../../../text/index.ts';
import { errorMessage } from '../../components/error-message.ts';
import type { Allowance, Item } from './item.ts';

const [SLASH, BACKSLASH] = [0x2f, 0x5c];
const kindBits = { file: S_IFREG, directory: S_IFDIR, symlink: S_IFLNK };
/** In "version made by": Unix and macOS, where a name is bytes and an entry has a mode. */
const unixHosts = [3, 19];
const [STORED, DEFLATED] = [0, 8];
/** Setting up the compressor costs more than a smaller file could save. */
const MIN_DEFLATED_BYTES = 128;

/** Deflate can grow a thousandfold, so only small pieces catch a false size early. */
const PIECE_BYTES = 4096;
/** Input that gives no output for two whole blocks is padding, which fflate would copy over and over. */
const MAX_BARREN_BYTES = 2 * 65_536;
const signatures = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50 };
const LOCAL_HEADER_BYTES = 30;
const UTF8_NAME = 0x800;
const DOS_DIRECTORY = 0x10;

const damaged = (reason: string): Error => new Error(`The zip is damaged: ${reason}.`);

/** Checks the claimed sizes before unpacking anything, and then holds each entry to its claim. */
export async function readZip(zip: Uint8Array, allowance: Allowance): Promise<Item[]> {
  const entries = await listEntries(zip, allowance);
  const usesSlashes = entries.some(({ rawFilename }) => rawFilename.includes(SLASH));
  const items: Item[] = [];
  for (const entry of entries) {
    const path = pathOf(entry, usesSlashes);
    const mode = isFromUnix(entry) ? entry.externalFileAttributes >>> 16 : 0;
    // What holds data is a file, even if its last byte looks like a separator.
    const isDirectory = entry.directory || (path.at(-1) === SLASH && entry.uncompressedSize === 0);
    items.push({
      path,
      kind: isDirectory ? 'directory' : (mode & S_IFMT) === S_IFLNK ? 'symlink' : 'file',
      data: isDirectory ? new Uint8Array() : unpack(zip, entry, path),
      // A bare mode with no kind is some tool's default, which may not even let a folder be entered.
      mode: mode & S_IFMT ? mode & ~S_IFMT : undefined,
      // In UTC, if the entry has an NTFS or a Unix time beside its local one.
      modified: Number.isNaN(entry.lastModDate.getTime()) ? undefined : entry.lastModDate,
    });
  }
  return items;
}

async function listEntries(zip: Uint8Array, allowance: Allowance): Promise<zipjs.Entry[]> {
  const reader = new zipjs.ZipReader(new zipjs.Uint8ArrayReader(zip), {
    // Absolute names and `..` are kept inside the destination when the items are added.
    filenameValidation: 'tolerant',
  });
  const listing = reader.getEntriesGenerator();
  const entries: zipjs.Entry[] = [];
  let packedBytes = 0;
  for (;;) {
    const { done, value: entry } = await listing.next().catch((error) => {
      const lacksEnd = [zipjs.ERR_BAD_FORMAT, zipjs.ERR_EOCDR_NOT_FOUND].includes(error.message);
      throw lacksEnd
        ? new Error('This is not a zip, or its end is missing.')
        : damaged(`its list of files is broken (${errorMessage(error)})`);
    });
    if (done) return entries;
    allowance.spend(entry.uncompressedSize);
    packedBytes += entry.compressedSize;
    if (packedBytes > zip.length) throw damaged('its files overlap');
    entries.push(entry);
  }
}

function isFromUnix({ versionMadeBy }: zipjs.Entry): boolean {
  return unixHosts.includes(versionMadeBy >> 8);
}

/** The name in the Unicode Path field, or else the name's own bytes, or from Windows, CP437. */
function pathOf(entry: zipjs.Entry, usesSlashes: boolean): Uint8Array {
  const { filename, filenameUTF8, rawFilename, extraFieldUnicodePath } = entry;
  const isBytes = !extraFieldUnicodePath?.valid && (filenameUTF8 || isFromUnix(entry));
  const path = isBytes ? rawFilename : toBytes(filename);
  // Some Windows tools separate with backslashes. In Shift_JIS that byte may be half a character.
  const mayBeHalf = usesSlashes && !filenameUTF8 && !utf8.isValid(rawFilename);
  const hasMode = isFromUnix(entry) && entry.externalFileAttributes >>> 16 !== 0;
  return hasMode || mayBeHalf ? path : path.map((byte) => (byte === BACKSLASH ? SLASH : byte));
}

function unpack(zip: Uint8Array, entry: zipjs.Entry, path: Uint8Array): Uint8Array {
  const { encrypted, compressionMethod: method, offset, uncompressedSize: size } = entry;
  const name = quoteName(path.subarray(0, 200));
  if (encrypted) throw new Error(`${name} is encrypted, which is not supported.`);
  if (method !== STORED && method !== DEFLATED) {
    throw new Error(`${name} is compressed by method ${method}. Only Deflate is supported.`);
  }
  const header = new DataView(zip.slice(offset, offset + LOCAL_HEADER_BYTES).buffer);
  if (header.byteLength < LOCAL_HEADER_BYTES || header.getUint32(0, true) !== signatures.local) {
    throw damaged(`${name} is not where it is listed`);
  }
  const [nameLength, extraLength] = [header.getUint16(26, true), header.getUint16(28, true)];
  const start = offset + LOCAL_HEADER_BYTES + nameLength + extraLength;
  const packed = zip.subarray(start, start + entry.compressedSize);
  const data = method === STORED ? packed : inflate(packed, size);
  if (data?.length !== size) throw damaged(`${name} does not unpack to the size that it claims`);
  if (crc32(data) !== entry.signature) throw damaged(`${name} fails its checksum`);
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

const u16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];

/** fflate's own writer takes every name for text. A workspace is too small to need Zip64. */
export function writeZip(items: readonly Item[]): Uint8Array {
  const body: Uint8Array[] = [];
  const listing: Uint8Array[] = [];
  let offset = 0;
  for (const { path, kind, data, mode = 0o644, modified = new Date() } of items) {
    const name = kind === 'directory' ? concatBytes([path, [SLASH]]) : path;
    const method = data.length < MIN_DEFLATED_BYTES ? STORED : DEFLATED;
    const packed = method === STORED ? data : deflateSync(data, { level: 3 });
    const extra = unixTimeField(modified);
    const version = 20;
    const flags = utf8.isValid(name) ? UTF8_NAME : 0;
    const header = [
      ...[version, flags, method].flatMap(u16),
      ...[dosTime(modified), crc32(data), packed.length, data.length].flatMap(u32),
      ...[name.length, extra.length].flatMap(u16),
    ];
    const start = [...u32(signatures.central), version, unixHosts[0], ...header];
    const commentDiskAndTextMark = new Uint8Array(6);
    const attributes = u32(
      ((kindBits[kind] | mode) << 16) | (kind === 'directory' ? DOS_DIRECTORY : 0),
    );
    listing.push(
      concatBytes([start, commentDiskAndTextMark, attributes, u32(offset), name, extra]),
    );
    body.push(concatBytes([u32(signatures.local), header, name, extra, packed]));
    offset += body.at(-1)!.length;
  }
  const directory = concatBytes(listing);
  const disks = u32(0);
  const count = u16(items.length);
  const commentLength = u16(0);
  const end = [u32(signatures.end), disks, count, count, u32(directory.length), u32(offset)];
  return concatBytes([...body, directory, ...end, commentLength]);
}

/** Local, from 1980 to 2107, in steps of two seconds. */
function dosTime(date: Date): number {
  const year = Math.min(Math.max(date.getFullYear() - 1980, 0), 127);
  const day = (year << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
  return (
    (day << 16) | (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1)
  );
}

/** The "extended timestamp" field, which is in UTC. It is left out for a time that it cannot hold. */
function unixTimeField(date: Date): number[] {
  const seconds = Math.floor(date.getTime() / 1000);
  const id = 0x5455;
  const length = 5;
  const hasModified = 1;
  return seconds === (seconds | 0)
    ? [...u16(id), ...u16(length), hasModified, ...u32(seconds)]
    : [];
}
