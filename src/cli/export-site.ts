import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { UsageError } from './usage-error.ts';

/** Marks a folder as ours, and lists what we put in it. */
const markerName = '.stdlab-export.json';
const markerVersion = 1;

/**
 * Copies the site, and the files that `makeMore` gives, into `target`, which must be new, empty or an
 * earlier export. Files that someone added to an earlier export, such as a `CNAME`, are kept.
 * Resolves to the number of files.
 */
export async function exportSite(
  site: string,
  target: string,
  makeMore: () => Promise<Map<string, Uint8Array>> = async () => new Map(),
): Promise<number> {
  const previous = await previousExport(target);
  const made = await makeMore();
  const files = [...(await listFiles(site)), ...made.keys()];
  const mark = (listed: string[]): Promise<void> =>
    writeFile(join(target, markerName), JSON.stringify({ version: markerVersion, files: listed }));

  await mkdir(target, { recursive: true });
  // Marked first, so that an export that is interrupted can be run again.
  await mark([...new Set([...previous, ...files])]);
  for (const file of previous) await rm(join(target, file), { force: true });
  for (const file of files) {
    await mkdir(dirname(join(target, file)), { recursive: true });
    const bytes = made.get(file);
    if (bytes) await writeFile(join(target, file), bytes);
    else await copyFile(join(site, file), join(target, file));
  }
  await mark(files);
  return files.length;
}

async function previousExport(target: string): Promise<string[]> {
  const names = await readdir(target).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error.code === 'ENOTDIR' ? new UsageError(`${target} is not a folder.`) : error;
  });
  if (names.length === 0) return [];

  const marker = await readFile(join(target, markerName), 'utf8')
    .then((text): { version?: unknown; files?: unknown } | null => JSON.parse(text))
    .catch(() => null);
  if (marker?.version === markerVersion && Array.isArray(marker.files)) {
    if (marker.files.every(staysInside)) return marker.files;
  }
  throw new UsageError(
    `${target} is not empty and stdlab did not make it, so it was left alone. Name a new or empty folder.`,
  );
}

function staysInside(file: unknown): file is string {
  return typeof file === 'string' && !isAbsolute(file) && !file.split(/[\\/]/).includes('..');
}

async function listFiles(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort();
}
