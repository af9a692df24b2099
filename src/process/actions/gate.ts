import type { ErrnoName, FileSystem } from '../../fs/index.ts';
import { RunEnded, type Budget, type Ending } from '../budget.ts';
import { isCrash, isFault } from './action.ts';
import type { ActionResult, AppliedAction, FaultAction, PlacedAction } from './action.ts';
import type { Editor } from './apply.ts';

export const KILLED: Ending = { exitCode: null, trap: 'killed', cutOff: null };
export const NOT_SHORTENED = 'the call is not a read or a write of several bytes';

/** What a call suffers: it fails with an errno, or moves a single byte. */
export type Fault = ErrnoName | 'short';

/** What a gate has to work with. */
export interface Stage {
  readonly budget: Budget;
  /** The tree as it is now. */
  tree(): FileSystem;
  /** Changes the tree, where that is not the caller's `FileSystem`. */
  editor?(): Editor;
  /** A program's memory as it is now. A function has none. */
  memory?(): DataView;
}

/** What a gate does at a moment, and whom it tells. */
export interface GateHooks {
  /** Does an action of another process. */
  perform(placed: PlacedAction): ActionResult;
  /** Called as a point begins, before its actions. */
  onPoint?(point: number): void;
  onAction?(applied: AppliedAction): void;
}

/** Numbers the file system calls of one run, and acts before those that were chosen. */
export class Gate {
  /** How many have begun. */
  points = 0;
  /** The name and errno of the last that failed. */
  lastFailure: string | undefined;
  readonly applied: AppliedAction[] = [];
  /** The next one due is last. */
  readonly #waiting: PlacedAction[];
  #fault: Fault | undefined;
  /** Once the disk is filling: how many more writes find some room. */
  #writesLeft = Infinity;

  constructor(
    actions: readonly PlacedAction[],
    private readonly stage: Stage,
    private readonly hooks: GateHooks,
  ) {
    this.#waiting = actions.toSorted((a, b) => a.before - b.before).reverse();
    // The files that a run starts with are on the disk.
    if (actions.some(({ action }) => 'powerCut' in action)) stage.tree().sync();
  }

  /** Begins the next. `bytesAsked` tells how many it is to read or write, if it is such a call. */
  advance(bytesAsked: () => number, isWrite: boolean): Fault | undefined {
    this.pass(bytesAsked);
    let fault = this.#fault;
    this.#fault = undefined;
    if (isWrite && this.#writesLeft < Infinity && bytesAsked() > 0)
      fault ??= this.#writesLeft-- > 0 && bytesAsked() > 1 ? 'short' : 'ENOSPC';
    return fault;
  }

  /** Begins a step that makes no call, as the stepper has. A failure waits for the next call. */
  pass(bytesAsked: () => number = () => 0): void {
    const before = this.points++;
    this.hooks.onPoint?.(before);
    if (this.#act(before, bytesAsked)) this.stage.budget.end(new RunEnded(KILLED));
  }

  /** Call when the program has ended by itself. Only a power cut can still come. */
  finish(): void {
    const isDue = ({ before, action }: PlacedAction): boolean =>
      before === this.points && 'powerCut' in action;
    if (this.#waiting.some(isDue)) this.#act(this.points, () => 0);
  }

  /** Says whether that ends the program. */
  #act(before: number, bytesAsked: () => number): boolean {
    let isKilled = false;
    while (this.#waiting.at(-1)?.before === before) {
      const placed = this.#waiting.pop()!;
      const { action } = placed;
      let result: ActionResult;
      if (!isFault(action)) result = this.hooks.perform(placed);
      else if (isKilled || this.#fault) result = { error: 'the call has another fault already' };
      else if ('powerCut' in action)
        result = { error: null, lost: this.stage.tree().cutPower(action) };
      else result = { error: this.#arm(action, bytesAsked) };
      isKilled ||= isCrash(action) && result.error === null;
      const applied = { before, action, ...result };
      this.applied.push(applied);
      this.hooks.onAction?.(applied);
    }
    if (isKilled) this.#waiting.length = 0;
    return isKilled;
  }

  #arm(action: FaultAction, bytesAsked: () => number): string | null {
    if ('fail' in action) this.#fault = action.fail;
    else if ('diskFull' in action) this.#writesLeft = Math.min(this.#writesLeft, 1);
    else if ('short' in action) {
      if (bytesAsked() < 2) return NOT_SHORTENED;
      this.#fault = 'short';
    }
    return null;
  }
}
