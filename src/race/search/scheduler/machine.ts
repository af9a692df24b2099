import type { FileSystem } from '../../../fs/index.ts';
import { closeAll, keepApart, type FullFootprint } from '../../../fs/scheduling.ts';
import { applyFromOutside, FixedWorld } from '../../../process/index.ts';
import type { Action, ActionResult, PlacedAction } from '../../../process/index.ts';
import type { CallNode } from '../../programs/call-tree.ts';
import type { Program } from '../../programs/program.ts';

/** What a process does from one point up to the next. */
export interface CallStep {
  readonly process: number;
  readonly point: number;
  readonly nodes: CallNode[];
  readonly footprints: FullFootprint[];
  /** Whether the process then ends. */
  ends: boolean;
  /** Set for a `flock` that gave up its shared lock and then had to wait. A later step asks again. */
  isBlocked?: boolean;
}

/** An action of another process. For `run` it marks the start, and has how that process went. */
export interface ActionStep {
  readonly placed: PlacedAction;
  result?: ActionResult;
}

export type Step = CallStep | ActionStep;

/** The time of whatever an action writes. It is the same at every point, and later than the program's. */
const ACTION_TIME = FixedWorld.of(1).now();

/** A copy of the starting files with some processes on it, on which remembered calls are made again. */
export class Machine {
  readonly fs: FileSystem;
  /** The processes that have started and not ended. */
  readonly alive = new Set<number>();
  /** Set while a call is made that no running program is behind. */
  #time: bigint | undefined;
  readonly #handles = new Map<string, FileSystem>();

  /** `world` is that of the one process that really runs, if any does. */
  constructor(
    start: FileSystem,
    readonly programs: readonly Program[],
    readonly world?: FixedWorld,
  ) {
    this.fs = start.copy({ clock: () => this.#time ?? world?.now() ?? ACTION_TIME });
    this.#handles.set('0 0', this.fs);
    if (programs.length === 1) return;
    // Python looks at its directory's time for each import, and each look would split its tree.
    keepApart(this.fs, { stampsDirectories: programs.every(({ isFunction }) => isFunction) });
    for (const process of programs.keys()) this.handleOf(process);
  }

  get isReplaying(): boolean {
    return this.#time !== undefined;
  }

  /** A process's `fs.pid` is one more than its index. */
  handleOf(process: number, child = 0): FileSystem {
    const key = `${process} ${child}`;
    if (!this.#handles.has(key))
      this.#handles.set(key, this.handleOf(child > 0 ? process : 0).spawn());
    return this.#handles.get(key)!;
  }

  call(process: number, { question, time }: CallNode): void {
    this.alive.add(process);
    if ('record' in question)
      this.#at(time, () => this.handleOf(process, question.child).replay(question.record));
  }

  /** Its descriptors close, and with them its locks. */
  end(process: number): void {
    this.alive.delete(process);
    for (const [key, handle] of this.#handles) {
      if (key.startsWith(`${process} `)) this.#at(ACTION_TIME, () => closeAll(handle));
    }
  }

  /** Returns why the action could not be done, or null. */
  act(action: Action): string | null {
    const relativeLinks = !this.programs[0].isFunction;
    return this.#at(ACTION_TIME, () => applyFromOutside(this.fs, action, relativeLinks));
  }

  replay(step: Step): ActionResult {
    if ('placed' in step) return step.result ?? { error: this.act(step.placed.action) };
    for (const node of step.nodes) this.call(step.process, node);
    if (step.ends) this.end(step.process);
    return { error: null };
  }

  #at<Result>(time: bigint, work: () => Result): Result {
    this.#time = time;
    try {
      return work();
    } finally {
      this.#time = undefined;
    }
  }
}
