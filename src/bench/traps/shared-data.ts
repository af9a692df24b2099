// Notices a case that changes the data which its next call, or another case, will be given.
import { changesSince, isUnchanged, type Damage, type Fault } from './changes.ts';
import {
  contentsOf,
  isIterator,
  isObject,
  look,
  type Contents,
  type Sighting,
} from './contents.ts';
import { GrowthTracker } from './growth.ts';
import { isSameOutline, type Outline } from './outline.ts';

const MAX_TRACKERS = 20;

/** The variables that some cases share, and how each object in them began. */
export class SharedScope {
  readonly firsts = new WeakMap<object, Contents>();
  readonly variables: Record<string, unknown> = Object.create(null);

  constructor(private readonly read: () => object) {}

  refresh(): void {
    Object.assign(this.variables, this.read());
  }
}

/** Watches what one case does to the shared variables and to its `input`. */
export class DataWatcher {
  fault: Fault | undefined;
  readonly #own: { input?: unknown } = {};
  readonly #trackers = new Map<string, GrowthTracker>();
  /** For each watched call, the paths of its harmless-looking changes. */
  readonly #minor: string[][] = [];
  #seen = new Map<object, Sighting>();
  #iterator: string | undefined;
  /** What the first call seems to have used up. */
  #spent: string | undefined;
  /** What the last call damaged and how it left it, which `setupEach` may yet put right. */
  #unconfirmed: (Damage & { left: Contents })[] = [];

  constructor(
    private readonly scope: SharedScope,
    private readonly hasSetupEach: boolean,
  ) {}

  /** Whether a call after the first changed anything, such as a cursor or a seed. */
  get keepsMoving(): boolean {
    return this.#minor.slice(1).some((paths) => paths.length > 0);
  }

  /** Whether the other case can reach the data that this one changes. */
  spoils(other: DataWatcher): boolean {
    const { input } = this.#own;
    const isOwnInput =
      /^input\b/.test(this.fault?.path ?? '') && !('input' in this.scope.variables);
    return !isOwnInput || (isObject(input) && input === other.#own.input);
  }

  beforeCall(input: unknown): void {
    this.#own.input = input;
    this.scope.refresh();
    this.#seen = look([this.scope.variables, this.#own], this.scope.firsts);
    this.fault ??= this.#unconfirmed.find(({ target, left }) => {
      const now = this.#seen.get(target)?.before;
      return now && isUnchanged(left, now);
    });
    this.#iterator ??= [...this.#seen].find(([target]) => isIterator(target))?.[1].path;
  }

  afterCall(result: unknown): void {
    this.scope.refresh();
    const { damage, growth, minor } = changesSince(this.#seen);
    this.#minor.push(minor);
    // A grown object that the case also returns is no cache: it is a target, as of `Object.assign`.
    const merged = growth.find(
      ({ table, firstSize }) =>
        firstSize > 0 && table && table.target === result && !(result instanceof Map),
    );
    if (!this.hasSetupEach)
      this.fault ??= damage[0] ?? (merged && { verb: 'adds items to', path: merged.path });
    else {
      const some = damage.slice(0, MAX_TRACKERS);
      this.#unconfirmed = some.map((each) => ({ ...each, left: contentsOf(each.target) }));
    }
    this.updateGrowth('after');
    for (const grown of growth) {
      if (this.#trackers.size === MAX_TRACKERS || this.#trackers.has(grown.path)) continue;
      this.#trackers.set(grown.path, new GrowthTracker(grown));
    }
  }

  /** Call it around every turn of the case. */
  updateGrowth(moment: 'before' | 'after'): void {
    if (this.fault || this.#trackers.size === 0) return;
    this.scope.refresh();
    for (const tracker of this.#trackers.values()) {
      tracker.update(moment);
      this.fault ??= tracker.earlyFault;
    }
  }

  /**
   * Neither a counter nor a cache changes the answer just once. If the first call's differs from
   * the later ones, then that call used something up.
   */
  judgeAnswers(answers: readonly Outline[]): void {
    const [first, second, third] = answers;
    if (!third || answers.length !== this.#minor.length || isSameOutline(first, second)) return;
    const [movedFirst, movedLater] = this.#minor;
    const pattern = movedLater.find((path) => path.endsWith('.lastIndex'));
    if (pattern) this.fault ??= { verb: 'moves', path: pattern };
    if (!isSameOutline(second, third) || this.hasSetupEach || movedLater.length > 0) return;
    this.#spent = movedFirst[0] ?? this.#iterator;
  }

  /** Over many calls a ring or a histogram is overwritten whole, so only lost order or items count. */
  lookForLateChanges(): void {
    this.scope.refresh();
    const late = changesSince(this.#seen).damage.find(({ verb }) => verb !== 'overwrites');
    this.fault ??= late && { ...late, isLate: true };
  }

  /** Ends the watch. `callOnce` makes one more call, if it may, to see how a table is used. */
  async finish(callOnce: () => Promise<void>): Promise<void> {
    const trackers = this.fault ? [] : [...this.#trackers.values()];
    if (trackers.some(({ isTable }) => isTable)) {
      const stops = trackers.flatMap((tracker) => tracker.spy());
      await callOnce();
      for (const stop of stops) stop();
    }
    for (const { finalFault } of trackers) this.fault ??= finalFault;
    if (!this.#spent) return;
    // If it has moved again since, it counts something that happens now and then.
    this.scope.refresh();
    const hasMoved = changesSince(this.#seen).minor.includes(this.#spent);
    if (!hasMoved) this.fault ??= { verb: 'uses up', path: this.#spent };
  }
}
