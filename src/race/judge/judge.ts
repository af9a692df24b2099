import { allowanceFor, type AllowanceName, type ChosenAction } from './allowances.ts';
import { anyOrder, blurred, blurredTree, sortedWords, type Blurs } from './blur.ts';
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
  /** A lock that two processes held at once. */
  readonly doubled?: string;
  /** Whether running the program again mends the damage. */
  readonly isRepaired?: boolean;
  /** Set if it is the start after a crash that goes wrong. `path` is what that tripped over. */
  readonly nextStart?: { note: string; stderr: Uint8Array; path: string | undefined };
  /** Why the user's check failed. */
  readonly checkFailure?: string;
}

/** What runs are held to. */
export interface Standard {
  readonly orders: readonly Order[];
  /** Serial results that only some of the processes had a part in. With an action, the undisturbed run is first. */
  readonly partials: readonly Result[];
  readonly start: FinalTree;
  /** The starting tree after the actions alone. */
  readonly actedOn: FinalTree;
  /** Whether the program's own calls are made to fail. */
  readonly hasFault?: boolean;
  /** Names that only one process may hold at a time. */
  readonly locks?: ReadonlySet<string>;
  readonly blurs: Blurs;
}

/** Gives every verdict: a run is held to the results of the orders in which nothing overlaps. */
export class Judge {
  #keptData: KeptData | undefined;
  /** The same judge, with the first blur over all that it knows. */
  #blurred: Judge | undefined;

  constructor(readonly standard: Standard) {}

  judge(result: Result, chosen?: ChosenAction): Judgement {
    const judgement = this.#judgeWithBlurs(result, chosen);
    const doubled = [...(result.conduct?.doubled ?? [])].find((name) =>
      this.standard.locks?.has(name),
    );
    if (doubled === undefined) return judgement;
    const { verdict, damaged } = judgement;
    return { verdict: isFinding(verdict) ? verdict : 'silent', damaged, doubled };
  }

  /** The order whose result is most like this one. */
  nearest(result: Result): Order {
    const { orders } = this.standard;
    const lines = linesOf(result);
    const distanceTo = (order: Order): number =>
      without(linesOf(order), lines).length +
      without(lines, linesOf(order)).length +
      result.tree.changesFrom(order.tree).length;
    // One that failed early is short, but no nearer for that.
    const near = preferring(orders, ({ exitCode }) => exitCode === result.exitCode);
    const distances = near.map(distanceTo);
    return near[distances.indexOf(Math.min(...distances))];
  }

  readonly #kept = (): KeptData =>
    (this.#keptData ??= new KeptData(this.standard.start, this.standard.orders[0].tree));

  #judgeWithBlurs(result: Result, chosen: ChosenAction | undefined): Judgement {
    const { orders, partials, start, actedOn, hasFault, blurs } = this.standard;
    const exact = this.#judgeExactly(result, chosen);
    if (blurs.length === 0 || !isFinding(exact.verdict)) return exact;
    const [[name, blur], ...rest] = blurs;
    this.#blurred ??= new Judge({
      orders: orders.map((order) => blurred(order, blur)),
      partials: partials.map((partial) => blurred(partial, blur)),
      start: blurredTree(start, blur),
      actedOn: blurredTree(actedOn, blur),
      hasFault,
      blurs: rest,
    });
    const second = this.#blurred.judge(blurred(result, blur), chosen);
    if (!isFinding(second.verdict)) return { allowance: name, ...second };
    if (second.verdict !== 'damage') return second;
    const damaged = exact.damaged.filter((path) => second.damaged.includes(blur.path(path)));
    return damaged.length > 0 ? { verdict: 'damage', damaged } : exact;
  }

  #judgeExactly(result: Result, chosen: ChosenAction | undefined): Judgement {
    const alike = this.standard.orders.filter((order) => isSameResult(order, result));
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
    const found = { ...this.standard, result, verdict, damaged, chosen, kept: this.#kept } as const;
    return (isFinding(verdict) && allowanceFor(found)) || { verdict, damaged };
  }

  #verdictOnExit(result: Result): Verdict {
    if (result.exitCode === 0) return 'silent';
    const failuresIn = ({ processes, arePeers }: Result): number =>
      processes.slice(0, arePeers ? undefined : 1).filter(hasFailed).length;
    const isNew = this.standard.orders.every((order) => failuresIn(order) < failuresIn(result));
    return isNew && !this.standard.hasFault ? 'spurious' : 'reported';
  }

  #damageIn({ tree, exitCode, processes }: Result): string[] {
    const { orders, partials, start, actedOn, hasFault } = this.standard;
    // A process that failed has lost no update by doing nothing.
    const withoutFailed = partials.filter(
      (partial) =>
        processes.some(hasFailed) &&
        processes.every((one, index) => hasFailed(one) === !partial.processes[index]),
    );
    const trees = [...orders, ...withoutFailed].map((order) => order.tree);
    if (trees.some(({ digest }) => digest === tree.digest)) return [];
    // A fault may stop the program before it has done anything.
    if (hasFault) trees.push(start, actedOn);
    const lost = hasFault && exitCode !== 0 ? this.#kept().lostIn(tree) : [];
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

/** Those that pass the test, or all if none does. */
export function preferring<Item>(
  items: readonly Item[],
  test: (item: Item) => boolean,
): readonly Item[] {
  return items.some(test) ? items.filter(test) : items;
}

/** Judges an undisturbed run beside the same on another platform, where entries come in another order. */
export function judgeOnPlatform(result: Result, reference: Result, blurs: Blurs): Judgement {
  const given = (verdict: Verdict): Judgement => ({ verdict, damaged: [] });
  if (result.cutOff) return given(reference.cutOff ? 'harmless' : 'hang');
  if (result.exitCode !== 0) return given(reference.exitCode === 0 ? 'spurious' : 'reported');
  if (isSameResult(result, reference)) return given('harmless');
  const all = [...blurs.map(([, blur]) => blur), anyOrder(() => true, sortedWords)];
  const [these, those] = [result, reference].map((one) => {
    const view = all.reduce(blurred<Result>, one);
    return { ...view, tree: view.tree.withoutModes() };
  });
  if (!isSameResult(these, those)) return given('silent');
  return { ...given('harmless'), allowance: 'any-order' };
}
