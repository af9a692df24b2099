import { lstatSync, opendirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import type { BigIntStats } from 'node:fs';
import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, type FileSystem } from '../../fs/index.ts';
import { createNodeFs } from '../../node/index.ts';
import { UsageError } from '../usage-error.ts';

/** Every run copies the names, so a tree much larger would make a sweep take hours. */
const MAX_NAMES = 50_000;
const MAX_MEBIBYTES = 256;
const PERMISSION_BITS = 0o7777;

/** Paths have one character for each byte, because a name need not be UTF-8. */
const toBytes = (path: string): Buffer => Buffer.from(path, 'latin1');

interface Entry {
  /** From the top of the tree, whose own path is empty. */
  readonly path: string;
  readonly stats: BigIntStats;
}

/** Looks at names and sizes only, and gives up as soon as a limit is passed. Parents come first. */
function survey(folder: string, top: string): Entry[] {
  const look = (path: string): Entry => ({
    path,
    stats: lstatSync(toBytes(top + path || '/'), { bigint: true }),
  });
  const tooLarge = (limit: string): Error =>
    new UsageError(`${folder} holds more than ${limit}. Give --tree a small sample of the files.`);
  const entries = [look('')];
  if (!entries[0].stats.isDirectory())
    throw new UsageError(`--tree takes a folder: ${folder} is not one.`);
  let bytes = 0;
  for (const { path, stats } of entries) {
    if (!stats.isDirectory()) continue;
    const directory = opendirSync(toBytes(`${top}${path}/`), { encoding: 'latin1' });
    const names: string[] = [];
    try {
      for (let entry; (entry = directory.readSync());) {
        if (entries.length + names.push(entry.name) > MAX_NAMES + 1) {
          throw tooLarge(`${MAX_NAMES.toLocaleString('en')} names`);
        }
      }
    } finally {
      directory.closeSync();
    }
    // Sorted, so that a finding can be replayed on another machine.
    for (const name of names.sort()) {
      const entry = look(`${path}/${name}`);
      bytes += entry.stats.isFile() ? Number(entry.stats.size) : 0;
      if (bytes > MAX_MEBIBYTES * 2 ** 20) throw tooLarge(`${MAX_MEBIBYTES} MiB`);
      entries.push(entry);
    }
  }
  return entries;
}

/**
 * Copies a real folder in as `/`, with its permissions, times and links. No link is followed. Returns
 * a warning for each pipe, socket or device, which is left out.
 */
export function copyTree(folder: string, fs: FileSystem): string[] {
  const top = realpathSync.native(folder, 'latin1').replace(/^\/$/, '');
  const entries = survey(folder, top);
  const copy = createNodeFs(fs);
  const firstNames = new Map<string, Buffer>();
  const warnings: string[] = [];
  const copied = entries.filter(({ path, stats }) => {
    const [from, to] = [toBytes(top + path), toBytes(path)];
    const inode = `${stats.dev}:${stats.ino}`;
    if (stats.isDirectory()) {
      if (path) copy.mkdirSync(to);
    } else if (stats.isSymbolicLink()) {
      const target = readlinkSync(from, 'latin1');
      const isInside = `${target}/`.startsWith(`${top}/`);
      copy.symlinkSync(toBytes(isInside ? target.slice(top.length) || '/' : target), to);
    } else if (!stats.isFile()) {
      warnings.push(`Left out ${to}, which is not a file, a folder or a link.`);
      return false;
    } else if (firstNames.has(inode)) {
      copy.linkSync(firstNames.get(inode)!, to);
    } else {
      copy.writeFileSync(to, readFileSync(from));
      firstNames.set(inode, to);
    }
    return true;
  });
  // Last, and deepest first, because filling a folder changes its time and needs its permission.
  for (const { path, stats } of copied.reverse()) {
    const to = toBytes(path || '/');
    // Reading changes a real file's access time, which would differ the next time.
    fs.raw.utimensat(AT_FDCWD, to, stats.mtimeNs, stats.mtimeNs, AT_SYMLINK_NOFOLLOW);
    if (!stats.isSymbolicLink()) copy.chmodSync(to, Number(stats.mode) & PERMISSION_BITS);
  }
  return warnings;
}
