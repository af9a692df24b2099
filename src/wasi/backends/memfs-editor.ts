import type { JSVirtualFile, MemFS } from '@wasmer/wasi';
import { escapeName, FileSystem } from '../../fs/index.ts';
import type { Editor, PlainPath } from '../../process/index.ts';

interface MemFsEntry {
  readonly path: string;
  readonly metadata: { readonly filetype: { readonly dir: boolean } };
}

/** `MemFS` holds files whole, holes included, in a memory that never shrinks. */
const MAX_BYTES = 256 * 2 ** 20;

function refuse(path: PlainPath, reason: string): never {
  throw new Error(`Wasmer's MemFS cannot hold "${escapeName(path)}": ${reason}.`);
}

/** `MemFS` takes only absolute paths, and only text. */
export function memFsPath(path: PlainPath): string {
  if (typeof path === 'string') return path.startsWith('/') ? path : `/${path}`;
  try {
    return memFsPath(new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(path));
  } catch {
    return refuse(path, 'it is not UTF-8');
  }
}

/** Changes and reads a `MemFS` through its JavaScript interface. */
export class MemFsEditor implements Editor {
  readonly #memFs: MemFS;

  constructor(memFs: MemFS) {
    this.#memFs = memFs;
  }

  makeDir(path: PlainPath): void {
    this.#memFs.createDir(memFsPath(path));
  }

  rename(from: PlainPath, to: PlainPath): void {
    this.#memFs.rename(memFsPath(from), memFsPath(to));
  }

  symLink(_target: PlainPath, path: PlainPath): void {
    refuse(path, 'it has no symbolic links');
  }

  writeFile(path: PlainPath, contents: string | Uint8Array): void {
    // Wasmer writes back into the array that it is given.
    const bytes =
      typeof contents === 'string' ? new TextEncoder().encode(contents) : new Uint8Array(contents);
    const options = { write: true, create: true, truncate: true };
    this.#withFile(memFsPath(path), options, (file) => file.write(bytes));
  }

  deleteTree(path: PlainPath): void {
    const top = memFsPath(path);
    const metadata = this.#memFs.metadata(top) as MemFsEntry['metadata'];
    for (const entry of this.#subtree({ path: top, metadata }).reverse()) {
      if (entry.metadata.filetype.dir) this.#memFs.removeDir(entry.path);
      else this.#memFs.removeFile(entry.path);
    }
  }

  copyFrom(original: FileSystem): void {
    // Reading changes access times, which the original must not suffer.
    const fs = original.copy();
    let bytes = 0;
    for (const { path, nameBytes, kind, size, depth } of fs.inspect()) {
      memFsPath(nameBytes);
      if (kind === 'symlink') refuse(path, 'it has no symbolic links');
      if (kind === 'directory') {
        if (depth > 0) this.makeDir(path);
      } else if ((bytes += size) > MAX_BYTES) refuse(path, 'the files are over 256 MiB in all');
      else this.writeFile(path, fs.root.readFile(path));
    }
  }

  toFileSystem(): FileSystem {
    const fs = new FileSystem();
    const root = { path: '/', metadata: { filetype: { dir: true } } };
    for (const { path, metadata } of this.#subtree(root).slice(1)) {
      if (metadata.filetype.dir) fs.root.makePath(path);
      else
        fs.root.writeFile(
          path,
          this.#withFile(path, { read: true }, (file) => file.read()),
        );
    }
    return fs;
  }

  /** Parents come before their entries. */
  #subtree(top: MemFsEntry): MemFsEntry[] {
    const entries = [top];
    for (const { path, metadata } of entries) {
      if (!metadata.filetype.dir) continue;
      for (const entry of this.#memFs.readDir(path)) entries.push(entry);
    }
    return entries;
  }

  #withFile<Result>(path: string, options: object, use: (file: JSVirtualFile) => Result): Result {
    const file = this.#memFs.open(path, options);
    try {
      return use(file);
    } finally {
      file.free();
    }
  }
}
