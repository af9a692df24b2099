import type { Job } from './index.ts';

// What has already gone counts as deleted, and a directory that fills up again is read again.
export function deleteTree({ fs, path, print }: Job): void {
  fs.root.deleteTree(path);
  print(`deleted ${path}`);
}
