import type { Job } from './index.ts';

// POSIX promises that unlinking an entry does not hide the others.
export function unlinkAll({ fs, path, options, print }: Job): void {
  const dir = fs.root.openIterableDir(path);
  let removed = 0;
  for (const { nameBytes } of dir.iterate(options)) {
    dir.deleteFile(nameBytes);
    removed++;
  }
  dir.close();
  print(`removed ${removed} files`);
  fs.root.deleteDir(path);
}
