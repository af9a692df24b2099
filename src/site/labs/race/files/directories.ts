import type { FileSystem } from '../../../../fs/index.ts';

const MAX_OFFERED = 300;

/** The directories that a reader can be pointed at, the shallowest first. Its argument is text. */
export function directoriesOf(fs: FileSystem): string[] {
  return [...fs.inspect()]
    .filter(({ kind, path }) => kind === 'directory' && !path.includes('\ufffd'))
    .sort((a, b) => a.depth - b.depth)
    .slice(0, MAX_OFFERED)
    .map(({ path }) => path);
}
