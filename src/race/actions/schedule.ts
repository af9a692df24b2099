import type { ErrnoName } from '../../fs/index.ts';
import type { AppliedAction, PlacedAction } from './action.ts';
import { applyWith, type Edit } from './apply.ts';

/** Numbers the file system calls of one run, and acts before those that were chosen. */
export class Schedule {
  /** How many file system calls have begun. */
  points = 0;
  readonly applied: AppliedAction[] = [];
  /** The next one due is last. */
  readonly #waiting: PlacedAction[];
  readonly #edit: Edit;
  readonly #listener: ((applied: AppliedAction) => void) | undefined;

  constructor(
    actions: readonly PlacedAction[],
    edit: Edit,
    listener?: (applied: AppliedAction) => void,
  ) {
    this.#waiting = actions.toSorted((a, b) => a.before - b.before).reverse();
    this.#edit = edit;
    this.#listener = listener;
  }

  /** Begins the next point. Returns the errno that its call is to fail with, if any. */
  advance(): ErrnoName | undefined {
    const point = this.points++;
    let failure: ErrnoName | undefined;
    while (this.#waiting.at(-1)?.before === point) {
      const { action } = this.#waiting.pop()!;
      if ('fail' in action) failure = action.fail;
      const error = 'fail' in action ? null : this.#edit((editor) => applyWith(editor, action));
      const applied = { before: point, action, error };
      this.applied.push(applied);
      this.#listener?.(applied);
    }
    return failure;
  }
}
