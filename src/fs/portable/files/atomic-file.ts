import { O_CREAT, O_DIRECTORY, O_EXCL, O_PATH, O_RDWR } from '../../abi/constants.ts';
import { encodePath, splitPath, type Path } from '../../paths/path.ts';
import { Handle } from '../caller.ts';
import { interpret } from '../fs-error.ts';
import { File } from './file.ts';

const MAX_TEMPORARY_NAMES = 10_000;

/**
 * A file that replaces another all at once. Write to {@link file}, then call {@link finish}. Always
 * {@link close} it, or use `using`: without `finish`, that discards it and the old file stays.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 *
 * const fs = new FileSystem();
 * const atomic = fs.root.atomicFile('config.json');
 * try {
 *   atomic.file.writeAll('{}');
 *   atomic.finish();
 * } finally {
 *   atomic.close();
 * }
 * console.log(fs.root.readFile('config.json').length); // 2
 * ```
 */
export class AtomicFile {
  /** The temporary file, beside its destination. */
  readonly file: File;
  /** @internal */
  readonly handle: Handle;
  readonly #directory: Handle;
  readonly #name: Path;
  readonly #temporaryName: string;

  /** @internal */
  constructor(base: Handle, path: Path, mode?: number) {
    const { parent = '.', name } = splitPath(path);
    const { caller } = base;
    const fd = caller.must(path, 'openat', base.fd, parent, O_PATH | O_DIRECTORY);
    this.#directory = new Handle(caller, fd, path);
    this.#name = name;
    try {
      [this.#temporaryName, this.handle] = createTemporary(this.#directory, name, mode);
    } catch (error) {
      this.#directory.close();
      throw error;
    }
    this.file = new File(this.handle);
  }

  /** Syncs and closes the file, and renames it over the destination. If that fails, it is discarded. */
  finish(): void {
    const { caller, fd, path } = this.#directory;
    try {
      this.file.sync();
      this.handle.closeOrThrow();
      caller.must(path, 'renameat', fd, this.#temporaryName, fd, this.#name);
      this.#directory.close();
    } finally {
      this.close();
    }
  }

  /** Discards the file, unless {@link finish} has put it in place. */
  close(): void {
    const { caller, fd } = this.#directory;
    if (fd === -1) return;
    this.handle.close();
    caller.attempt('unlinkat', fd, this.#temporaryName);
    this.#directory.close();
  }

  /** The same as {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/** Names are counted, not random, so that a run can be replayed exactly. */
function createTemporary(
  { caller, fd, path }: Handle,
  destination: Path,
  mode?: number,
): [string, Handle] {
  for (let number = 1; ; number++) {
    const name = `.atomic-${number}.tmp`;
    if (name === encodePath(destination)) continue;
    const result = caller.attempt('openat', fd, name, O_RDWR | O_CREAT | O_EXCL, mode);
    if (result.ok) return [name, new Handle(caller, result.value, path)];
    if (result.errno !== 'EEXIST' || number >= MAX_TEMPORARY_NAMES) {
      throw interpret('openat', result, path);
    }
  }
}
