import { AT_FDCWD } from './abi/constants.ts';
import { openTerminal } from './kernel/calls/control.ts';
import { ROOT_FD, Task } from './kernel/task.ts';
import { chooseSettings, defaultSettings, type FileSystemOptions } from './options.ts';
import { Caller, Handle } from './portable/caller.ts';
import { Dir } from './portable/dir.ts';
import { File } from './portable/files/file.ts';
import { interpret } from './portable/fs-error.ts';
import { createRaw } from './raw/create-raw.ts';
import type { RawCalls } from './raw/raw-calls.ts';
import { copyTree } from './snapshot/copy.ts';
import { digestTree } from './snapshot/digest.ts';
import { describeEntry, describeWithContents, inspectTree } from './snapshot/inspect.ts';
import type { FileContents, TreeEntry } from './snapshot/inspect.ts';
import { loadTree } from './snapshot/load.ts';
import { saveTree } from './snapshot/save.ts';
import { createSys } from './sys/create-sys.ts';
import { toFailure } from './sys/result.ts';
import type { SysCalls } from './sys/sys-calls.ts';
import type { Footprint } from './trace/footprint.ts';
import { createInterceptor, type Interception } from './trace/interception.ts';
import { Observers } from './trace/observers.ts';
import type { CallRecord, LayerRecord } from './trace/records.ts';
import { replayCall } from './trace/signatures.ts';
import { FileNode, type Terminal } from './tree/inode.ts';
import type { Limits } from './tree/limits.ts';
import type { Platform } from './tree/platforms.ts';
import { loseUnsynced, unsyncedFates, unsyncedIn, type UnsyncedFate } from './tree/power-cut.ts';
import { Tree } from './tree/tree.ts';
import { describeUnknownKey } from './unknown-keys.ts';

/** Which calls a trace covers. */
export interface TraceOptions {
  /** Every process on the tree, like `strace -f`, and not only this one. */
  readonly allProcesses?: boolean;
}

/** What a power cut does. */
export interface PowerCutOptions {
  /** What becomes of data that was not synced. The default is `absent`. */
  readonly unsynced?: UnsyncedFate;
  /** The one file that this befalls, by its absolute, escaped path. */
  readonly only?: string;
}

/** What the processes on one tree have in common, beside the tree. */
interface Machine {
  readonly observers: Observers;
  nextPid: number;
}

/** For `scheduling.ts`, which sees more of a process than users do. */
export const tasks = new WeakMap<FileSystem, Task>();

/** Passed to the constructor in place of options, to start a process on a tree that exists. */
class Launch {
  constructor(
    readonly task: Task,
    readonly machine: Machine,
  ) {}

  static firstOn(tree: Tree): Launch {
    return new Launch(new Task(tree, tree.root, 0o022), { observers: new Observers(), nextPid: 1 });
  }
}

/**
 * A file system in memory that behaves like Linux's, as one process sees it. {@link spawn} gives
 * another process on the same tree.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 *
 * const fs = new FileSystem();
 * fs.root.makePath('data');
 * fs.root.writeFile('data/a.txt', 'hi');
 * const dir = fs.root.openIterableDir('data');
 * for (const { name, kind } of dir.iterate()) console.log(name, kind); // a.txt file
 * dir.close();
 * ```
 */
export class FileSystem {
  /** This process's number in traces. The first on a tree is 1. */
  readonly pid: number;
  /** The first layer: calls that return numbers, negative for an errno. */
  readonly raw: RawCalls;
  /** The second layer: calls that return a value or a typed errno. */
  readonly sys: SysCalls;
  /** The third layer: the directory `/`, always open as descriptor 3. */
  readonly root: Dir;
  /** The third layer: whichever directory is the working one. */
  readonly cwd: Dir;
  /** Set by a layer that has had several calls under way at once, so that their order was open. */
  hasOverlap = false;
  /** Set by a search, which then chooses when each job of an asynchronous call runs. */
  defer: ((job: () => void) => void) | undefined = undefined;
  readonly #caller: Caller;
  readonly #task: Task;
  readonly #machine: Machine;

