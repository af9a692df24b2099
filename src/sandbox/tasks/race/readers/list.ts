import type { Job } from './index.ts';

// The options are the buffer's size and the policy for a removed directory.
export function list({ fs, path, options, print }: Job): void {
  const dir = fs.root.openIterableDir(path);
  for (const { name } of dir.iterate(options)) print(name);
  dir.close();
}
