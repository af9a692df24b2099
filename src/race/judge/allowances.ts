// All that the judge lets pass although no serial order has it, because careful code has it too.
// Each has a racy program and a twin in `testing/allowance-pairs.ts`.
import { errnoMessage, type FileUse } from '../../fs/index.ts';
import { nameOf, type Action } from '../../process/index.ts';
import { textIn } from './blur.ts';
import { holdsSame } from './final-tree.ts';
import { isChange, type History, type Touch } from './history.ts';
import type { Judgement, Standard } from './judge.ts';
import { startsWith, type KeptData } from './kept-data.ts';
import { endsAlike, hasFailed, isSameRun, linesOf, without, type Result } from './result.ts';

/** What `explore` knows of an action that it chose itself. */
export interface ChosenAction {
  readonly actions: readonly Action[];
  readonly point: number;
  /** The allowances that come with it, and the path that they are about. */
  readonly allows?: readonly string[];
  readonly path?: string;
  readonly history: History;
}

/** A run that is like no order. */
interface Case extends Standard, Pick<Judgement, 'verdict' | 'damaged'> {
  readonly result: Result;
  readonly chosen: ChosenAction | undefined;
  kept(): KeptData;
}

interface Allowance {
  /** What passes, in a sentence. */
  readonly says: string;
  /** Whether the verdict is then `reported`, and not `harmless`. */
  readonly isReported?: true;
  /** Whether only an action of `explore` that names it gets it. */
  readonly isByAction?: true;
  /** Absent from the two that work by blurring what is compared. */
  applies?(found: Case): boolean;
}

const isSilent = ({ verdict }: Case): boolean => verdict === 'silent';

