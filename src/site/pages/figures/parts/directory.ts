import { FileSystem, type Dir, type PlatformName } from '../../../../fs/index.ts';

/** A new file system, with one open directory of empty files. */
export function directoryOf(
  names: Iterable<string>,
  platform: PlatformName = 'linux',
): { fs: FileSystem; dir: Dir } {
  const fs = new FileSystem({ platform });
  const dir = fs.root.makeOpenPathIterable('data');
  for (const name of names) dir.writeFile(name, '');
  return { fs, dir };
}

/** What the directory holds now. It is opened afresh, so that a listing under way is not moved. */
export function namesIn(fs: FileSystem): string[] {
  return [...fs.root.openIterableDir('data').iterate()].map(({ name }) => name);
}
