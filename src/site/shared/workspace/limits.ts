import type { FileSystem } from '../../../fs/index.ts';
import { formatCount } from '../components/counts.ts';

/** Files take space in blocks, so less than one is no room at all. */
const blockBytes = 4096;

export function formatSize(bytes: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  const power = Math.floor(Math.log2(Math.max(1, bytes)) / 10);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}

/** "32 MiB in 20,000 files and folders". */
export function describeLimits({ limits }: FileSystem): string {
  return `${formatSize(limits.maxBytes)} in ${formatCount(limits.maxInodes)} files and folders`;
}

/** Says why there is no space left, if there is none. */
export function explainIfFull(fs: FileSystem): string | undefined {
  const { usage, limits } = fs;
  const isFull = usage.inodes >= limits.maxInodes || usage.bytes + blockBytes > limits.maxBytes;
  return isFull ? `The workspace is full: it holds ${describeLimits(fs)}.` : undefined;
}
