import { FileSystem } from '../../../../fs/index.ts';

/** A run on a `/data` that holds these paths. One that ends in `/` is a directory. */
export function specOf(reader, paths, changes = {}, prepare = (fs) => fs) {
  const fs = new FileSystem();
  fs.root.makeDir('data');
  for (const path of paths) {
    fs.root.makePath(`data/${path.replace(/[^/]*$/, '')}`);
    if (!path.endsWith('/')) fs.root.writeFile(`data/${path}`, path);
  }
  prepare(fs);
  const [kind, id] = reader.split(':');
  const settings = { directory: '/data', platform: 'linux', policy: 'quiet', buffer: 100 };
  return { snapshot: fs.save(), reader: { kind, id }, ...settings, actions: [], ...changes };
}

export const numbered = (count) => Array.from({ length: count }, (_, index) => `f${index}`);
