// Which of the judge's findings `explore` lets pass, because careful code earns them too.
import { errnoMessage, type ErrnoName } from '../../../fs/index.ts';
import { equalBytes } from '../../../text/index.ts';
import type { CheckedJudgement } from '../../judge/check.ts';
import type { ListedEntry } from '../../judge/final-tree.ts';
import { isFault } from '../../../process/actions/action.ts';
import { isFinding, isSameRun, type Judge, type Result } from '../../judge/judge.ts';
import type { Stretch } from '../sweep/sweeper.ts';
import type { Candidate } from './candidates.ts';
import { contentsOf, PLANTED } from './edits.ts';
import { isChange, type History } from './history.ts';

const LINE_FEED = 0x0a;

export function isWorthReporting(
  { verdict, damaged, checkFailure }: CheckedJudgement,
  { actions, excuses = [], bait, ifSpared }: Candidate,
  stretch: Stretch,
  { orders, timings }: Judge,
  history: History,
): boolean {
  const { tree, exitCode } = stretch.result;
  if (checkFailure !== null) return true;
  if (bait) return damaged.some((path) => `${path}/`.startsWith(`${bait}/`));
  if (!isFinding(verdict) || excuses.includes(verdict)) return false;
  if (verdict === 'silent' && excuses.includes('partial output')) {
    return !orders.some((order) => order.tree.digest === tree.digest);
  }
  if (verdict === 'silent') {
    const [usual, result] = [orders[0], stretch.result].map((one) => timings?.hide(one) ?? one);
    // `rmSync` fails on a missing name, but not on one that goes meanwhile. So it decides no claim.
    const needsName = orders.some((order) => order.exitCode !== 0);
    if (excuses.includes('shared removal') && needsName && isSameRun(usual, result)) return false;
    return !actions.some((action) => 'fail' in action && hasRecovered(action.fail, usual, result));
  }
  if (verdict !== 'damage') return true;
  if (ifSpared) {
    return orders.some(({ name, tree }) => {
      const entry = tree.entries.get(ifSpared);
      return name === 'action first' && entry && contentsOf(entry) === PLANTED;
    });
  }
  if (exitCode === 0 || !actions.every(isFault)) return true;
  // A program that is stopped between two whole steps has spoiled nothing.
  return damaged.some((path) => {
    const [entry, final] = [tree, orders[0].tree].map(({ entries }) => entries.get(path));
    if (!entry) return true;
    return (
      !isCheckpoint(history, path, stretch.first) && !isShorterLog(history, path, entry, final!)
    );
  });
}

/** Whether the result is the usual one, but for lines that tell of the error, as a retry prints. */
function hasRecovered(errno: ErrnoName, usual: Result, result: Result): boolean {
  const tells = new RegExp(`${errno}|${errnoMessage(errno)}`, 'i');
  const otherLinesOf = ({ stdout }: Result): string =>
    new TextDecoder()
      .decode(stdout)
      .split('\n')
      .filter((line) => !tells.test(line))
      .join('\n');
  return usual.tree.digest === result.tree.digest && otherLinesOf(usual) === otherLinesOf(result);
}

/** Whether the file is one that was renamed into place, and that the next such will replace. */
function isCheckpoint(history: History, path: string, point: number): boolean {
  const changes = history.touchesOf(path).filter(isChange);
  const next = changes.findIndex((touch) => touch.point >= point);
  return changes[next - 1]?.how === 'replace' && changes[next].how === 'replace';
}

/** Whether the file is only ever added to, and has some of its new lines, each of them whole. */
function isShorterLog(
  history: History,
  path: string,
  entry: ListedEntry,
  final: ListedEntry,
): boolean {
  const isOnlyWritten = history
    .touchesOf(path)
    .every((one) => !isChange(one) || one.how === 'write');
  const start = history.start.entries.get(path)!;
  if (!isOnlyWritten || !startsWith(entry, start) || !startsWith(final, entry)) return false;
  return entry.contents!.read(entry.size).at(-1) === LINE_FEED;
}

function startsWith(whole: ListedEntry, part: ListedEntry): boolean {
  if (!whole.contents || !part.contents) return false;
  return equalBytes(whole.contents.read(part.size), part.contents.read(part.size));
}
