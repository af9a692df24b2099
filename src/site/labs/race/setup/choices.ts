import type {
  GuestId,
  Policy,
  PortableReaderId,
  RacePlatform,
} from '../../../../race/lab/index.ts';
import { retargetReader } from './retarget.ts';
import type { OwnReader, Reader, Subject } from './state.ts';

export const platformTitles: Record<RacePlatform, string> = {
  linux: 'linux',
  'linux-ext4': 'linux-ext4',
  'freebsd-12': 'freebsd-12',
  'freebsd-14': 'freebsd-14',
  'index-cookies': 'index-cookies',
  'unknown-types': 'unknown-types',
  wasmer: 'Wasmer’s own',
};

export const policyTitles: Record<Policy, string> = {
  crash: 'Crash',
  quiet: 'End quietly',
  report: 'Report DirNotFound',
};

interface ReaderTraits {
  title: string;
  hasPolicy: boolean;
  hasBuffer: boolean;
}

const both = { hasPolicy: true, hasBuffer: true };
const onlyBuffer = { hasPolicy: false, hasBuffer: true };
const neither = { hasPolicy: false, hasBuffer: false };

/** `twin` is the guest that does the same job, for Wasmer's file system. */
export const portableReaders: Record<PortableReaderId, ReaderTraits & { twin: GuestId }> = {
  list: { title: 'List', ...both, twin: 'list' },
  'list-recheck': { title: 'List, then check it exists', ...both, twin: 'list-recheck' },
  'load-config': { title: 'Load config files', ...both, twin: 'load-config' },
  'unlink-all': { title: 'Unlink while listing', ...both, twin: 'unlink-all' },
  'delete-tree': { title: 'deleteTree', ...neither, twin: 'remove' },
  'three-ways': { title: 'List through each layer', ...both, twin: 'list' },
};

export const guestReaders: Record<GuestId, ReaderTraits> = {
  list: { title: 'list.wasm', ...both },
  'list-recheck': { title: 'list.wasm, then check it exists', ...onlyBuffer },
  'load-config': { title: 'load-config.wasm', ...onlyBuffer },
  'unlink-all': { title: 'unlink-all.wasm', ...onlyBuffer },
  remove: { title: 'remove.wasm', ...onlyBuffer },
  copy: { title: 'copy.wasm', ...onlyBuffer },
  'zig-next': { title: 'Zig: next', ...neither },
  'zig-next-wasi': { title: 'Zig: nextWasi', ...neither },
  'zig-delete-tree': { title: 'Zig: deleteTree', ...neither },
};

export function traitsOf(reader: Reader): ReaderTraits {
  if (reader.kind === 'program') return { title: reader.name, ...neither };
  if (reader.kind === 'code') return { title: 'Your code', ...neither };
  return reader.kind === 'guest' ? guestReaders[reader.id] : portableReaders[reader.id];
}

export function isOwn(reader: Reader): reader is OwnReader {
  return reader.kind === 'program' || reader.kind === 'code';
}

export function isWasi({ kind }: Pick<Reader, 'kind'>): boolean {
  return kind === 'guest' || kind === 'program';
}

/** Code in C or Python, which becomes a WASI program in the sandbox. */
export function isInOtherLanguage(reader: { kind: string; lang?: string }): boolean {
  return reader.lang !== undefined;
}

export function keysOf<Key extends string>(table: Record<Key, unknown>): Key[] {
  return Object.keys(table) as Key[];
}

/** Only WASI programs run on Wasmer's file system, so whichever of the two was not chosen yields. */
export function changeSubject(subject: Subject, changes: Partial<Subject>): Subject {
  const { directory = subject.directory } = changes;
  const followed = retargetReader(subject.reader, subject.directory, directory);
  const changed = { ...subject, reader: followed, ...changes };
  const { reader, platform } = changed;
  if (isWasi(reader) || platform !== 'wasmer') return changed;
  if (changes.reader || reader.kind !== 'portable') return { ...changed, platform: 'linux' };
  return { ...changed, reader: { kind: 'guest', id: portableReaders[reader.id].twin } };
}
