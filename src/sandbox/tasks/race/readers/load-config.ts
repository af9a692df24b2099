import type { Job } from './index.ts';

// Every error ends it. But a listing that ends early is no error.
export function loadConfig({ fs, path, options, print }: Job): void {
  const dir = fs.root.openIterableDir(path);
  let loaded = 0;
  for (const { name, nameBytes } of dir.iterate(options)) {
    if (!name.endsWith('.conf')) continue;
    const settings = dir.readFile(nameBytes, new Uint8Array(65_536));
    print(new TextDecoder().decode(settings).trimEnd());
    loaded++;
  }
  dir.close();
  print(`loaded ${loaded} files`);
}
