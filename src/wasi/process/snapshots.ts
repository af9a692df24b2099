// An interpreter spends most of a short run on starting, and a search starts it the same way each time.
// So its memory is copied once it is ready, and later runs begin from the copy.
//
// A module takes part by exporting its stack pointer and a function that does the rest of its work. It
// names that function's arguments with `Extension.resumeWith`, and is ready when it next reads the clock.
import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, O_PATH, type FileSystem } from '../../fs/index.ts';
import type { Budget, FixedWorld, PlainPath } from '../../process/index.ts';
import { SUCCESS } from '../abi/errno.ts';
import { Extension } from '../abi/extensions.ts';
import { layoutOf, type Import, type WasiCallName, type WasmValue } from '../abi/signatures.ts';
import { METER_EXPORTS } from '../module/meter.ts';
import { SNAPSHOT_EXPORTS } from '../module/resume.ts';
import { load, type Loaded } from './instance.ts';

/** One for each seed and clock that a search is likely to use. */
const MAX_SNAPSHOTS = 6;
/** The C library's, one for the time zone, and the last. Whatever else reads the clock may keep the time. */
const ROUTINE_READINGS = 3;

/** All that the start of a run can depend on. */
export interface Start {
  readonly imports: Record<string, Import>;
  /** Its arguments, environment and whatever else is the same for all who share a snapshot. */
  readonly settings: string;
  readonly fs: FileSystem;
  readonly preopens: readonly PlainPath[];
  readonly world: FixedWorld;
  readonly budget: Budget;
  readonly isTraced: boolean;
}

interface Call {
  readonly name: WasiCallName;
  readonly values: WasmValue[];
  readonly errno: number;
  readonly path: { readonly at: number; readonly bytes: Uint8Array } | undefined;
}

interface Snapshot {
  /** Whether another run's calls would get the same answers. */
  fits(start: Start): boolean;
  /** They are made again, so that traces, the clock and the random bytes go on as after a real start. */
  readonly calls: readonly Call[];
  readonly memory: Uint8Array;
  readonly stack: number;
  readonly steps: number;
  readonly resumeWith: readonly number[];
}

/** The snapshots of one module. Its runs follow one another, so they also share an instance. */
export class Snapshots {
  /** While this is set, the memory holds what the last run left. */
  isReplaying = false;
  readonly #kept: Snapshot[] = [];
  #loaded: Loaded | undefined;
  #serve!: (name: WasiCallName, values: WasmValue[]) => number;

  constructor(private readonly module: WebAssembly.Module) {}

  static of(module: WebAssembly.Module): Snapshots | undefined {
    const names = WebAssembly.Module.exports(module).map(({ name }) => name);
    return names.includes(SNAPSHOT_EXPORTS.resume) ? new this(module) : undefined;
  }

  load(start: Start): Loaded {
    const snapshot = this.#kept.find((one) => one.fits(start));
    this.#serve = (name, values) => start.imports[name](...values);
    // Memory cannot shrink, and its size decides where the next allocation goes.
    if (!snapshot || this.#memory.buffer.byteLength > snapshot.memory.length) {
      const relays: Record<string, Import> = {};
      for (const name in start.imports)
        relays[name] = (...values) => this.#serve(name as WasiCallName, values);
      this.#loaded = load(this.module, relays);
    }
    if (snapshot) return { ...this.#loaded!, entries: [() => this.#resume(snapshot, start)] };
    this.#watch(start);
    return this.#loaded!;
  }

  get #memory(): WebAssembly.Memory {
    return this.#loaded!.exports.memory as WebAssembly.Memory;
  }

