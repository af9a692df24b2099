import type { Dir, FileSystem } from '../../fs/index.ts';
import type { ShellHost } from '../host.ts';

/** What lasts from one command to the next. */
export interface Session {
  /** The shell's own process. */
  readonly fs: FileSystem;
  readonly host: ShellHost;
  /** What `opendir` holds, oldest first. */
  readonly held: { readonly dir: Dir; readonly path: Uint8Array }[];
  previousDirectory?: Uint8Array;
  lastStatus: number;
}
