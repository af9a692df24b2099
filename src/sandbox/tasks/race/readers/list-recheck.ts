import type { Job } from './index.ts';

export function listThenCheck({ fs, path, options, print }: Job): void {
  const dir = fs.root.openIterableDir(path);
  for (const { name } of dir.iterate(options)) print(name);
  // This asks about the path, and another directory may have it by now.
  fs.root.access(path);
  print(`${path} still exists, so that was all`);
  dir.close();
}
