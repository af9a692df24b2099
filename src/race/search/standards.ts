// The runs that the judge needs before it can judge others.
import { isFault, parentOf, toPath } from '../../process/index.ts';
import type { Action } from '../../process/index.ts';
import { escapeName } from '../../fs/index.ts';
import { anyOrder, orderShownBy } from '../judge/any-order.ts';
import { blurred } from '../judge/blur.ts';
import { FinalTree } from '../judge/final-tree.ts';
import { Judge, type Standard } from '../judge/judge.ts';
import { resultOf, type Order, type Result } from '../judge/result.ts';
import { Timings } from '../judge/timings.ts';
import { NEWEST_FIRST, runChains, type ChainRun } from './chain-orders.ts';
import { ChainOrder } from './chains.ts';
import type { Explored } from './orders.ts';
import { FIRST, LAST, type Trial } from './real-run.ts';
import type { Scheduler } from './scheduler.ts';

/** What is not to be compared in a program's results. */
export interface Blurs {
  readonly timings: Timings | undefined;
  /** The run with its own calls in the opposite order, if they overlap. */
  readonly reversed: ChainRun | undefined;
  readonly list: Standard['blurs'];
}

const learnt = new WeakMap<Trial, Promise<Blurs>>();

/** It costs a run for a program that reads the clock and writes a digit, and one for calls that overlap. */
export function blursOf(scheduler: Scheduler, undisturbed: Trial): Promise<Blurs> {
  if (!learnt.has(undisturbed)) learnt.set(undisturbed, learnBlurs(scheduler, undisturbed));
  return learnt.get(undisturbed)!;
}

async function learnBlurs(scheduler: Scheduler, undisturbed: Trial): Promise<Blurs> {
  const slowRun = (): Promise<Trial> => scheduler.run({ trace: false, hasSlowClock: true });
  const timings = await Timings.learn(scheduler.start, undisturbed, slowRun);
  const reversed = undisturbed.hasOverlap
    ? await runChains(scheduler, new ChainOrder(NEWEST_FIRST))
    : undefined;
  const list: [...Standard['blurs']] = timings ? [['times', timings]] : [];
  if (reversed) {
    const [usual, other] = [resultOf(undisturbed), reversed.result].map((one) =>
      timings ? blurred(one, timings) : one,
    );
    list.push(['any-order', orderShownBy(usual, other, reversed.result.conduct!.logs)]);
  }
  return { timings, reversed, list };
}

/** Between processes, only the lines of a log may come in any order. */
function withLogs(blurs: Standard['blurs'], results: readonly Result[]): Standard['blurs'] {
  const logs = new Set(results.flatMap(({ conduct }) => [...(conduct?.logs ?? [])]));
  return logs.size === 0
    ? blurs
    : [...blurs, ['any-order', anyOrder((path) => logs.has(path), 'as it is')]];
}

/** For orders of processes or of chains, which are held to the serial ones. */
export function judgeOfOrders(
  scheduler: Scheduler,
  { serial, partials }: Explored,
  blurs: Standard['blurs'],
): Judge {
  const orders = serial.map(({ result }): Order => ({ ...result, name: 'serial' }));
  const start = new FinalTree(scheduler.start);
  return new Judge({
    orders,
    partials,
    untouched: () => [start, start],
    blurs: withLogs(blurs, orders),
  });
}

/**
 * For actions that fall among a program's calls. Each group is done together, and the program comes
 * before, between or after the groups. `actionFirst` is the last such run, if the caller has made it.
 */
export async function judgeOfActions(
  scheduler: Scheduler,
  undisturbed: Trial,
  groups: readonly (readonly Action[])[],
  actionFirst?: Trial,
): Promise<Judge> {
  const others = groups
    .map((group) => group.filter((action) => !isFault(action)))
    .filter(({ length }) => length > 0);
  const changes = others.flat().filter((action) => !('run' in action));
  const startsProcess = changes.length < others.flat().length;
  const reference = resultOf(undisturbed);
  const runBetween = async (earlier: Action[], later: Action[] = []): Promise<Result> => {
    const actions = [earlier, later].flatMap((some, index) =>
      some.map((action) => ({ before: [FIRST, LAST][index], action })),
    );
    return resultOf(await scheduler.run({ actions, trace: false }));
  };

  const orders: Order[] = [];
  for (let count = 0; count <= others.length; count++) {
    const [earlier, later] = [others.slice(0, count).flat(), others.slice(count).flat()];
    let run = reference;
    if (count === 0 && !startsProcess) {
      const { tree, errors } = scheduler.actAlone(undisturbed.tree, later);
      if (later.length > 0) run = { ...reference, tree: new FinalTree(tree), errors };
    } else if (actionFirst && later.length === 0 && !startsProcess) run = resultOf(actionFirst);
    else run = await runBetween(earlier, later);
    orders.push({
      ...run,
      name: others.length === 0 ? 'undisturbed' : count === 0 ? 'program first' : 'action first',
    });
  }

  const actedOn = scheduler.actAlone(scheduler.start, changes);
  const way = actedOn.errors.some(Boolean) ? wayFor(changes, scheduler, reference) : [];
  const afterWay = way.length > 0 ? await runBetween([...way, ...others.flat()]) : undefined;
  // A program that has to make the directory itself has no such order.
  if (afterWay?.exitCode === reference.exitCode)
    orders.push({ ...afterWay, errors: afterWay.errors.slice(way.length), name: 'action first' });

  const partials = [reference];
  if (startsProcess) {
    // The program stops before its first call, which leaves the others' work alone.
    const stop = { before: 0, action: { kill: true } as const };
    const alone = resultOf(
      await scheduler.run({
        actions: [...others.flat().map((action) => ({ before: FIRST, action })), stop],
        trace: false,
      }),
    );
    partials.push({ ...alone, processes: alone.processes.with(0, undefined) });
  }
  return new Judge({
    ...{ orders, partials, hasFault: groups.flat().some(isFault) },
    untouched: () => [
      new FinalTree(scheduler.start),
      partials[1]?.tree ?? new FinalTree(actedOn.tree),
    ],
    blurs: withLogs((await blursOf(scheduler, undisturbed)).list, orders),
  });
}

/**
 * An entry cannot be added first if its directory is one that the program makes. Whoever added it
 * would have made that too, and these are the actions that do.
 */
function wayFor(
  actions: readonly Action[],
  { start: { raw, root } }: Scheduler,
  { tree }: Result,
): Action[] {
  const isMadeByProgram = (path: string): boolean =>
    raw.faccessat(root.fd, toPath(path)) < 0 && tree.entries.get(path)?.kind === 'directory';
  const missing = new Set<string>();
  for (const action of actions) {
    const added = 'writeFile' in action ? action.writeFile : 'makeDir' in action && action.makeDir;
    if (added === false) continue;
    const path = escapeName(added).replace(/^(?!\/)/, '/');
    for (let parent = parentOf(path); isMadeByProgram(parent); parent = parentOf(parent))
      missing.add(parent);
  }
  return [...missing].sort().map((path) => ({ makeDir: toPath(path) }));
}
