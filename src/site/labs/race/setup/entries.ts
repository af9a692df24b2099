import { errnoMessage, escapeName, FileSystem, FsError } from '../../../../fs/index.ts';
import { toPath } from '../../../../process/index.ts';
import { formatCount } from '../../../shared/components/counts.ts';
import { setupLimits, type Subject } from './state.ts';

export const ENTRIES_DIRECTORY = '/data';

export function entryLines(entries: string): string[] {
  return entries.split(/\r?\n/).filter((line) => line.trim() !== '');
}

export function numberedEntries(count: number): string {
  const digits = String(count).length;
  const nameAt = (index: number): string => `file-${String(index + 1).padStart(digits, '0')}`;
  return Array.from({ length: count }, (_, index) => nameAt(index)).join('\n');
}

/**
 * A file system whose `/data` has these entries, one to a line. `sub/` is a directory and
 * `sub/a` a file in it. Throws an error for the visitor about a line that cannot be one.
 */
export function treeOfEntries(entries: string): FileSystem {
  const lines = entryLines(entries);
  if (lines.length > setupLimits.entries) {
    const [count, limit] = [lines.length, setupLimits.entries].map(formatCount);
    throw new RangeError(`There are ${count} entries, and the limit is ${limit}.`);
  }
  const fs = new FileSystem({ clock: () => 0 });
  fs.root.makeDir(ENTRIES_DIRECTORY);
  for (const line of lines) {
    const problem = addEntry(fs, line);
    if (problem) throw new RangeError(`"${line.slice(0, 60)}" cannot be an entry: ${problem}.`);
  }
  return fs;
}

/** Returns why it could not be added, if it could not. */
function addEntry({ root }: FileSystem, line: string): string | undefined {
  // Checked as bytes, since an escape can spell a dot or a slash.
  const escaped = escapeName(toPath(line));
  if (/^\/|(^|\/)\.\.?(\/|$)/.test(escaped)) return 'it must lie inside the directory';
  const path = `${ENTRIES_DIRECTORY}/${escaped}`;
  const [, parent, name] = /^(.*)\/([^/]*)$/.exec(path)!;
  try {
    if (parent !== ENTRIES_DIRECTORY) root.makePath(toPath(parent));
    const contents = `${name.replace(/\.[^.]*$/, '')} = on\n`;
    if (name) root.writeFile(toPath(path), contents, { exclusive: true });
    return undefined;
  } catch (error) {
    if (!(error instanceof FsError)) throw error;
    if (error.code === 'BadPathName') return 'a name cannot hold a NUL';
    return error.errno === 'EEXIST' ? 'that name is taken' : errnoMessage(error.number);
  }
}

export function snapshotOf(tree: Subject['tree']): Uint8Array {
  return 'snapshot' in tree ? tree.snapshot : treeOfEntries(tree.entries).save();
}

const MAX_OFFERED = 300;

/** The directories whose paths are text, as a program's argument must be. The shallowest come first. */
export function directoriesOf(fs: FileSystem): string[] {
  return [...fs.inspect()]
    .filter(({ kind, path }) => kind === 'directory' && !path.includes('\ufffd'))
    .sort((a, b) => a.depth - b.depth)
    .slice(0, MAX_OFFERED)
    .map(({ path }) => path);
}