export const allowances = {
  times: { says: 'Numbers that come from the clock are not compared.' },
  'any-order': {
    says: 'Where calls overlap, printed lines and a log’s lines may come in any order. So may the items of a file that is filled in the order of those calls.',
  },
  'not-done': {
    says: 'An action could not be done, and the run was as it is undisturbed.',
    applies: ({ result, partials: [undisturbed] }) =>
      result.processes.length === 1 &&
      result.errors.length > 0 &&
      result.errors.every(Boolean) &&
      isSameRun(undisturbed, result),
  },
  waited: {
    says: 'A process that finds a lock taken may print more lines while it waits.',
    applies: ({ result, orders }) =>
      result.conduct?.hasMetLock() === true &&
      sameTree(orders, result).some((order) =>
        result.processes.every((one, index) => {
          const usual = order.processes[index];
          if (!one || !usual || !result.conduct!.hasMetLock(index)) return endsAlike(one, usual);
          return (
            one.exitCode === usual.exitCode && without(linesOf(usual), linesOf(one)).length === 0
          );
        }),
      ),
  },
  'kept-out': {
    says: 'A process that finds a lock taken may give up, if it says so and changes nothing.',
    isReported: true,
    applies: ({ result, partials, orders }) =>
      result.conduct?.hasMetLock() === true &&
      sameTree(partials, result).some((partial) =>
        result.processes.every((one, index) => {
          if (!one || partial.processes[index]) return endsAlike(one, partial.processes[index]);
          const saysSo =
            hasFailed(one) || orders.every(({ processes }) => !endsAlike(one, processes[index]));
          return (
            saysSo &&
            !one.cutOff &&
            result.conduct!.hasMetLock(index) &&
            result.conduct!.of(index).broke.size === 0
          );
        }),
      ),
  },
  'shared-work': {
    says: 'Processes may share out the work, if they leave the same files and report no job twice.',
    applies: ({ result, orders, partials, start }) =>
      severalSucceed(result) &&
      sameTree(orders.filter(severalSucceed), result).some((order) => {
        const [lines, usual] = [result, order].map(({ processes }) =>
          processes.flatMap((one) => linesOf(one!)),
        );
        const extra = without(lines, usual);
        if (extra.length === 0 && lines.length === usual.length) return true;
        const jobs = [...result.conduct!.taken].filter((path) => start.entries.has(path));
        const signs = jobs.flatMap((path) =>
          [nameOf(path), textIn(start.entries.get(path))?.trim() || []].flat(),
        );
        const isRepeat = (line: string): boolean =>
          usual.includes(line) && signs.some((sign) => line.includes(sign));
        return (
          jobs.length > 0 &&
          allTakeFromListings(result, [...partials, ...orders]) &&
          !extra.some(isRepeat)
        );
      }),
  },
  'shared-removal': {
    says: 'A program that removes a file without reading it may find that it has just gone.',
    applies({ result, orders, partials, chosen }) {
      if (chosen)
        return !!chosen.allows?.includes('shared-removal') && isSameRun(orders[0], result);
      const onlyRemoves = (ways: Ways): boolean =>
        [...ways].every((how) => ['look', 'open', 'list', 'remove'].includes(how));
      return (
        severalSucceed(result) &&
        sameTree(orders, result).length > 0 &&
        waysOf(result).every(onlyRemoves) &&
        allEndAsUsual(result, [...partials, ...orders])
      );
    },
  },
  'done-twice': {
    says: 'Two processes may both make a missing file, if they make the same and rename it into place.',
    applies: ({ result, orders, partials, start }) =>
      severalSucceed(result) &&
      sameTree(orders, result).length === orders.length &&
      result.tree.changesFrom(start).every(({ change }) => change === 'extra') &&
      waysOf(result).filter(publishes).length > 1 &&
      result.conduct!.doubled.size === 0 &&
      allEndAsUsual(result, [...partials, ...orders]),
  },
  retry: {
    says: 'After a failed call the usual result may come with lines that name the error.',
    isByAction: true,
    applies({ result, orders: [usual], chosen }) {
      const { fail } = chosen!.actions.find((action) => 'fail' in action)!;
      const tells = new RegExp(`${fail}|${errnoMessage(fail)}`, 'i');
      const [lines, usualLines] = [result, usual].map(({ processes: [own] }) =>
        linesOf(own!)
          .filter((line) => !tells.test(line))
          .join('\n'),
      );
      return (
        result.exitCode === 0 && usual.tree.digest === result.tree.digest && lines === usualLines
      );
    },
  },
  'between-steps': {
    says: 'A program that is stopped may leave a log with some of its new lines, a rotation half done, or the earlier of two versions that it renames into place.',
    isReported: true,
    isByAction: true,
    applies: (found) =>
      found.verdict === 'damage' &&
      found.result.exitCode !== 0 &&
      found.kept().lostIn(found.result.tree).length === 0 &&
      found.damaged.every(
        (path) =>
          isCheckpoint(path, found) ||
          isShorterLog(path, found) ||
          found.kept().isRotated(path, found.chosen!.history.isLog(path)),
      ),
  },
  'skipped-subdirectory': {
    says: 'A walk may have part of a subdirectory that goes meanwhile.',
    isByAction: true,
    applies: isSilent,
  },
  'saved-back': {
    says: 'A save may bring back a file that was deleted meanwhile.',
    isByAction: true,
    applies: isSilent,
  },
  'own-removal': {
    says: 'A program that is removing a directory may print less if another does it too.',
    isByAction: true,
    applies: (found) => isSilent(found) && sameTree(found.orders, found.result).length > 0,
  },
  'hidden-end': {
    says: 'Node’s readdir ends quietly in a removed directory, which passes if no file is damaged.',
    isByAction: true,
    applies: isSilent,
  },
  'remade-directory': {
    says: 'A program may fail if the directory that it is reading is removed and made again.',
    isReported: true,
    isByAction: true,
    applies: ({ verdict }) => verdict === 'spurious',
  },
  'own-name': {
    says: 'A program may overwrite a file that appears after a listing, if it would also overwrite one that was there.',
    isByAction: true,
    applies({ verdict, orders, chosen }) {
      const planted = orders[0].tree.entries.get(chosen!.path!);
      const isSpared = orders
        .slice(1)
        .some(({ tree }) => holdsSame(planted, tree.entries.get(chosen!.path!)));
      return verdict === 'silent' || (verdict === 'damage' && !isSpared);
    },
  },
  'link-refused': {
    says: 'A program that meets a planted link may fail or skip it, if it harms nothing behind the link.',
    isReported: true,
    isByAction: true,
    applies: ({ damaged, chosen }) =>
      !damaged.some((path) => `${path}/`.startsWith(`${chosen!.path}/`)),
  },
} as const satisfies Record<string, Allowance>;

