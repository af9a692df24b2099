import { escapeName } from '../../fs/index.ts';
import { equalBytes } from '../../text/index.ts';
import type { Ending } from '../../wasi/engine.ts';
import {
  isFault,
  type Action,
  type ActionResult,
  type SecondResult,
} from '../../process/actions/action.ts';
import type { Subject, Trial } from '../programs/subject.ts';
import { parentOf, toPath } from '../../process/names.ts';
import { hasSameFiles, hasSameWords } from './any-order.ts';
import { FinalTree, holdsSame } from './final-tree.ts';
import { Timings } from './timings.ts';

import { isFinding, verdicts, type Verdict } from './verdicts.ts';
export { isFinding, verdicts, type Verdict };

/** A run, as the judge sees it. */
export interface Result extends Ending {
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  readonly tree: FinalTree;
  /** How each action of another process went. */
  readonly deeds: readonly ActionResult[];
}

/** The run that a disturbed one is compared with. */
export type OrderName = 'action first' | 'program first' | 'undisturbed';

export interface Order extends Result {
  readonly name: OrderName;
}

export interface Judgement {
  readonly verdict: Verdict;
  /** The escaped paths that make it `damage`. */
  readonly damaged: readonly string[];
}

/** The verdict on a run that has nothing to be compared with. */
export function verdictAlone({ exitCode, cutOff }: Ending): Verdict {
  if (cutOff) return 'hang';
  return exitCode === 0 ? 'harmless' : 'reported';
}

export function resultOf(trial: Trial, earlier: readonly ActionResult[] = []): Result {
  const { exitCode, trap, cutOff, stdout, stderr, tree, actions } = trial;
  const deeds = [...earlier, ...actions.filter(({ action }) => !isFault(action))];
  return { exitCode, trap, cutOff, stdout, stderr, tree: new FinalTree(tree), deeds };
}

/** Judges the runs in which certain actions fall somewhere among the program's calls. */
export class Judge {
  #untouched: readonly FinalTree[] | undefined;
  /** The same judge, with times and durations hidden in all that it knows. */
  #timeless: Judge | undefined;

  private constructor(
    readonly orders: readonly Order[],
    private readonly undisturbed: Result,
    private readonly hasFault: boolean,
    /** The starting tree, and that tree after the actions alone. Few runs need them. */
    private readonly listUntouched: () => readonly FinalTree[],
    /** Whether the program's own calls overlap, so that it promises no order. */
    private readonly hasOverlap: boolean,
    readonly timings?: Timings,
  ) {}

  /**
   * Runs the orders. Each step is some actions that are done together, and the program comes before,
   * between or after the steps. `actionFirst` is that order's run, if the caller has made it.
   */
  static async create(
    subject: Subject,
    undisturbed: Trial,
    steps: readonly (readonly Action[])[],
    actionFirst?: Trial,
  ): Promise<Judge> {
    const deeds = steps
      .map((step) => step.filter((action) => !isFault(action)))
      .filter((step) => step.length > 0);
    const reference = resultOf(undisturbed);
    const orders: Order[] = [];
    for (let count = 0; count <= deeds.length; count++) {
      const [earlier, later] = [deeds.slice(0, count).flat(), deeds.slice(count).flat()];
      let run = reference;
      if (count > 0) {
        run =
          actionFirst && later.length === 0
            ? resultOf(actionFirst)
            : await runAfter(subject, earlier, undisturbed);
      }
      if (later.length > 0) {
        const { tree, results } = await subject.actAlone(run.tree.fs, later);
        run = { ...run, tree: new FinalTree(tree), deeds: [...run.deeds, ...results] };
      }
      const name =
        deeds.length === 0 ? 'undisturbed' : count === 0 ? 'program first' : 'action first';
      orders.push({ ...run, name });
    }
    const actedOn = await subject.actAlone(subject.start, deeds.flat());
    if (actedOn.results.some(({ error }) => error !== null)) {
      orders.push(...(await runAfterMakingWay(subject, deeds.flat(), undisturbed, reference)));
    }
    const hasFault = steps.flat().some(isFault);
    const untouched = (): FinalTree[] =>
      [subject.start, actedOn.tree].map((fs) => new FinalTree(fs));
    const timings = await Timings.of(subject, undisturbed);
    return new Judge(orders, reference, hasFault, untouched, undisturbed.hasOverlap, timings);
  }

