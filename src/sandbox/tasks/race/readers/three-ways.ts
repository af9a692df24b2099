import { decodeDirents } from '../../../../fs/index.ts';
import type { Job } from './index.ts';

export function listThreeWays({ fs, path, options, print }: Job): void {
  const [raw, typed, portable] = [1, 2, 3].map(() => fs.root.openIterableDir(path));
  const buffer = new Uint8Array(options.bufferSize);
  const count = (length: number): number =>
    decodeDirents(buffer, length).filter(({ name }) => name !== '.' && name !== '..').length;

  // Raw: an errno is just a number that is not above 0, so this loop takes it for the end.
  let length: number;
  let entries = 0;
  while ((length = fs.raw.getdents64(raw.fd, buffer)) > 0) entries += count(length);
  print(`raw: ${entries} entries`);

  // Typed: `value` does not compile until `ok` has been looked at.
  let result = fs.sys.getdents64(typed.fd, buffer);
  for (entries = 0; result.ok && result.value > 0; result = fs.sys.getdents64(typed.fd, buffer)) {
    entries += count(result.value);
  }
  print(`typed: ${result.ok ? `${entries} entries` : result.errno}`);

  // Portable: what the policy does not take for the end is thrown.
  print(`portable: ${[...portable.iterate(options)].length} entries`);
  for (const dir of [raw, typed, portable]) dir.close();
}
