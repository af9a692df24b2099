import type { ErrnoName, FileSystem } from '../../fs/index.ts';
import { RunEnded, type Budget, type Ending } from '../budget.ts';
import { isFault } from './action.ts';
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

  constructor(
    actions: readonly PlacedAction[],
    private readonly stage: Stage,
    private readonly hooks: GateHooks,
  ) {
    this.#waiting = actions.toSorted((a, b) => a.before - b.before).reverse();
  }

  /** Begins the next. `bytesAsked` tells how many it is to read or write, if it is such a call. */
  advance(bytesAsked: () => number): Fault | undefined {
    this.pass(bytesAsked);
    const fault = this.#fault;
    this.#fault = undefined;
    return fault;
  }

  /** Begins a step that makes no call, as the stepper has. A failure waits for the next call. */
  pass(bytesAsked: () => number = () => 0): void {
    const before = this.points++;
    this.hooks.onPoint?.(before);
    let isKilled = false;
    while (this.#waiting.at(-1)?.before === before) {
      const placed = this.#waiting.pop()!;
      const { action } = placed;
      let result: ActionResult;
      if (!isFault(action)) result = this.hooks.perform(placed);
      else if (isKilled || this.#fault) result = { error: 'the call has another fault already' };
      else result = { error: this.#arm(action, bytesAsked) };
      isKilled ||= 'kill' in action && result.error === null;
      const applied = { before, action, ...result };
      this.applied.push(applied);
      this.hooks.onAction?.(applied);
    }
    if (isKilled) this.stage.budget.end(new RunEnded(KILLED));
  }

  #arm(action: FaultAction, bytesAsked: () => number): string | null {
    if ('fail' in action) this.#fault = action.fail;
    else if ('short' in action) {
      if (bytesAsked() < 2) return NOT_SHORTENED;
      this.#fault = 'short';
    }
    return null;
  }
}