  /** Makes an empty file system. Throws a `RangeError` for an unknown platform or a bad limit. */
  constructor(options: FileSystemOptions = {}) {
    const { task, machine } =
      options instanceof Launch
        ? options
        : Launch.firstOn(Tree.empty(chooseSettings(defaultSettings, options)));
    this.#task = task;
    this.#machine = machine;
    this.pid = task.pid = machine.nextPid++;
    tasks.set(this, task);
    this.raw = createRaw(task, this.pid, machine.observers);
    this.sys = createSys(this.raw, this.pid, machine.observers);
    this.#caller = new Caller(this.sys, this.pid, machine.observers);
    this.root = new Dir(new Handle(this.#caller, ROOT_FD, '/'), true);
    this.cwd = new Dir(new Handle(this.#caller, AT_FDCWD, '.'), true);
  }

  /**
   * Restores what {@link save} gave, with its platform and limits unless options replace them.
   * The bytes need not be trusted: any fault in them is a `SnapshotError`.
   */
  static load(snapshot: Uint8Array, options: FileSystemOptions = {}): FileSystem {
    return start(Launch.firstOn(loadTree(snapshot, options)));
  }

  /** The platform whose behaviour this file system has. */
  get platform(): Platform {
    return this.#task.tree.platform;
  }

  /** The limits in force. */
  get limits(): Limits {
    return this.#task.tree.settings.limits;
  }

  /** What counts against the limits: the tree's bytes and inodes, and this process's descriptors. */
  get usage(): { bytes: number; inodes: number; descriptors: number[] } {
    const { bytes, inodes } = this.#task.tree.quota;
    return { bytes, inodes, descriptors: this.#task.openDescriptors };
  }

  /**
   * Starts another process on the same tree. It inherits the working directory and the umask, but
   * no descriptor, tracer or interception. End it with {@link exit} or `using`.
   */
  spawn(): FileSystem {
    const { tree, cwd, umask } = this.#task;
    return start(new Launch(new Task(tree, cwd, umask), this.#machine));
  }

  /** Ends this process: its descriptors close, its locks go, and its later calls fail with `EBADF`. */
  exit(): void {
    this.#task.end();
    this.#machine.observers.removeProcess(this.pid);
  }

  /** The same as {@link exit}. */
  [Symbol.dispose](): void {
    this.exit();
  }

  /**
   * An independent file system with the same files, inode numbers, cookies and mounts, and a fresh
   * process in `/`. Contents are shared until one side writes. Options default to this one's.
   */
  copy(options: FileSystemOptions = {}): FileSystem {
    const { tree } = this.#task;
    return start(Launch.firstOn(copyTree(tree, chooseSettings(tree.settings, options))));
  }

  /**
   * Everything that {@link copy} keeps but the clock, in a versioned form.
   *
   * @example
   * ```ts
   * import { FileSystem } from 'stdlab/fs';
   *
   * const fs = new FileSystem();
   * fs.root.writeFile('a.txt', 'hi');
   * console.log(FileSystem.load(fs.save()).digest() === fs.digest()); // true
   * ```
   */
  save(): Uint8Array<ArrayBuffer> {
    return saveTree(this.#task.tree);
  }

  /**
   * A hash of names, kinds, permissions, contents, links and mount points. Times, inode numbers and
   * the order of entries do not count, so equal digests mean that two runs left the same files.
   */
  digest(): string {
    return digestTree(this.#task.tree);
  }

  /**
   * Every name in the tree, each directory before its entries, for drawing it. This makes no calls:
   * it needs no permission, changes no time, and is not traced.
   */
  inspect(): IterableIterator<TreeEntry> {
    return inspectTree(this.#task.tree, describeEntry);
  }

  /** Like {@link inspect}, and each file also has a hash of its bytes and a way to read them. */
  inspectContents(): IterableIterator<TreeEntry & { readonly contents?: FileContents }> {
    return inspectTree(this.#task.tree, describeWithContents);
  }

  /** The files whose data, and the directories whose names, are not yet on the disk. Paths are escaped. */
  unsynced(): string[] {
    return [...unsyncedIn(this.#task.tree).values()].map((paths) => paths.at(-1)!);
  }

  /** Puts everything on the disk. Like {@link cutPower}, it is no call, and is not traced. */
  sync(): void {
    for (const node of unsyncedIn(this.#task.tree).keys()) node.sync();
  }

  /**
   * Leaves what a power cut could: every name as it is, and each file without its unsynced data.
   * With `only`, the other files keep theirs. Returns the escaped paths of those that lost some.
   *
   * @example
   * ```ts
   * import { FileSystem } from 'stdlab/fs';
   *
   * const fs = new FileSystem();
   * fs.root.writeFile('draft', 'new');
   * fs.root.rename('draft', 'settings');
   * console.log(fs.cutPower(), fs.root.readFile('settings').length); // [ '/settings' ] 0
   * ```
   */
  cutPower({ unsynced = 'absent', only }: PowerCutOptions = {}): string[] {
    if (!unsyncedFates.includes(unsynced))
      throw new RangeError(describeUnknownKey('fate', `${unsynced}`, unsyncedFates));
    const lost: string[] = [];
    for (const [node, paths] of unsyncedIn(this.#task.tree)) {
      const path = only ?? paths.at(-1)!;
      if (node instanceof FileNode && unsynced !== 'there' && paths.includes(path)) {
        loseUnsynced(node, unsynced);
        lost.push(path);
      }
      node.sync();
    }
    return lost;
  }

  /**
   * Reports each raw call as it returns, whichever layer made it. The listener's own calls are not
   * observed. Returns the function that stops the trace.
   *
   * @example
   * ```ts
   * import { FileSystem, formatCall } from 'stdlab/fs';
   *
   * const fs = new FileSystem();
   * const stop = fs.trace((record) => console.log(formatCall(record)));
   * fs.root.writeFile('a.txt', 'hi'); // openat, write, close
   * stop();
   * ```
   */
  trace(listener: (record: CallRecord) => void, options: TraceOptions = {}): () => void {
    const listen = listener as (record: LayerRecord) => void;
    return this.#machine.observers.add({ pid: this.#scope(options), listen });
  }

  /** Like {@link trace}, and also reports what the typed and portable layers made of each call. */
  traceLayers(listen: (record: LayerRecord) => void, options: TraceOptions = {}): () => void {
    return this.#machine.observers.add({ pid: this.#scope(options), listen, allLayers: true });
  }

  /**
   * Reports what each raw call depended on and changed, which tells whether two calls can swap
   * places. The listener must make no calls. Returns the function that stops it.
   */
  traceFootprints(track: (footprint: Footprint) => void, options: TraceOptions = {}): () => void {
    return this.#machine.observers.add({ pid: this.#scope(options), track });
  }

  /**
   * Runs an action before raw calls, or makes them fail. Returns the function that stops it.
   *
   * @example
   * ```ts
   * import { FileSystem } from 'stdlab/fs';
   *
   * const fs = new FileSystem();
   * const dir = fs.root.makeOpenPathIterable('data');
   * dir.writeFile('a.txt', 'hi');
   * fs.intercept({ call: 'getdents64', nth: 1, before: () => fs.root.deleteTree('data') });
   * console.log([...dir.iterate()].length); // 0
   * ```
   */
  intercept(interception: Interception): () => void {
    const intercept = createInterceptor(interception);
    return this.#machine.observers.add({ pid: this.#scope(interception), intercept });
  }

  /** Makes a traced call again and returns its result. One that was made to fail does nothing. */
  replay(record: CallRecord): number {
    return replayCall(this.raw, record);
  }

  /** Gives this process a descriptor for a terminal, which `sys.windowSize` and `sys.isatty` know. */
  openTerminal(terminal: Terminal): File {
    const fd = openTerminal(this.#task, terminal);
    if (fd < 0) throw interpret('openat', toFailure('openat', fd), 'terminal');
    return new File(new Handle(this.#caller, fd, 'terminal'));
  }

  #scope({ allProcesses }: TraceOptions): number | undefined {
    return allProcesses ? undefined : this.pid;
  }
}

function start(launch: Launch): FileSystem {
  return new FileSystem(launch as FileSystemOptions);
}
