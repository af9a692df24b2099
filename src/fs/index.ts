/// <reference lib="esnext.disposable" preserve="true" />

export * from './abi/constants.ts';
export { decodeDirents, type Dirent } from './abi/dirent.ts';
export { Errno, errnoMessage, errnoName, type ErrnoName } from './abi/errno.ts';
export { emptyStat, type FileKind, type NewTime, type Stat } from './abi/stat.ts';
export { FileSystem, type PowerCutOptions, type TraceOptions } from './file-system.ts';
export type { MountSize } from './kernel/calls/mount.ts';
export type { FileSystemOptions } from './options.ts';
export { escapeName } from './paths/escape.ts';
export { joinPath, type FileData, type Path } from './paths/path.ts';
export { Dir, type RenameOptions } from './portable/dir.ts';
export { AtomicFile } from './portable/files/atomic-file.ts';
export type { CopyOptions } from './portable/files/copy-file.ts';
export { File, type LockOptions } from './portable/files/file.ts';
export type {
  AccessMode,
  CreateFileOptions,
  FollowOptions,
  ModeOptions,
  OpenFileOptions,
} from './portable/files/open-options.ts';
export type { ReadOptions } from './portable/files/whole-file.ts';
export { FsError, type ErrorCode, type FsErrorDetails } from './portable/fs-error.ts';
export {
  DirIterator,
  type DirEntry,
  type IterateOptions,
} from './portable/listing/dir-iterator.ts';
export type { WalkEntry, Walker, WalkOptions } from './portable/listing/walk.ts';
export type { Metadata } from './portable/metadata.ts';
export type { CallName, RawCalls } from './raw/raw-calls.ts';
export { SnapshotError } from './snapshot/format.ts';
export type { FileContents, TreeEntry } from './snapshot/inspect.ts';
export { errnoSets, type ErrnoOf, type Failure, type Result, type Success } from './sys/result.ts';
export type { MountOptions, SysCalls, WindowSize } from './sys/sys-calls.ts';
export type { FileUse, Footprint } from './trace/footprint.ts';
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
export type { UnsyncedFate } from './tree/power-cut.ts';
export type { Terminal } from './tree/inode.ts';
