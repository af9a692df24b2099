import { FileSystem } from '../../fs/index.ts';

export const text = (bytes) => new TextDecoder().decode(bytes);

export const lines = (bytes) => text(bytes).split('\n').slice(0, -1);

export const numbered = (count, name = (index) => `file-${index}`) =>
  Array.from({ length: count }, (_, index) => name(index));

/** A file system with these files, each holding its own name. A path that ends in `/` is a directory. */
export function treeOf(paths, options = {}) {
  const fs = new FileSystem(options);
  for (const path of paths) {
    const slash = path.lastIndexOf('/');
    if (slash > 0) fs.root.makePath(path.slice(0, slash));
    if (slash < path.length - 1) fs.root.writeFile(path, path.slice(slash + 1));
  }
  return fs;
}

/** A file system whose directory `data` holds `count` files. */
export const dataDir = (count, options = {}) =>
  treeOf(['data/', ...numbered(count, (index) => `data/file-${index}`)], options);

export const pathsOf = (fs) =>
  [...fs.inspect()]
    .slice(1)
    .map(({ path }) => path)
    .sort();
