import type { PlatformName } from '../../../fs/index.ts';
import type { LabAction } from '../../../race/engine.ts';
import type { Schedule } from '../../../race/index.ts';
import type { GuestId } from './guests.ts';
import type { Policy, PortableId } from './readers/index.ts';

export type { GuestId, LabAction, Policy, PortableId };

/** What a visitor's own program or code is started with. */
interface Invocation {
  args: string[];
  env: Record<string, string>;
  stdin: string;
}

/** All that decides how a run goes. */
export interface RunSpec {
  /** The starting tree, from `FileSystem.save`. */
  snapshot: Uint8Array;
  /** The absolute path of the directory that a bundled reader is pointed at. */
  directory: string;
  reader:
    | { kind: 'portable'; id: PortableId }
    | { kind: 'guest'; id: GuestId }
    | ({ kind: 'program'; bytes: Uint8Array } & Invocation)
    // `lang` names one of the sandbox's languages. Without it, the code is for Node.
    | ({ kind: 'code'; code: string; lang?: string } & Invocation);
  /** Wasmer's own file system is for WASI programs only. */
  platform: PlatformName | 'wasmer';
  seed?: number;
  policy: Policy;
  buffer: number;
  /**
   * In the order of `before`, which counts the run's calls from 0. These are the library's points,
   * except that a portable reader's also include each `next` that returns an entry.
   */
  actions: { before: number; action: LabAction }[];
  /** Who goes when. A run with one has no actions. */
  schedule?: Schedule;
}
