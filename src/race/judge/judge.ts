import { allowanceFor, type AllowanceName, type Disturbance } from './allowances.ts';
import { anyOrder } from './any-order.ts';
import { blurred, blurredTree, type Blur } from './blur.ts';
import { holdsSame, type FinalTree } from './final-tree.ts';
import { KeptData } from './kept-data.ts';
import { hasFailed, isSameResult, linesOf, without, type Order, type Result } from './result.ts';
import { isFinding, type Verdict } from './verdicts.ts';

export interface Judgement {
  readonly verdict: Verdict;
  /** The escaped paths that make it `damage`. */
  readonly damaged: readonly string[];
  /** What let it pass. */
  readonly allowance?: AllowanceName;
  /** Whether running the program again mends the damage. */
  readonly isRepaired?: boolean;
  /** Where the verdict is that of the start after a crash: how that went, and the path that it tripped over. */
  readonly nextStart?: { note: string; stderr: Uint8Array; path: string | undefined };
}

/** What runs are held to. */
export interface Standard {
  readonly orders: readonly Order[];
  /** Serial results that only some of the processes had a part in. Of an action's, the undisturbed run is first. */
  readonly partials: readonly Result[];
  /** The starting tree, and that tree after the actions alone. Few runs need them. */
  untouched(): readonly [start: FinalTree, actedOn: FinalTree];
  /** Whether the program's own calls are made to fail. */
  readonly hasFault?: boolean;
  /** Tried in turn, each on top of the last. */
  readonly blurs: readonly (readonly [AllowanceName, Blur])[];
}

/** Gives every verdict: a run is held to the results of the orders in which nothing overlaps. */
export class Judge {
  #untouched: ReturnType<Standard['untouched']> | undefined;
  #keptData: KeptData | undefined;
  /** The same judge, with the first blur over all that it knows. */
  #blurred: Judge | undefined;

  constructor(private readonly standard: Standard) {}

  get orders(): readonly Order[] {
    return this.standard.orders;
  }

