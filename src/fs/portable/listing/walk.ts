import { Errno } from '../../abi/errno.ts';
import type { FileKind } from '../../abi/stat.ts';
import { fromByteString, toByteString, type ByteString } from '../../paths/byte-string.ts';
import type { Path } from '../../paths/path.ts';
import type { Handle } from '../caller.ts';
import type { Dir } from '../dir.ts';
import { FsError, interpret } from '../fs-error.ts';
import { Descent, isNotDirectory, MAX_OPEN_LEVELS } from './descent.ts';
import { checkIterateOptions, type DirEntry, type IterateOptions } from './dir-iterator.ts';

/** One name at any depth under a directory. */
export interface WalkEntry extends DirEntry {
  /** The path from the directory being walked, read as UTF-8. */
  readonly path: string;
  /** The exact bytes of that path. */
  readonly pathBytes: Uint8Array;
  /** 1 for an entry of the directory being walked, 2 for one inside that, and so on. */
  readonly depth: number;
  /** The directory that holds it, until the next step. With `nameBytes`, it works at any depth. */
  readonly dir: Dir;
}

/** How to walk a tree of files. */
export interface WalkOptions extends IterateOptions {
  /** Whether to go into a directory. It is still reported if not. */
  readonly enter?: (entry: WalkEntry) => boolean;
}

/** A walk in progress. It closes its descriptors at its end, on leaving the loop, or with `using`. */
export type Walker = Generator<WalkEntry, void, undefined> & Disposable;

interface Position {
  /** Empty, or ends in a slash. */
  readonly prefix: string;
  readonly prefixBytes: ByteString;
  readonly depth: number;
}

export function walk(base: Handle, options: WalkOptions, toDir: (handle: Handle) => Dir): Walker {
  const descent = new Descent<Position>(base, MAX_OPEN_LEVELS, checkIterateOptions(options));

  function* visit(): Generator<WalkEntry, void, undefined> {
    try {
      const failure = descent.enter('.', base.path, { prefix: '', prefixBytes: '', depth: 1 });
      if (failure) throw interpret('openat', failure, base.path);
      for (let level = descent.current; level; level = descent.current) {
        const { value } = level.entries.next();
        if (!value) {
          const left = descent.leave();
          if (left !== level) onVanished(left.handle.path, Errno.ENOENT);
          continue;
        }
        const bytes = level.data.prefixBytes + toByteString(value.nameBytes);
        const entry = new Visited(value, level.data, bytes, toDir(level.handle));
        yield entry;
        if (entry.kind === 'directory' && (options.enter?.(entry) ?? true)) goInto(entry, bytes);
      }
    } finally {
      descent.close();
    }
  }

  function goInto({ nameBytes, path, depth }: WalkEntry, bytes: ByteString): void {
    const position = { prefix: `${path}/`, prefixBytes: `${bytes}/`, depth: depth + 1 };
    const failure = descent.enter(nameBytes, path, position);
    if (!failure) return;
    if (failure.errno === 'ENOENT' || isNotDirectory(failure)) onVanished(path, failure.number);
    else throw interpret('openat', failure, path);
  }

  function onVanished(path: Path, number: number): void {
    if ((options.onRemoved ?? 'end') === 'end') return;
    const code = options.onRemoved === 'throw' ? 'DirNotFound' : 'Unexpected';
    throw new FsError({ code, number, call: 'openat', path });
  }

  const walker = visit();
  return Object.assign(walker, { [Symbol.dispose]: () => void walker.return() });
}

class Visited implements WalkEntry {
  readonly name: string;
  readonly nameBytes: Uint8Array;
  readonly kind: FileKind;
  readonly ino: number;
  readonly path: string;
  readonly depth: number;
  readonly #bytes: ByteString;

  constructor(
    entry: DirEntry,
    { prefix, depth }: Position,
    bytes: ByteString,
    readonly dir: Dir,
  ) {
    this.name = entry.name;
    this.nameBytes = entry.nameBytes;
    this.kind = entry.kind;
    this.ino = entry.ino;
    this.path = prefix + entry.name;
    this.depth = depth;
    this.#bytes = bytes;
  }

  /** On demand, or a deep walk would copy every path. */
  get pathBytes(): Uint8Array {
    return fromByteString(this.#bytes);
  }
}
