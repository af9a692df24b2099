import { FileSystem } from '../index.ts';
import { countingClock } from './helpers.ts';

/** A tree with something of everything that a copy or a snapshot has to keep. The fixture is its snapshot. */
export function variedTree(): FileSystem {
  const limits = { maxBytes: 1_000_000, maxInodes: 500, maxDescriptors: 64 };
  const fs = new FileSystem({ platform: 'freebsd-14', clock: countingClock(), limits });
  const { root, sys } = fs;
  root.makePath('docs/empty');
  for (const name of ['gone', 'note', 'gone too']) root.writeFile(`docs/${name}`, `a ${name}`);
  root.deleteFile('docs/gone');
  root.deleteFile('docs/gone too');
  root.hardLink('docs/note', 'alias');
  root.symLink('docs/note', 'link');
  root.symLink('x/'.repeat(100), 'long link');
  root.writeFile(Uint8Array.of(0xe9), '', { mode: 0o400 });

  const sparse = root.createFile('sparse');
  sparse.pwriteAll('far', 2 ** 40);
  sys.fallocate(sparse.fd, 8192, 5000);
  sparse.updateTimes(-1n, 1_700_000_000_123_456_789n);
  sparse.close();

  root.makePath('disk/hidden');
  sys.mount('disk', { maxBytes: 100, maxInodes: 5 });
  root.writeFile('disk/small', 'tiny');
  root.makeDir('disk/frozen');
  sys.mount('disk/frozen', { readOnly: true });
  return fs;
}
