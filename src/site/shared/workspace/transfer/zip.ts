// This entry compresses with the browser's own streams, so it fetches no worker and no WebAssembly.
import * as zipjs from '@zip.js/zip.js/lib/zip-core-custom.js';
import { S_IFDIR, S_IFLNK, S_IFMT, S_IFREG } from '../../../../fs/index.ts';
import { quoteName, toBytes } from '../../../../shell/index.ts';
import { concatBytes, utf8 } from '../../../../text/index.ts';
import { errorMessage } from '../../components/error-message.ts';
import type { Allowance, Item } from './item.ts';

const [SLASH, BACKSLASH] = [0x2f, 0x5c];
const kindBits = { file: S_IFREG, directory: S_IFDIR, symlink: S_IFLNK };
/** In "version made by": Unix and macOS, where a name is bytes and an entry has a mode. */
const unixHosts = [3, 19];
const [STORED, DEFLATED] = [0, 8];
/** Setting up the compressor costs more than a smaller file could save. */
const MIN_DEFLATED_BYTES = 128;

zipjs.configure({ useWebWorkers: false });

/** What zip.js's errors mean, said of an entry. */
const faults: Record<string, string | undefined> = {
  [zipjs.ERR_INVALID_CRC32]: 'fails its checksum',
  [zipjs.ERR_INVALID_UNCOMPRESSED_SIZE]: 'does not unpack to the size that it claims',
  [zipjs.ERR_LOCAL_FILE_HEADER_NOT_FOUND]: 'is not where it is listed',
};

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
      data: isDirectory ? new Uint8Array() : await unpack(entry as zipjs.FileEntry, path),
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
    // The data is held to this list, so the header in front of it need not agree.
    checkLocalDirectory: false,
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

async function unpack(entry: zipjs.FileEntry, path: Uint8Array): Promise<Uint8Array> {
  const { encrypted, compressionMethod: method, uncompressedSize } = entry;
  const name = quoteName(path.subarray(0, 200));
  if (encrypted) throw new Error(`${name} is encrypted, which is not supported.`);
  if (method !== STORED && method !== DEFLATED) {
    throw new Error(`${name} is compressed by method ${method}. Only Deflate is supported.`);
  }
  const data = new Uint8Array(uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    if (filled + chunk.length > data.length) throw new Error(zipjs.ERR_INVALID_UNCOMPRESSED_SIZE);
    data.set(chunk, filled);
    filled += chunk.length;
  };
  try {
    await entry.getData(new WritableStream({ write }), { checkSignature: true });
    if (filled < data.length) throw new Error(zipjs.ERR_INVALID_UNCOMPRESSED_SIZE);
    return data;
  } catch (error) {
    const message = errorMessage(error);
    throw damaged(`${name} ${faults[message] ?? `cannot be unpacked (${message})`}`);
  }
}

export async function writeZip(items: readonly Item[]): Promise<Uint8Array> {
  const writer = new zipjs.ZipWriter(new zipjs.Uint8ArrayWriter(), { dataDescriptor: false });
  for (const [index, { path, kind, data, mode = 0o644, modified }] of items.entries()) {
    const directory = kind === 'directory';
    const name = directory ? concatBytes([path, [SLASH]]) : path;
    // zip.js knows an entry by a string, which not every name is. `encodeText` gives the real one.
    await writer.add(String(index), directory ? undefined : new zipjs.Uint8ArrayReader(data), {
      encodeText: (_text, type) => (type === 'filename' ? name : undefined),
      useUnicodeFileNames: utf8.isValid(name),
      compressionMethod: data.length < MIN_DEFLATED_BYTES ? STORED : DEFLATED,
      unixMode: kindBits[kind] | mode,
      lastModDate: modified,
      directory,
    });
  }
  return writer.close();
}
