import { FileSystem } from '../../../../fs/index.ts';
import type { DroppedItem } from '../../../shared/workspace/transfer/dropped-items.ts';
import { importFiles } from '../../../shared/workspace/transfer/index.ts';
import { directoriesOf } from '../setup/entries.ts';

/** What the Finder puts beside the things that it zips. */
const finderExtras = ['/__MACOSX', '/.DS_Store'];

/**
 * Adds what was dropped as one directory, and returns its path if a program can be given it. Several
 * top-level items get a folder of their own. If it throws, nothing has changed.
 */
export async function importTree(
  fs: FileSystem,
  items: DroppedItem[],
): Promise<string | undefined> {
  const preview = new FileSystem({ limits: fs.limits });
  await importFiles(preview, items);
  const tops = [...preview.inspect()].filter(
    ({ path }) => /^\/[^/]+$/.test(path) && !finderExtras.includes(path),
  );
  const isOneFolder = tops.length === 1 && tops[0].kind === 'directory';
  const into = isOneFolder ? '/' : folderFor(items);
  await importFiles(fs, items, into);
  return isOneFolder ? directoriesOf(preview).find((path) => path === tops[0].path) : into;
}

function folderFor(items: DroppedItem[]): string {
  const stem = items.length === 1 ? items[0].name.replace(/\.zip$/i, '') : '';
  return /^\.{0,2}$/.test(stem) ? '/dropped' : `/${stem}`;
}