  judge(result: Result, disturbance?: Disturbance): Judgement {
    const { orders, partials, blurs } = this.standard;
    const exact = this.#judgeExactly(result, disturbance);
    if (blurs.length === 0 || !isFinding(exact.verdict)) return exact;
    const [[name, blur], ...rest] = blurs;
    this.#blurred ??= new Judge({
      ...this.standard,
      orders: orders.map((order) => blurred(order, blur)),
      partials: partials.map((partial) => blurred(partial, blur)),
      untouched: () => this.#trees.map((tree) => blurredTree(tree, blur)) as [FinalTree, FinalTree],
      blurs: rest,
    });
    const second = this.#blurred.judge(blurred(result, blur), disturbance);
    if (!isFinding(second.verdict)) return { allowance: name, ...second };
    if (second.verdict !== 'damage') return second;
    const damaged = exact.damaged.filter((path) => second.damaged.includes(blur.path(path)));
    return damaged.length > 0 ? { verdict: 'damage', damaged } : exact;
  }

  /** The order whose result is most like this one. */
  nearest(result: Result): Order {
    const lines = linesOf(result);
    const distanceTo = (order: Order): number =>
      without(linesOf(order), lines).length +
      without(lines, linesOf(order)).length +
      result.tree.changesFrom(order.tree).length;
    // One that failed early is short, but no nearer for that.
    const alike = this.orders.filter(({ exitCode }) => exitCode === result.exitCode);
    const orders = alike.length > 0 ? alike : this.orders;
    const distances = orders.map(distanceTo);
    return orders[distances.indexOf(Math.min(...distances))];
  }

  get #trees(): ReturnType<Standard['untouched']> {
    return (this.#untouched ??= this.standard.untouched());
  }

  get #kept(): KeptData {
    return (this.#keptData ??= new KeptData(this.#trees[0], this.orders[0].tree));
  }

  #judgeExactly(result: Result, disturbance: Disturbance | undefined): Judgement {
    const { orders, partials } = this.standard;
    const alike = orders.filter((order) => isSameResult(order, result));
    if (alike.length > 0) {
      // Two failures are the same only at the same call, with the same error.
      const failsAlike = ({ processes }: Order): boolean =>
        processes.every(
          (one, index) => one?.cutOff || one?.failure === result.processes[index]?.failure,
        );
      return { verdict: alike.some(failsAlike) ? 'harmless' : 'reported', damaged: [] };
    }
    const hangs = result.processes.some((one) => one?.cutOff);
    const damaged = hangs ? [] : this.#damageIn(result);
    const verdict = hangs ? 'hang' : damaged.length > 0 ? 'damage' : this.#verdictOnExit(result);
    const trees = (): FinalTree => this.#trees[0];
    const found = {
      result,
      verdict,
      damaged,
      orders,
      partials,
      disturbance,
      kept: () => this.#kept,
      get start() {
        return trees();
      },
    } as const;
    const allowed = isFinding(verdict) && allowanceFor(found);
    return allowed ? { ...allowed, damaged: [] } : { verdict, damaged };
  }

  #verdictOnExit(result: Result): Verdict {
    if (result.exitCode === 0) return 'silent';
    const failuresIn = ({ processes, arePeers }: Result): number =>
      processes.slice(0, arePeers ? undefined : 1).filter(hasFailed).length;
    const isNew = this.orders.every((order) => failuresIn(order) < failuresIn(result));
    return isNew && !this.standard.hasFault ? 'spurious' : 'reported';
  }

  #damageIn({ tree, exitCode, processes }: Result): string[] {
    // A process that failed has lost no update by doing nothing.
    const withoutFailed = this.standard.partials.filter(
      (partial) =>
        processes.some(hasFailed) &&
        processes.every((one, index) => hasFailed(one) === !partial.processes[index]),
    );
    const trees = [...this.orders, ...withoutFailed].map((order) => order.tree);
    if (trees.some(({ digest }) => digest === tree.digest)) return [];
    const [start, actedOn] = this.#trees;
    // A fault may stop the program before it has done anything.
    if (this.standard.hasFault) trees.push(start, actedOn);
    const lost = this.standard.hasFault && exitCode !== 0 ? this.#kept.lostIn(tree) : [];
    const spoilt = [...trees[0].entries.keys()].filter((path) => {
      const entry = tree.entries.get(path);
      const expected = trees.map(({ entries }) => entries.get(path));
      if (expected.some((other) => !other || holdsSame(other, entry))) return false;
      // A program that gave up has not damaged what it never came to.
      return exitCode === 0 || !holdsSame(actedOn.entries.get(path), entry);
    });
    // Data that another process took away was not the program's to keep.
    return [...new Set([...lost.filter((path) => actedOn.entries.has(path)), ...spoilt])];
  }
}

/** Judges an undisturbed run beside the same on another platform, where entries come in another order. */
export function judgeOnPlatform(
  result: Result,
  reference: Result,
  timings: Blur | undefined,
): Judgement {
  const view = (one: Result): Result => {
    const { tree, ...rest } = blurred(
      timings ? blurred(one, timings) : one,
      anyOrder(() => true, 'words'),
    );
    return { ...rest, tree: tree.withoutModes() };
  };
  const verdict = ((): Verdict => {
    if (result.cutOff) return reference.cutOff ? 'harmless' : 'hang';
    if (result.exitCode !== 0) return reference.exitCode === 0 ? 'spurious' : 'reported';
    return isSameResult(result, reference) || isSameResult(view(result), view(reference))
      ? 'harmless'
      : 'silent';
  })();
  const isAllowed = verdict === 'harmless' && !isSameResult(result, reference);
  return { verdict, damaged: [], ...(isAllowed && { allowance: 'any-order' }) };
}
