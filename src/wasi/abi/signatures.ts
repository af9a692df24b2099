export const WASI_MODULE = 'wasi_snapshot_preview1';

/** The number of bytes that each kind of result takes. */
export const RESULT_SIZES = {
  'out-u32': 4,
  'out-u64': 8,
  'out-filestat': 64,
  'out-fdstat': 24,
} as const;

const fd = 'u32';
const times = { atime: 'u64', mtime: 'u64', flags: 'fstflags' } as const;

/**
 * How each parameter is passed, and so how a trace reads it. `path` and `vectors` are a pointer and a
 * length. The `out-` kinds point to where a result is written. A `pointer` is not shown.
 */
const signatures = {
  args_get: { pointers: 'pointer', buffer: 'pointer' },
  args_sizes_get: { count: 'out-u32', size: 'out-u32' },
  environ_get: { pointers: 'pointer', buffer: 'pointer' },
  environ_sizes_get: { count: 'out-u32', size: 'out-u32' },
  clock_res_get: { clock: 'clock', resolution: 'out-u64' },
  clock_time_get: { clock: 'clock', precision: 'u64', time: 'out-u64' },
  fd_advise: { fd, offset: 'u64', size: 'u64', advice: 'u32' },
  fd_allocate: { fd, offset: 'u64', size: 'u64' },
  fd_close: { fd },
  fd_datasync: { fd },
  fd_fdstat_get: { fd, stat: 'out-fdstat' },
  fd_fdstat_set_flags: { fd, flags: 'fdflags' },
  fd_fdstat_set_rights: { fd, rights: 'rights', inheriting: 'rights' },
  fd_filestat_get: { fd, stat: 'out-filestat' },
  fd_filestat_set_size: { fd, size: 'u64' },
  fd_filestat_set_times: { fd, ...times },
  fd_pread: { fd, size: 'vectors', offset: 'u64', read: 'out-u32' },
  fd_prestat_get: { fd, prestat: 'pointer' },
  fd_prestat_dir_name: { fd, buffer: 'pointer', size: 'u32' },
  fd_pwrite: { fd, size: 'vectors', offset: 'u64', written: 'out-u32' },
  fd_read: { fd, size: 'vectors', read: 'out-u32' },
  fd_readdir: { fd, buffer: 'pointer', size: 'u32', cookie: 'u64', used: 'out-u32' },
  fd_renumber: { fd, to: fd },
  fd_seek: { fd, offset: 'i64', whence: 'whence', position: 'out-u64' },
  fd_sync: { fd },
  fd_tell: { fd, position: 'out-u64' },
  fd_write: { fd, size: 'vectors', written: 'out-u32' },
  path_create_directory: { fd, path: 'path' },
  path_filestat_get: { fd, lookup: 'lookupflags', path: 'path', stat: 'out-filestat' },
  path_filestat_set_times: { fd, lookup: 'lookupflags', path: 'path', ...times },
  path_link: { fd, lookup: 'lookupflags', path: 'path', newFd: fd, newPath: 'path' },
  path_open: {
    fd,
    lookup: 'lookupflags',
    path: 'path',
    flags: 'oflags',
    rights: 'rights',
    inheriting: 'rights',
    fdflags: 'fdflags',
    opened: 'out-u32',
  },
  path_readlink: { fd, path: 'path', buffer: 'pointer', size: 'u32', used: 'out-u32' },
  path_remove_directory: { fd, path: 'path' },
  path_rename: { fd, path: 'path', newFd: fd, newPath: 'path' },
  path_symlink: { target: 'path', fd, path: 'path' },
  path_unlink_file: { fd, path: 'path' },
  poll_oneoff: { subscriptions: 'pointer', events: 'pointer', count: 'u32', ready: 'out-u32' },
  proc_exit: { code: 'i32' },
  proc_raise: { signal: 'u32' },
  random_get: { buffer: 'pointer', size: 'u32' },
  sched_yield: {},
  sock_accept: { fd, flags: 'fdflags', accepted: 'out-u32' },
  sock_recv: { fd, size: 'vectors', flags: 'u32', read: 'out-u32', outFlags: 'pointer' },
  sock_send: { fd, size: 'vectors', flags: 'u32', written: 'out-u32' },
  sock_shutdown: { fd, how: 'u32' },
} as const;

