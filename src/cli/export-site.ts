import { createHash } from 'node:crypto';
import { lstat, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import * as v from 'valibot';
import { UsageError } from './usage-error.ts';

/** Marks a folder as ours, and lists what we put in it. */
const markerName = '.stdlab-export.json';
/** Each file is written here first, since one that an interruption cut short would pass for edited. */
const draftName = '.stdlab-export.tmp';

const pathSchema = v.pipe(
  v.string(),
  v.check((path) => !isAbsolute(path) && !path.split(/[\\/]/).includes('..')),
);
const markerSchema = v.variant('version', [
  v.object({ version: v.literal(1), files: v.array(pathSchema) }),
  v.object({ version: v.literal(2), files: v.array(v.tuple([pathSchema, v.string()])) }),
]);

/** A file that we wrote, with its hash. During an export a path can have an old one and a new one. */
type Written = [path: string, hash: string];

/**
 * Copies the site, and the files that `makeMore` gives, into `target`, which must be new, empty or an
 * earlier export. What someone added or edited there is kept. If the site needs to change such a
 * file, nothing is written. Resolves to the number of files.
 */
export async function exportSite(
  site: string,
  target: string,
  makeMore: () => Promise<Map<string, Uint8Array>> = async () => new Map(),
): Promise<number> {
  const previous = await previousExport(target);
  const files = new Map([...(await readFiles(site)), ...(await makeMore())]);
  const hashes = new Map([...files].map(([path, bytes]) => [path, hashOf(bytes)]));
  const wrote = (path: string, hash?: string): boolean =>
    previous.some((file) => file[0] === path && file[1] === hash);

  const outdated: string[] = [];
  const conflicts: string[] = [];
  for (const path of new Set([...files.keys(), ...previous.map(([path]) => path)])) {
    const [found, wanted] = [await hashAt(join(target, path)), hashes.get(path)];
    if (found === wanted) continue;
    if (!found || wrote(path, found)) outdated.push(path);
    else if (wanted && !wrote(path, wanted)) conflicts.push(path);
  }
  if (conflicts.length > 0) {
    throw new UsageError(
      `Nothing was written, as this would replace what may be your work in ${target}: ` +
        `${conflicts.join(', ')}. Move that away, or name a new folder.`,
    );
  }

  async function write(path: string, data: string | Uint8Array): Promise<void> {
    await mkdir(dirname(join(target, path)), { recursive: true });
    await writeFile(join(target, draftName), data);
    await rename(join(target, draftName), join(target, path));
  }
  // Marked first, so that an export that is interrupted can be run again.
  await write(markerName, JSON.stringify({ version: 2, files: [...previous, ...hashes] }));
  for (const path of outdated) {
    await (files.has(path) ? write(path, files.get(path)!) : rm(join(target, path)));
  }
  await write(markerName, JSON.stringify({ version: 2, files: [...hashes] }));
  return files.size;
}

async function previousExport(target: string): Promise<Written[]> {
  const names = await readdir(target).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error.code === 'ENOTDIR' ? new UsageError(`${target} is not a folder.`) : error;
  });
  if (names.every((name) => name === draftName)) return [];

  const marker = await readFile(join(target, markerName), 'utf8')
    .then((text) => v.parse(markerSchema, JSON.parse(text)))
    .catch(() => {
      throw new UsageError(
        `${target} is not empty and stdlab did not make it, so it was left alone. Name a new or empty folder.`,
      );
    });
  return marker.version === 2 ? marker.files : untouchedFiles(target, marker.files);
}

/** Version 1 has no hashes. Its marker was made before the files and written again after them. */
async function untouchedFiles(target: string, paths: string[]): Promise<Written[]> {
  const { birthtimeMs: start, mtimeMs: end } = await lstat(join(target, markerName));
  const untouched: Written[] = [];
  for (const path of paths) {
    const hash = await hashAt(join(target, path));
    if (!hash) continue;
    const { ctimeMs } = await lstat(join(target, path));
    if (start <= ctimeMs && ctimeMs <= end) untouched.push([path, hash]);
  }
  return untouched;
}

const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

function hashAt(path: string): Promise<string | undefined> {
  return readFile(path).then(hashOf, (error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
}

async function readFiles(folder: string): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile())
      files.set(relative(folder, path).replaceAll(sep, '/'), await readFile(path));
  }
  return files;
}
