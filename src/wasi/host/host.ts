import type { RawCalls } from '../../fs/index.ts';
import type { Modes } from '../abi/extensions.ts';
import type { GuestMemory } from '../abi/guest-memory.ts';
import type { Descriptors } from './descriptors.ts';

/** What our calls work on. */
export interface Host {
  readonly raw: RawCalls;
  readonly memory: GuestMemory;
  readonly descriptors: Descriptors;
  readonly modes: Modes;
}