  #global(name: string): WebAssembly.Global {
    return this.#loaded!.exports[name] as WebAssembly.Global;
  }

  #bytes(at = 0, length?: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, at, length);
  }

  /** Records the calls of a real start, and takes a snapshot at its end. */
  #watch(start: Start): void {
    const serve = this.#serve;
    const calls: Call[] = [];
    const identity = identityOf(start);
    let resumeWith: number[] | undefined;
    this.#serve = (name, values) => {
      const errno = serve(name, values);
      const slot = layoutOf(name).parameters.find(({ kind }) => kind === 'path')?.slot;
      const [at, length] = slot === undefined ? [] : (values.slice(slot) as number[]);
      const path = slot === undefined ? undefined : { at, bytes: this.#bytes(at, length).slice() };
      const call = { name, values, errno, path };
      calls.push(call);
      if (adviceOf(call) === Extension.resumeWith) {
        if (values[1]) resumeWith = [Number(values[1]), Number(values[2])];
        return SUCCESS;
      }
      const isReady = name === 'clock_time_get' && resumeWith;
      if (isReady || !isRepeatable(call)) this.#serve = serve;
      if (!isReady) return errno;
      start.budget.settleSteps(this.#global(METER_EXPORTS.fuel).value);
      this.#kept.splice(MAX_SNAPSHOTS - 1);
      this.#kept.unshift({
        calls,
        resumeWith: isReady,
        fits: testFor(calls, start, identity),
        memory: this.#bytes().slice(),
        stack: this.#global(SNAPSHOT_EXPORTS.stack).value,
        steps: start.budget.used.steps,
      });
      return errno;
    };
  }

  #resume(snapshot: Snapshot, { imports, budget, isTraced }: Start): void {
    const { calls, memory, stack, steps, resumeWith } = snapshot;
    const pages = (memory.length - this.#memory.buffer.byteLength) / 2 ** 16;
    // Even growing by nothing makes a new buffer, which the engine's collector counts in full.
    if (pages > 0) this.#memory.grow(pages);
    const firstReading = calls.find(({ name }) => name === 'clock_time_get');
    this.isReplaying = true;
    try {
      for (const call of calls) {
        const { name, values, path } = call;
        if (path) this.#bytes().set(path.bytes, path.at);
        // Python's library asks for the environment before each call, so there are thousands of these.
        if (!isTraced && name.startsWith('environ_')) budget.used.calls++;
        else imports[name](...values);
        // The C library leaves it where it was written, and counts processor time from it.
        if (call === firstReading) memory.set(this.#bytes(Number(values[2]), 8), Number(values[2]));
      }
    } finally {
      this.isReplaying = false;
    }
    this.#bytes().set(memory);
    this.#global(SNAPSHOT_EXPORTS.stack).value = stack;
    budget.used.steps += steps;
    (this.#loaded!.exports[SNAPSHOT_EXPORTS.resume] as Import)(...resumeWith);
  }
}

function adviceOf({ name, values }: Call): WasmValue | undefined {
  return name === 'fd_advise' ? values[3] : undefined;
}

/** Whether it changes no file or stream, and learns no more than `testFor` compares. */
function isRepeatable({ name, values, errno, path }: Call): boolean {
  if (path) return errno !== SUCCESS;
  if (name === 'fd_filestat_get' || name === 'fd_seek') return Number(values[0]) < 3;
  return !name.startsWith('fd_') || /^fd_(prestat|fdstat_get|advise)/.test(name);
}

/** What tells processes with the same seed apart. It has to be taken before the clock is read. */
function identityOf({ world, fs }: Start): string {
  return `${world.now()} ${world.lag} ${fs.pid}`;
}

/** Gives the test of whether a later start would get the same answers as `first` did. */
function testFor(calls: readonly Call[], first: Start, identity: string): Snapshot['fits'] {
  const settings = first.settings;
  const seed = first.world.seed;
  const needsSameIdentity =
    calls.filter(({ name }) => name === 'clock_time_get').length > ROUTINE_READINGS ||
    calls.some((call) => call.name === 'poll_oneoff' || adviceOf(call) === Extension.getpid);
  const paths = calls.flatMap(({ path }) => path?.bytes ?? []);
  const lookUp = ({ fs, preopens }: Start): string => {
    // On a copy, so that no trace has these calls.
    const { raw } = fs.copy();
    const folders = preopens.map((path) => raw.openat(AT_FDCWD, path, O_PATH));
    return folders
      .flatMap((fd) => paths.map((path) => raw.faccessat(fd, path, 0, AT_SYMLINK_NOFOLLOW)))
      .join();
  };
  const found = lookUp(first);
  return (start) =>
    start.settings === settings &&
    start.world.seed === seed &&
    (!needsSameIdentity || identityOf(start) === identity) &&
    lookUp(start) === found;
}
