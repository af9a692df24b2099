// Files: save safely to a full disk
import { FileSystem, FsError } from 'stdlab/fs';

const original = new FileSystem();
original.root.makeDir('disk');
original.sys.mount('disk', { maxBytes: 24 });
original.root.writeFile('disk/settings.json', '{"theme":"dark"}');

const longer = '{"theme":"dark","font":"monospace"}';

function attempt(label: string, save: (fs: FileSystem) => void): void {
  const fs = original.copy();
  try {
    save(fs);
  } catch (error) {
    if (!(error instanceof FsError)) throw error;
    const left = new TextDecoder().decode(fs.root.readFile('disk/settings.json'));
    console.log(`${label}: ${error.code}, and the file holds ${left}`);
  }
}

attempt('writeFile', (fs) => fs.root.writeFile('disk/settings.json', longer));

attempt('atomicFile', (fs) => {
  const atomic = fs.root.atomicFile('disk/settings.json');
  try {
    atomic.file.writeAll(longer);
    atomic.finish();
  } finally {
    atomic.close();
  }
});