  judge(result: Result): Judgement {
    const { timings } = this;
    const exact = this.#judgeExactly(result);
    if (!timings || !isFinding(exact.verdict)) return exact;
    this.#timeless ??= new Judge(
      this.orders.map((order) => timings.hide(order)),
      timings.hide(this.undisturbed),
      this.hasFault,
      () => this.listUntouched().map((tree) => timings.hideInTree(tree)),
      this.hasOverlap,
    );
    const timeless = this.#timeless.judge(timings.hide(result));
    if (timeless.verdict !== 'damage') return timeless;
    const stillDamaged = new Set(timeless.damaged);
    const damaged = exact.damaged.filter((path) => stillDamaged.has(timings.hideInPath(path)));
    return damaged.length > 0 ? { verdict: 'damage', damaged } : exact;
  }

  #judgeExactly(result: Result): Judgement {
    const verdict = (verdict: Verdict): Judgement => ({ verdict, damaged: [] });
    const isLike = this.hasOverlap ? isSameInAnyOrder : isSameResult;
    if (this.orders.some((order) => isLike(order, result))) return verdict('harmless');
    const excuse = this.#excuseFor(result);
    if (excuse) return verdict(excuse);
    if (result.cutOff) return verdict('hang');
    const damaged = this.#damageIn(result);
    if (damaged.length > 0) return { verdict: 'damage', damaged };
    if (result.exitCode === 0) return verdict('silent');
    const alwaysSucceeds = this.orders.every(({ exitCode }) => exitCode === 0);
    return verdict(alwaysSucceeds && !this.hasFault ? 'spurious' : 'reported');
  }

  /** The order whose result is most like this one. */
  nearest(result: Result): Order {
    const distanceTo = (order: Order): number =>
      linesApart(order.stdout, result.stdout) + result.tree.changesFrom(order.tree).length;
    // One that failed early is short, but no nearer for that.
    const alike = this.orders.filter(({ exitCode }) => exitCode === result.exitCode);
    const orders = alike.length > 0 ? alike : this.orders;
    const distances = orders.map(distanceTo);
    return orders[distances.indexOf(Math.min(...distances))];
  }

  /** Processes that keep each other out, or share out the work, make results that no order has. */
  #excuseFor(result: Result): Verdict | undefined {
    const { deeds } = result;
    // It was waiting for the program to go on, which a real scheduler would have allowed.
    const isLock = (path: string): boolean => !this.undisturbed.tree.entries.has(path);
    if (deeds.some(({ second }) => second?.cutOff || second?.outwaited.some(isLock)))
      return 'harmless';
    if (this.orders.some((order) => isSameWork(order, result))) return 'harmless';
    if (deeds.length === 0 || !isSameRun(this.undisturbed, result)) return undefined;
    if (deeds.every(({ error, second }) => error !== null && !second)) return 'harmless';
    const wasKeptOut = ({ second }: ActionResult, index: number): boolean =>
      second !== undefined &&
      second.taken.some(isLock) &&
      !second.broken.some(isLock) &&
      (second.exitCode !== 0 ||
        this.orders.every((order) => !isSameDeed(order.deeds[index], deeds[index])));
    if (deeds.every(wasKeptOut)) return 'reported';
    // One that failed has lost no update. The fault is that it failed, or what it did on its way out.
    const onlyOthersFailed = result.exitCode === 0 && deeds.every(({ second }) => second?.exitCode);
    return onlyOthersFailed ? 'silent' : undefined;
  }

  #damageIn({ tree, exitCode }: Result): string[] {
    const trees = this.orders.map((order) => order.tree);
    if (trees.some(({ digest }) => digest === tree.digest)) return [];
    this.#untouched ??= this.listUntouched();
    const [start, actedOn] = this.#untouched;
    // A fault may stop the program before it has done anything.
    if (this.hasFault) trees.push(start, actedOn);
    return [...trees[0].entries.keys()].filter((path) => {
      const entry = tree.entries.get(path);
      const expected = trees.map(({ entries }) => entries.get(path));
      if (expected.some((other) => !other || holdsSame(other, entry))) return false;
      // A program that gave up has not damaged what it never came to.
      return exitCode === 0 || !holdsSame(actedOn.entries.get(path), entry);
    });
  }
}

