import type { FileSystem } from '../../fs/index.ts';
import { fail } from '../abi/errno.ts';
import type { PlainPath } from '../../process/index.ts';
import type { Calls, WasmValue } from '../abi/signatures.ts';
import { totalLength } from '../abi/guest-memory.ts';
import { prestatCalls } from '../host/descriptor-calls.ts';
import { openPreopen } from '../host/open.ts';
import type { Wasmer } from '../process/load-wasmer.ts';
import type { WasmerCalls } from '../process/process-calls.ts';
import type { Backend, Surroundings } from './backend.ts';
import { MemFsEditor, memFsPath } from './memfs-editor.ts';

const FIRST_FILE = 3;

/** Wasmer's own calls, on a `MemFS` that starts as a copy of `fs`. */
export function wasmerBackend(
  wasmer: Wasmer,
  fs: FileSystem,
  preopens: Readonly<Record<string, PlainPath>>,
  { memory, stdio }: Surroundings,
  isGo: boolean,
): Backend {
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
      return isGo ? [ours, namesForGo, calls] : [ours, calls];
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