/** What POSIX has and WASI lacks. No guest imports these: `extensions.ts` says how they are reached. */
const extensions = {
  fd_flock: { fd, operation: 'u32' },
  fd_lock: { fd, command: 'u32', type: 'u32', found: 'out-u32' },
  fd_chmod: { fd, mode: 'mode' },
  path_chmod: { fd, lookup: 'lookupflags', path: 'path', mode: 'mode' },
  proc_umask: { mask: 'mode', old: 'out-u32' },
  proc_id: { pid: 'out-u32' },
} as const;

/** The name of one of the 46 functions of WASI preview 1, or of a call that C and Python gain here. */
export type WasiCallName = keyof typeof signatures | keyof typeof extensions;

type ValuesOf<Table> = Table extends unknown ? Table[keyof Table] : never;
type ParameterKind = ValuesOf<ValuesOf<typeof signatures & typeof extensions>>;

/** What a guest passes: 64-bit integers arrive as `bigint`. */
export type WasmValue = number | bigint;

/** A call as a guest imports it. It returns an errno. */
export type Import = (...values: WasmValue[]) => number;

/** Implementations of calls. Each gets its integers unsigned, and may return an errno. */
export type Calls = { readonly [Name in WasiCallName]?: (...values: never[]) => number | void };

export interface Parameter {
  readonly name: string;
  readonly kind: ParameterKind;
  /** The position of its first value among those that the guest passes. */
  readonly slot: number;
}

/** A signature in the form that is quickest to apply, since that is done on every call. */
interface Layout {
  readonly parameters: Parameter[];
  /** The kind of each value that the guest passes. */
  readonly kinds: ParameterKind[];
  readonly results: { readonly slot: number; readonly size: number }[];
}

export const isWasiCall = (name: string): name is WasiCallName => Object.hasOwn(signatures, name);
export const isResult = (kind: ParameterKind): kind is keyof typeof RESULT_SIZES =>
  kind in RESULT_SIZES;
const isPair = (kind: ParameterKind): boolean => kind === 'path' || kind === 'vectors';

const layouts = new Map<WasiCallName, Layout>();

export function layoutOf(call: WasiCallName): Layout {
  if (layouts.has(call)) return layouts.get(call)!;
  const layout: Layout = { parameters: [], kinds: [], results: [] };
  for (const [name, kind] of Object.entries<ParameterKind>(
    { ...signatures, ...extensions }[call],
  )) {
    const slot = layout.kinds.push(kind) - 1;
    layout.parameters.push({ name, kind, slot });
    if (isPair(kind)) layout.kinds.push('u32');
    if (isResult(kind)) layout.results.push({ slot, size: RESULT_SIZES[kind] });
  }
  return layouts.set(call, layout).get(call)!;
}

export function takesPointer(call: WasiCallName): boolean {
  return layoutOf(call).kinds.some((kind) => kind === 'pointer' || isPair(kind) || isResult(kind));
}

/** Gives each value its proper width and sign in place, whatever the guest's import declared. */
export function normalize({ kinds }: Layout, values: WasmValue[]): void {
  for (let slot = 0; slot < kinds.length; slot++) {
    const kind = kinds[slot];
    const value = values[slot] ?? 0;
    if (kind !== 'u64' && kind !== 'i64' && kind !== 'rights') {
      values[slot] = (typeof value === 'number' ? value : Number(value)) >>> 0;
    } else if (typeof value !== 'bigint' || value < 0n) {
      values[slot] = kind === 'i64' ? BigInt(value) : BigInt.asUintN(64, BigInt(value));
    }
  }
}
