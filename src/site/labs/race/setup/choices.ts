// The programs, platforms and policies on offer, and which go together.
import { platforms as ourPlatforms, type PlatformName } from '../../../../fs/index.ts';
import { keysOf, type GuestId, type Policy } from '../../../../sandbox/tasks/race/index.ts';
import type { PortableId } from '../../../../sandbox/tasks/race/index.ts';
import { retargetReader } from './retarget.ts';
import type { OwnReader, Reader, Subject } from './state.ts';

export const platforms = [...keysOf<PlatformName>(ourPlatforms), 'wasmer' as const];

export function platformTitle(platform: Subject['platform']): string {
  return platform === 'wasmer' ? 'Wasmer’s own' : platform;
}

export const policyTitles: Record<Policy, string> = {
  crash: 'Crash',
  quiet: 'End quietly',
  report: 'Report DirNotFound',
};

export const policies = keysOf(policyTitles);

interface Traits {
  title: string;
  hasPolicy?: true;
  hasBuffer?: true;
}

const both = { hasPolicy: true, hasBuffer: true } as const;

/** `twin` is the WASI program that does the same job, for Wasmer's file system. */
export const portableReaders: Record<PortableId, Traits & { twin: GuestId }> = {
  list: { title: 'List', ...both, twin: 'list' },
  'list-recheck': { title: 'List, then check it exists', ...both, twin: 'list-recheck' },
  'load-config': { title: 'Load config files', ...both, twin: 'load-config' },
  'unlink-all': { title: 'Unlink while listing', ...both, twin: 'unlink-all' },
  'delete-tree': { title: 'deleteTree', twin: 'remove' },
  'three-ways': { title: 'List through each layer', ...both, twin: 'list' },
};

export const guestReaders: Record<GuestId, Traits> = {
  list: { title: 'list.wasm', ...both },
  'list-recheck': { title: 'list.wasm, then check it exists', hasBuffer: true },
  'load-config': { title: 'load-config.wasm', hasBuffer: true },
  'unlink-all': { title: 'unlink-all.wasm', hasBuffer: true },
  remove: { title: 'remove.wasm', hasBuffer: true },
  copy: { title: 'copy.wasm', hasBuffer: true },
  'zig-next': { title: 'Zig: next' },
  'zig-next-wasi': { title: 'Zig: nextWasi' },
  'zig-delete-tree': { title: 'Zig: deleteTree' },
};

const guests = keysOf(guestReaders).map((id) => ({ kind: 'guest' as const, id }));

/** By their heading in the list. */
export const bundledReaders: Record<string, Reader[]> = {
  'Portable iterator': keysOf(portableReaders).map((id) => ({ kind: 'portable', id })),
  'WASI programs': guests.filter(({ id }) => !id.startsWith('zig-')),
  'Zig 0.11’s std.fs': guests.filter(({ id }) => id.startsWith('zig-')),
};

export function traitsOf(reader: Reader): Traits {
  if (isOwn(reader)) return { title: reader.kind === 'program' ? reader.name : 'Your code' };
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

/** Only WASI programs run on Wasmer's file system, so choosing a program or a platform may change the other. */
export function changeSubject(subject: Subject, changes: Partial<Subject>): Subject {
  const { directory = subject.directory } = changes;
  const followed = retargetReader(subject.reader, subject.directory, directory);
  const changed = { ...subject, reader: followed, ...changes };
  const { reader, platform } = changed;
  if (isWasi(reader) || platform !== 'wasmer') return changed;
  if (changes.reader || reader.kind !== 'portable') return { ...changed, platform: 'linux' };
  return { ...changed, reader: { kind: 'guest', id: portableReaders[reader.id].twin } };
}
