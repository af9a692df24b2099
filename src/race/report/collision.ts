// Works out what went wrong in a run of several lanes: which call of one fell between two of another.
import { does, isRemoval, makes, takesLocks, touchesByPath, tries } from '../judge/history.ts';
import type { RawCall, Touch } from '../judge/history.ts';
import type { Judgement } from '../judge/judge.ts';
import type { Result } from '../judge/result.ts';
import type { Cause } from './causes.ts';
import { habitsIn } from './diagnosis.ts';
import type { CallSite } from './finding.ts';
import type { BadRun } from './story.ts';

/** One raw call of a process or a chain. */
interface LaneCall extends RawCall {
  readonly lane: number;
  site(): CallSite;
}

export interface Lanes {
  readonly calls: readonly LaneCall[];
  /** The call of each process that never got on. Absent if the lanes are chains. */
  readonly waits?: readonly { readonly lane: number; readonly site: CallSite }[];
}

type OrderDiagnosis = Omit<BadRun, 'threat' | 'scheduler' | 'result' | 'judgement' | 'nearer'>;

type Use = LaneCall & Touch;
type Test = (use: Touch) => boolean;

interface Collision {
  readonly cause: Cause;
  readonly path: string;
  readonly before: Use;
  readonly meanwhile: Use;
  readonly after: Use;
  /** How many lanes read the file. */
  readonly readers: number;
}

const creates = does('claim', 'create', 'truncate');
const opens = does('open');
const reads = does('read');
const changes = does('truncate', 'write', 'replace');
const fills: Test = (use) => creates(use) || use.how === 'write';
const misses: Test = ({ missed }) => missed;
const writes = ({ footprint }: RawCall): boolean => footprint.writes.length > 0;

/** What one lane does to a path, what another then does, and what the first goes on to do. The first that fits counts. */
const patterns: readonly (readonly [Cause, before: Test, meanwhile: Test, after: Test])[] = [
  ['shared-temporary', creates, creates, isRemoval],
  ['foreign-unlock', does('claim'), does('remove'), isRemoval],
  ['lost-update', reads, changes, changes],
  // It goes on to read the file that it opened, which is the old one.
  ['lost-update', opens, does('replace'), changes],
  ['check-then-create', misses, makes, tries('claim', 'create', 'truncate', 'replace')],
  ['vanished', ({ worked }) => worked, does('remove', 'move'), misses],
  ['unsafe-rewrite', fills, does('read', 'look'), does('write')],
  // It reads a file that the other rewrites under it.
  ['unsafe-rewrite', does('open', 'look', 'read'), does('truncate', 'write'), reads],
  ['mixed-writes', fills, changes, does('write')],
  ['overlap', () => true, writes, () => true],
  ['overlap', writes, () => true, () => true],
];

/** A wait repeats its calls, so its first ones are enough. */
const MAX_USES = 500;

export function diagnoseOrder(
  { calls, waits }: Lanes,
  { exitCode, stderr, tree }: Result,
  { verdict, damaged, doubled, checkFailure }: Judgement,
): OrderDiagnosis {
  const collision = collisionIn(calls, doubled ? [doubled] : damaged, stderr);
  const { path } = collision ?? {};
  const circumstances = habitsIn(takesLocks(calls), collision ? [collision.after] : []);
  const notes = notesOnLocks(doubled, verdict === 'hang' && waits?.[1] !== undefined);
  if (verdict === 'hang' && waits?.length) {
    const [own, other] = waits;
    const before = calls.findLast((call) => call.lane === own.lane && writes(call))?.site();
    const cause = other ? 'deadlock' : 'endless-wait';
    return { cause, site: own.site, before, meanwhile: other?.site, after: own.site, notes };
  }

  let cause = doubled ? 'two-holders' : (collision?.cause ?? 'overlap');
  if (!waits && verdict === 'hang') cause = 'deadlock';
  else if (cause === 'vanished' && collision!.readers > 1) cause = 'shared-job';
  else if (cause === 'overlap') cause = !waits ? 'call-order' : checkFailure ? 'check' : cause;
  const involved = collision ? [collision.before, collision.meanwhile, collision.after] : [];
  const [before, meanwhile, after = exitCode ? lastFailure(calls) : null] = involved.map((use) =>
    use.site(),
  );
  // A file that is rewritten in place is the writer's fault, whoever suffers.
  const isInPlace = collision?.cause === 'unsafe-rewrite' || collision?.cause === 'mixed-writes';
  const site = (isInPlace ? involved.find(writes)?.site() : after) ?? null;
  const found = { cause, path, circumstances, site, before, meanwhile, after, notes };
  // One removed what the other had just put in place, and then missed its own source.
  const gone = cause === 'vanished' && damaged.find((one) => !tree.entries.has(one));
  return gone
    ? { ...found, cause: 'destroy-first', path: gone, circumstances: ['renames'] }
    : found;
}

