// The runs that the judge needs before it can judge a run with actions.
import { escapeName } from '../../../fs/index.ts';
import { isCrash, isFault, parentOf, toPath } from '../../../process/index.ts';
import type { Action, PlacedAction } from '../../../process/index.ts';
import { withLogs } from '../../judge/blur.ts';
import { Judge } from '../../judge/judge.ts';
import type { Order, Result } from '../../judge/result.ts';
import { FEW_ORDERS } from '../orders/orders.ts';
import { FIRST, LAST } from '../scheduler/real-run.ts';
import type { Survey } from '../survey.ts';

/**
 * Each group of actions is done together, and the program comes before, between or after the groups.
 * `actionFirst` is the last such run, if the caller has made it.
 */
export async function judgeOfActions(
  survey: Survey,
  groups: readonly (readonly Action[])[],
  actionFirst?: Result,
): Promise<Judge> {
  const { scheduler, trial } = survey;
  const { start } = scheduler;
  const others = groups
    .map((group) => group.filter((action) => !isFault(action)))
    .filter(({ length }) => length > 0);
  const all = others.flat();
  const changes = all.filter((action) => !('run' in action));
  const startsProcess = changes.length < all.length;
  const runBetween = (earlier: Action[], later: Action[], at = LAST): Promise<Result> =>
    scheduler.run({ actions: [...placedAt(FIRST, earlier), ...placedAt(at, later)] });

  const last = startsProcess
    ? await runBetween([], all)
    : { ...trial, ...scheduler.actAlone(trial.tree, all) };
  const orders: Order[] = [{ ...last, name: all.length > 0 ? 'program first' : 'undisturbed' }];
  for (let count = 1; count <= others.length; count++) {
    const [earlier, later] = [others.slice(0, count).flat(), others.slice(count).flat()];
    const run = (later.length === 0 && actionFirst) || (await runBetween(earlier, later));
    orders.push({ ...run, name: 'action first' });
  }

  const alone = scheduler.actAlone(start, changes);
  const way = alone.errors.some(Boolean) ? wayFor(changes, survey) : [];
  const afterWay = way.length > 0 ? await runBetween([...way, ...all], []) : undefined;
  // A program that has to make the directory itself has no such order.
  if (afterWay?.exitCode === trial.exitCode)
    orders.push({ ...afterWay, errors: afterWay.errors.slice(way.length), name: 'action first' });

  const hasFault = groups.flat().some(isFault);
  if (hasFault && all.length === 0 && trial.hasOverlap && !groups.flat().some(isCrash)) {
    // A retry delays one chain. What comes only of that order is not the fault's doing.
    for (const { result } of (await survey.chainOrders(FEW_ORDERS)).explored.runs)
      if (result.exitCode === 0) orders.push({ ...result, name: 'undisturbed' });
  }

  const partials: Result[] = [trial];
  if (startsProcess) {
    // Killed before its first call, the program leaves the others' work as it is.
    const run = await runBetween(all, [{ kill: true }], 0);
    partials.push({ ...run, processes: run.processes.with(0, undefined) });
  }
  const actedOn = (partials[1] ?? alone).tree;
  const blurs = withLogs((await survey.variation).blurs, orders);
  return new Judge({ orders, partials, start, actedOn, hasFault, blurs });
}

export function placedAt(before: number, actions: readonly Action[]): PlacedAction[] {
  return actions.map((action) => ({ before, action }));
}

/**
 * An entry cannot be added first if its directory is one that the program makes. Whoever added it
 * would have made that too, and these are the actions that do.
 */
function wayFor(actions: readonly Action[], { scheduler, trial: { tree } }: Survey): Action[] {
  const { raw, root } = scheduler.start.fs;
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
