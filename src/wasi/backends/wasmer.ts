import type { JSVirtualFile, MemFS } from '@wasmer/wasi';
import { escapeName, FileSystem } from '../../fs/index.ts';
import type { Editor, PlainPath } from '../../process/index.ts';
import { fail } from '../abi/errno.ts';
import { totalLength } from '../abi/guest-memory.ts';
import type { Calls, WasmValue } from '../abi/signatures.ts';
import { prestatCalls } from '../host/descriptor-calls.ts';
import type { Backend, Surroundings } from '../host/host.ts';
import { openPreopen } from '../host/open.ts';
import type { WasmerCalls } from '../process/process-calls.ts';
import type { Prepared } from '../run/execute.ts';

const FIRST_FILE = 3;

/** Wasmer's own calls, on a `MemFS` that starts as a copy of `fs`. */
export function wasmerBackend(
  fs: FileSystem,
  surroundings: Surroundings,
  { wasmer, isGo }: Prepared,
): Backend {
  const { memory, stdio, preopens } = surroundings;
  const paths = Object.entries(preopens).map(([name, path]) => [name, memFsPath(path)]);
  // Wasmer's own message for a bad preopen is "fd not a file".
  for (const [name, path] of paths) fs.raw.close(openPreopen(fs.raw, name, path).rawFd);
  let memFs = new wasmer.MemFS();
  let isHandedOver = false;
  const editor = (): MemFsEditor => new MemFsEditor(memFs);
  try {
    editor().copyFrom(fs);
  } catch (error) {
    memFs.free();
    throw error;
  }

  return {
    wasmerOptions: { fs: memFs, preopens: Object.fromEntries(paths) },
    calls(wasi, own) {
      const calls = namingPanics(own);
      // Making the process used up our handle.
      memFs = wasi.fs;
      isHandedOver = true;
      wasi.setStdinBuffer(stdio.stdin);
      const ours: Calls = {
        // Wasmer gives up its output only after the end, which is too late to stream or bound it.
        fd_write(fd: number, vectors: number, count: number, result: number) {
          const output = [undefined, stdio.stdout, stdio.stderr][fd];
          if (!output) return calls.fd_write(fd, vectors, count, result);
          const buffers = memory.vectors(vectors, count);
          for (const buffer of buffers) output.write(buffer);
          return memory.setU32(result, totalLength(buffers));
        },
        // Wasmer 1.2.2 does not have it.
        sock_accept: () => fail('ENOSYS'),
      };
      // Go would take Wasmer's own root, through which no path leads, so that is given no name.
      const names = ['', ...Object.keys(preopens)].map((name) => new TextEncoder().encode(name));
      const namesForGo = prestatCalls(memory, (fd) => names[fd - FIRST_FILE] ?? fail('EBADF'));
      return { ...calls, ...(isGo && namesForGo), ...ours };
    },
    isStream: (fd) => fd < FIRST_FILE,
    traceRaw: () => () => {},
    editor,
    tree: () => editor().toFileSystem(),
    close: () => void (isHandedOver && memFs.free()),
  };
}

/** A panic in Wasmer is a trap like the guest's own, and would be blamed on the guest. */
function namingPanics(calls: WasmerCalls): WasmerCalls {
  const guarded = Object.entries(calls).map(([name, call]) => [
    name,
    (...values: WasmValue[]) => {
      try {
        return call(...values);
      } catch (error) {
        if (!(error instanceof WebAssembly.RuntimeError)) throw error;
        throw new WebAssembly.RuntimeError(`Wasmer panicked in ${name}`);
      }
    },
  ]);
  return Object.fromEntries(guarded);
}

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
function memFsPath(path: PlainPath): string {
  if (typeof path === 'string') return path.startsWith('/') ? path : `/${path}`;
  try {
    return memFsPath(new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(path));
  } catch {
    return refuse(path, 'it is not UTF-8');
  }
}

/** Changes and reads a `MemFS` through its JavaScript interface. */
class MemFsEditor implements Editor {
  constructor(private readonly memFs: MemFS) {}

  makeDir(path: PlainPath): void {
    this.memFs.createDir(memFsPath(path));
  }

  rename(from: PlainPath, to: PlainPath): void {
    this.memFs.rename(memFsPath(from), memFsPath(to));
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
    const metadata = this.memFs.metadata(top) as MemFsEntry['metadata'];
    for (const entry of this.#subtree({ path: top, metadata }).reverse()) {
      if (entry.metadata.filetype.dir) this.memFs.removeDir(entry.path);
      else this.memFs.removeFile(entry.path);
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
      const read = (): Uint8Array => this.#withFile(path, { read: true }, (file) => file.read());
      if (metadata.filetype.dir) fs.root.makePath(path);
      else fs.root.writeFile(path, read());
    }
    return fs;
  }

  /** Parents come before their entries. */
  #subtree(top: MemFsEntry): MemFsEntry[] {
    const entries = [top];
    for (const { path, metadata } of entries) {
      if (!metadata.filetype.dir) continue;
      for (const entry of this.memFs.readDir(path)) entries.push(entry);
    }
    return entries;
  }

  #withFile<Result>(path: string, options: object, use: (file: JSVirtualFile) => Result): Result {
    const file = this.memFs.open(path, options);
    try {
      return use(file);
    } finally {
      file.free();
    }
  }
}