export function notesOnLocks(doubled: string | undefined, isDeadlock: boolean): string[] {
  const notes = doubled ? [`Two processes held the lock ${doubled} at once.`] : [];
  if (isDeadlock) notes.push('This is a deadlock: each process waits for what another holds.');
  return notes;
}

/** For a missing `await`: the call that was overtaken in the bad run, and the one that failed for it, if any. */
export function diagnoseOvertaking(
  bad: Lanes,
  good: Lanes,
  hasExitedEarly: boolean,
): OrderDiagnosis {
  if (hasExitedEarly) {
    const nameOf = ({ site }: LaneCall): string => JSON.stringify(site());
    const made = new Set(bad.calls.map(nameOf));
    const site = good.calls.find((call) => writes(call) && !made.has(nameOf(call)))?.site() ?? null;
    return {
      cause: 'early-exit',
      site,
      after: site && { ...site, call: `${/^\w*/.exec(site.call)}, never made` },
    };
  }
  const overtaken = good.calls.find((call, at) => call.site().call !== bad.calls[at]?.site().call);
  const after = lastFailure(bad.calls);
  return { cause: 'call-order', site: after, before: overtaken?.site(), after };
}

function lastFailure(calls: readonly LaneCall[]): CallSite | null {
  return (calls.findLast(({ footprint }) => footprint.result < 0) ?? calls.at(-1))?.site() ?? null;
}

/** It looks first at the `suspects`, which are escaped paths, and then at those that the error output names. */
function collisionIn(
  calls: readonly LaneCall[],
  suspects: readonly string[],
  stderr: Uint8Array,
): Collision | undefined {
  const uses = touchesByPath(calls);
  const complaints = new TextDecoder().decode(stderr);
  const named = [...uses.keys()].filter(
    (path) => path !== '/' && complaints.includes(path.slice(1)),
  );
  // A directory is named along with any file in it.
  const deepest = named.filter((path) => !named.some((other) => other.startsWith(`${path}/`)));
  const [exact, vague] = [patterns.slice(0, -2), patterns.slice(-2)];
  for (const [paths, some] of [
    [suspects, exact],
    [deepest, exact],
    [[...uses.keys()], exact],
    [[...deepest, ...uses.keys()], vague],
  ] as const) {
    for (const [cause, ...tests] of some) {
      for (const path of paths) {
        const own = uses.get(path)?.slice(0, MAX_USES) ?? [];
        const found = match(own, ...tests);
        if (found)
          return {
            cause,
            path,
            ...found,
            readers: new Set(own.filter(reads).map(({ lane }) => lane)).size,
          };
      }
    }
  }
  return undefined;
}

function match(
  uses: Use[],
  isBefore: Test,
  isMeanwhile: Test,
  isAfter: Test,
): Pick<Collision, 'before' | 'meanwhile' | 'after'> | undefined {
  for (const [index, after] of uses.entries()) {
    if (!isAfter(after)) continue;
    const isOwn = ({ lane }: Use): boolean => lane === after.lane;
    // What it read before it last opened the file anew has no bearing.
    const since =
      isBefore === reads
        ? uses.findLastIndex((use, at) => at < index && isOwn(use) && opens(use))
        : 0;
    const earlier = uses.slice(Math.max(0, since), index);
    const first = earlier.findIndex((use) => isOwn(use) && isBefore(use));
    const middle = earlier.findIndex((use, at) => at > first && !isOwn(use) && isMeanwhile(use));
    if (first < 0 || middle < 0) continue;
    const before = earlier.slice(0, middle).findLast((use) => isOwn(use) && isBefore(use))!;
    return { before, meanwhile: earlier[middle], after };
  }
  return undefined;
}