/** The order in which the actions are over before the program starts. */
async function runAfter(subject: Subject, actions: Action[], undisturbed: Trial): Promise<Result> {
  const { tree, results } = await subject.actAlone(subject.start, actions);
  const isOpenable = (path: string | Uint8Array): boolean =>
    tree.raw.chdir(path) === 0 && tree.raw.chdir('/') === 0;
  if (subject.isFunction || Object.values(subject.options.preopens ?? {}).every(isOpenable)) {
    return resultOf(await subject.run({ start: tree, trace: false }, undisturbed), results);
  }
  // A runtime refuses to start a program whose directory is missing.
  const none = new Uint8Array();
  const ending = { exitCode: 1, trap: null, cutOff: null };
  return { ...ending, stdout: none, stderr: none, tree: new FinalTree(tree), deeds: results };
}

/**
 * An entry cannot be added first if its directory is one that the program makes. Whoever added it
 * would have made that too, and this is the order in which they do.
 */
async function runAfterMakingWay(
  subject: Subject,
  actions: Action[],
  undisturbed: Trial,
  { tree, exitCode }: Result,
): Promise<Order[]> {
  const { raw, root } = subject.start;
  const isMadeByProgram = (path: string): boolean =>
    raw.faccessat(root.fd, toPath(path)) < 0 && tree.entries.get(path)?.kind === 'directory';
  const missing = new Set<string>();
  for (const path of actions.flatMap(addedPathOf)) {
    for (let parent = parentOf(path); isMadeByProgram(parent); parent = parentOf(parent))
      missing.add(parent);
  }
  if (missing.size === 0) return [];
  const way = [...missing].sort().map((path) => ({ makeDir: toPath(path) }));
  const run = await runAfter(subject, [...way, ...actions], undisturbed);
  // A program that has to make the directory itself has no such order.
  if (run.exitCode !== exitCode) return [];
  return [{ ...run, deeds: run.deeds.slice(way.length), name: 'action first' }];
}

/** The escaped absolute path of what an action adds, if it adds anything. */
function addedPathOf(action: Action): string[] {
  const path = 'writeFile' in action ? action.writeFile : 'makeDir' in action && action.makeDir;
  return path === false ? [] : [escapeName(path).replace(/^(?!\/)/, '/')];
}

type Printed = Ending & Pick<SecondResult, 'stdout'>;

function endsAlike(a: Printed, b: Printed): boolean {
  return a.exitCode === b.exitCode && a.trap === b.trap && equalBytes(a.stdout, b.stdout);
}

/** The program's part of two results. How far an endless run had got means nothing. */
export function isSameRun(a: Result, b: Result): boolean {
  if (a.cutOff && b.cutOff) return true;
  return endsAlike(a, b) && a.tree.digest === b.tree.digest;
}

function isSameDeed(a: ActionResult | undefined, b: ActionResult | undefined): boolean {
  if (a?.second && b?.second) return endsAlike(a.second, b.second);
  return (a?.error === null) === (b?.error === null);
}

export function isSameResult(a: Result, b: Result): boolean {
  const sameDeeds = a.deeds.every((deed, index) => isSameDeed(deed, b.deeds[index]));
  return sameDeeds && isSameRun(a, b);
}

function isSameInAnyOrder(a: Result, b: Result): boolean {
  if (isSameResult(a, b)) return true;
  const isAlike = (one: Printed, other: Printed): boolean =>
    one.exitCode === other.exitCode &&
    one.trap === other.trap &&
    hasSameWords(one.stdout, other.stdout);
  const sameDeeds = a.deeds.every((deed, index) => {
    const other = b.deeds[index];
    return deed.second && other?.second
      ? isAlike(deed.second, other.second)
      : isSameDeed(deed, other);
  });
  return sameDeeds && isAlike(a, b) && hasSameFiles(a.tree, b.tree, true);
}

/** Whether the processes all succeed, leave the same files, and print the same lines between them. */
function isSameWork(a: Result, b: Result): boolean {
  if (a.tree.digest !== b.tree.digest || !a.deeds.some(({ second }) => second)) return false;
  const [these, those] = [a, b].map((run) => [run, ...run.deeds.map(({ second }) => second)]);
  if (![...these, ...those].every((one) => one?.exitCode === 0)) return false;
  const linesOf = (all: typeof these): string =>
    JSON.stringify(
      all.flatMap((one) => new TextDecoder().decode(one!.stdout).match(/.+/g) ?? []).sort(),
    );
  return linesOf(these) === linesOf(those);
}

/** How many lines one output has that the other lacks. */
function linesApart(a: Uint8Array, b: Uint8Array): number {
  const [these, those] = [a, b].map(
    (bytes) => new Set(new TextDecoder().decode(bytes).split('\n')),
  );
  const shared = [...these].filter((line) => those.has(line)).length;
  return these.size + those.size - 2 * shared;
}
