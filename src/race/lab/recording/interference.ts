import type { ErrnoName, FileSystem } from '../../../fs/index.ts';
import { applyAction, type PlacedAction } from '../../../wasi/index.ts';
import type { Recorder } from './recorder.ts';

/**
 * Acts on a portable reader. The library's own runs act only before raw calls, and an entry is read
 * after its deletion exactly when the deletion falls between two calls that make none.
 */
export class Interference {
  readonly #waiting: PlacedAction[];
  #calls = 0;
  /** A failure waits for the next raw call. */
  #due: ErrnoName | undefined;
  #failure: ErrnoName | undefined;

  constructor(
    private readonly fs: FileSystem,
    private readonly recorder: Recorder,
    actions: readonly PlacedAction[],
  ) {
    this.#waiting = [...actions];
    const before = (): void => {
      this.beforeCall();
      [this.#failure, this.#due] = [this.#due, undefined];
    };
    fs.intercept({ before });
    const errnos = actions.flatMap(({ action }) => ('fail' in action ? [action.fail] : []));
    for (const fail of new Set(errnos)) fs.intercept({ fail, when: () => this.#failure === fail });
  }

  beforeCall(): void {
    const call = this.#calls++;
    while (this.#waiting[0]?.before === call) {
      const { action } = this.#waiting.shift()!;
      if ('fail' in action) this.#due = action.fail;
      this.recorder.addAction(action, applyAction(this.fs, action), () => this.fs);
    }
  }
}
