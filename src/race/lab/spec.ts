import type { PlatformName } from '../../fs/index.ts';
import type { Action } from '../../process/index.ts';
import type { Schedule } from '../search/schedule.ts';

/** Our file system as one of its platforms, or Wasmer's own, which only WASI programs can use. */
export type RacePlatform = PlatformName | 'wasmer';

/** What a reader does when a read gives ENOENT. */
export type Policy = 'crash' | 'quiet' | 'report';

export type PortableReaderId =
  'list' | 'list-recheck' | 'load-config' | 'unlink-all' | 'delete-tree' | 'three-ways';

export type GuestId =
  'list' | 'list-recheck' | 'load-config' | 'unlink-all' | 'remove' | 'copy' | ZigId;

/** The programs in `wasm/zig`. */
export type ZigId = 'zig-next' | 'zig-next-wasi' | 'zig-delete-tree';

/** What a visitor's own program or code is started with. */
interface Invocation {
  args: string[];
  env: Record<string, string>;
  stdin: string;
}

export type ReaderSpec =
  | { kind: 'portable'; id: PortableReaderId }
  | { kind: 'guest'; id: GuestId }
  | ({ kind: 'program'; bytes: Uint8Array } & Invocation)
  /** `lang` names one of the sandbox's languages. Without it, the code is for Node. */
  | ({ kind: 'code'; code: string; lang?: string } & Invocation);

/**
 * An action that a link can hold, so a second process is text: the words of a `command` that names a
 * bundled program or a file, or the `code` of a function of `fs`. With neither, it is the reader again.
 */
export type LabAction =
  Exclude<Action, { run: unknown }> | { run: { command?: string[]; code?: string } };

export interface PlacedLabAction {
  before: number;
  action: LabAction;
}

/** All that decides how a run goes. */
export interface RunSpec {
  /** The starting tree, from `FileSystem.save`. */
  snapshot: Uint8Array;
  /** The absolute path of the directory that the reader is pointed at. */
  directory: string;
  reader: ReaderSpec;
  platform: RacePlatform;
  seed?: number;
  policy: Policy;
  buffer: number;
  /**
   * In the order of `before`, which counts the run's calls from 0. These are the library's points,
   * except that a portable reader's also include each `next` that returns an entry.
   */
  actions: PlacedLabAction[];
  /** Who goes when. A run with one has no actions. */
  schedule?: Schedule;
}

/** One cell of a comparison. */
export type Variant = Pick<RunSpec, 'platform' | 'policy'>;

/** Whether a run has a visitor's code in it, or a WASI program, and so belongs in the sandbox. */
export function needsSandbox({ reader, actions }: RunSpec): boolean {
  return reader.kind !== 'portable' || actions.some(({ action }) => 'run' in action);
}
