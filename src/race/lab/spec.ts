import type { PlatformName } from '../../fs/index.ts';
import type { PlacedAction } from '../../wasi/index.ts';

/** Our file system as one of its platforms, or Wasmer's own, which only WASI programs can use. */
export type RacePlatform = PlatformName | 'wasmer';

/** What a reader does when a read gives ENOENT. */
export type Policy = 'crash' | 'quiet' | 'report';

export type PortableReaderId =
  'list' | 'list-recheck' | 'load-config' | 'unlink-all' | 'delete-tree' | 'three-ways';

export type GuestId = 'list' | 'list-recheck' | 'load-config' | 'unlink-all' | 'remove' | 'copy';

export type ReaderSpec =
  | { kind: 'portable'; id: PortableReaderId }
  | { kind: 'guest'; id: GuestId }
  | { kind: 'program'; bytes: Uint8Array; args: string[] };

/** All that decides how a run goes. */
export interface RunSpec {
  /** The starting tree, from `FileSystem.save`. */
  snapshot: Uint8Array;
  /** The absolute path of the directory that the reader is pointed at. */
  directory: string;
  reader: ReaderSpec;
  platform: RacePlatform;
  policy: Policy;
  buffer: number;
  /**
   * In the order of `before`, which counts the run's calls from 0. For a WASI program these are the
   * library's points. A portable reader's also include each `next` that returns an entry.
   */
  actions: PlacedAction[];
}
