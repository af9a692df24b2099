// Files: unlink each entry while listing
import { FileSystem } from 'stdlab/fs';

for (const platform of ['linux', 'index-cookies'] as const) {
  const dir = new FileSystem({ platform }).root.makeOpenPathIterable('data');
  for (let index = 0; index < 500; index++) dir.writeFile(`file-${index}`, '');

  for (const { name } of dir.iterate()) dir.deleteFile(name);

  // A cookie that is an index points further on after each removal.
  console.log(`${platform}: ${[...dir.iterate()].length} of 500 files are left`);
}
