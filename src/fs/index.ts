export * from './abi/constants.ts';
export { decodeDirents, type Dirent } from './abi/dirent.ts';
export { Errno, errnoMessage, errnoName, type ErrnoName } from './abi/errno.ts';
export { emptyStat, type FileKind, type NewTime, type Stat } from './abi/stat.ts';
export { FileSystem, type TraceOptions } from './file-system.ts';
export type { MountSize } from './kernel/calls/mount.ts';
export type { FileSystemOptions } from './options.ts';
export { escapeName } from './paths/escape.ts';
export type { Path } from './paths/path.ts';
export type { CallName, RawCalls } from './raw/raw-calls.ts';
export type { TreeEntry } from './snapshot/inspect.ts';
export { formatCall } from './trace/format.ts';
export type { Interception } from './trace/interception.ts';
export type {
  CallRecord,
  LayerRecord,
  PendingCall,
  PortableRecord,
  TracedArgument,
  TypedRecord,
} from './trace/records.ts';
export { callNames } from './trace/signatures.ts';
export type { Clock } from './tree/clock.ts';
export { defaultLimits, type Limits } from './tree/limits.ts';
export { platforms, type Platform, type PlatformName } from './tree/platforms.ts';