/** Something that the judge lets pass, because careful code has it too. */
export type AllowanceName = keyof typeof allowances;

export function allowanceFor(found: Case): Judgement | undefined {
  for (const [allowance, row] of Object.entries(allowances) as [AllowanceName, Allowance][]) {
    if (row.isByAction && !found.chosen?.allows?.includes(allowance)) continue;
    if (row.applies?.(found))
      return { verdict: row.isReported ? 'reported' : 'harmless', damaged: [], allowance };
  }
  return undefined;
}

type Ways = ReadonlySet<FileUse['how']>;

function publishes(ways: Ways): boolean {
  return ways.has('write') && (ways.has('move') || ways.has('remove'));
}

function waysOf({ processes, conduct }: Result): Ways[] {
  return processes.map((_, index) => conduct!.of(index).ways);
}

function endsAsUsual({ processes }: Result, index: number, serial: readonly Result[]): boolean {
  return serial.some((other) => endsAlike(processes[index], other.processes[index]));
}

function allEndAsUsual(result: Result, serial: readonly Result[]): boolean {
  return result.processes.every((_, index) => endsAsUsual(result, index, serial));
}

/** A process that takes no job is only an observer, so it must end as it does in some serial order. */
function allTakeFromListings(result: Result, serial: readonly Result[]): boolean {
  return result.processes.every((_, index) => {
    const { ways, triesToTake } = result.conduct!.of(index);
    return (ways.has('list') && triesToTake) || endsAsUsual(result, index, serial);
  });
}

function severalSucceed({ processes }: Result): boolean {
  return processes.length > 1 && processes.every((one) => one?.exitCode === 0);
}

function sameTree<One extends Result>(others: readonly One[], { tree }: Result): One[] {
  return others.filter((other) => other.tree.digest === tree.digest);
}

function changesOf(path: string, { history }: ChosenAction): Touch[] {
  return history.touchesOf(path).filter(isChange);
}

/** Whether the file is one that was renamed into place, and that the next such will replace. */
function isCheckpoint(path: string, { result, chosen }: Case): boolean {
  const changes = changesOf(path, chosen!);
  const next = changes.findIndex(({ point }) => point >= chosen!.point);
  return (
    result.tree.entries.has(path) &&
    !result.lost?.includes(path) &&
    changes[next - 1]?.how === 'replace' &&
    changes[next].how === 'replace'
  );
}

/** Whether the file is only ever added to, and has some of its new lines. */
function isShorterLog(path: string, { result, orders, start, chosen }: Case): boolean {
  const [old, now, final] = [start, result.tree, orders[0].tree].map(({ entries }) =>
    entries.get(path),
  );
  const isOnlyWritten = changesOf(path, chosen!).every(({ how }) => how === 'write');
  if (!isOnlyWritten || !startsWith(now, old)) return false;
  const bytes = now!.contents!.read(now!.size);
  // No program can keep one write from being torn, but it can write each line with one.
  const mayBeTorn =
    result.lost?.includes(path) || chosen!.actions.some((action) => 'diskFull' in action);
  return mayBeTorn
    ? startsWith(final, now, bytes.findLastIndex(Boolean) + 1)
    : startsWith(final, now) && bytes.at(-1) === LINE_FEED;
}

const LINE_FEED = 0x0a;
