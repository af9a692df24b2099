import { counted, describeFailure, toSecondProgram } from '../../../process/index.ts';
import type { Invocation, SecondProgram } from '../../../process/index.ts';
import type { Blurs } from '../../judge/blur.ts';
import { applyCheck, type Check } from '../../judge/check.ts';
import { hasFailed } from '../../judge/result.ts';
import { NotRepeated } from '../../programs/call-tree.ts';
import type { Code } from '../../programs/program.ts';
import { reportChains, reportProcesses } from './findings.ts';
import type { Explored, Orders } from './orders.ts';
import { processOrdersOf } from './process-orders.ts';
import { MAX_PROCESSES } from '../scheduler/schedule.ts';
import { Scheduler } from '../scheduler/scheduler.ts';
import { Search, searchKeys, type SearchOptions, type SearchResult } from '../search.ts';
import { Survey } from '../survey.ts';

/** One process of {@link interleave}: a program or a function, alone or with its own arguments. */
export type Peer = Code | (Invocation & { readonly program: Code });

/** What {@link interleave} found. Plain data, which `structuredClone` and `postMessage` accept. */
export interface InterleaveResult extends SearchResult {
  /** How many distinct results the orders have. */
  readonly results: number;
  /** Null if it covered every order. Otherwise it covered all with up to this many switches. */
  readonly coveredUpTo: number | null;
}

const BOUND = { runs: 2000, calls: 3_000_000 };

/**
 * Runs two or more processes in every order, and holds each result to those that they have one after the
 * other. A process that waits for a lock lets the others go on, and if all wait that is a deadlock.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { interleave } from 'stdlab/race';
 *
 * const fs = new FileSystem();
 * fs.root.writeFile('balance', '100');
 * const add = (amount: number) => ({ root }: FileSystem) => {
 *   const balance = Number(new TextDecoder().decode(root.readFile('balance')));
 *   root.writeFile('balance', `${balance + amount}`);
 * };
 * const { findings } = await interleave([add(20), add(-5)], { fs });
 * console.log(findings[0].cause); // lost-update
 * ```
 */
export async function interleave(
  peers: readonly Peer[],
  options: SearchOptions = {},
): Promise<InterleaveResult> {
  const programs = programsOf(peers);
  const search = new Search('interleave', options, searchKeys);
  const scheduler = await Scheduler.create(programs, options);
  const bound = { ...BOUND, mustStop: () => search.mustStop() };

  let surveys: Survey[] = [];
  const searchOrders = (): Promise<Orders> =>
    processOrdersOf(scheduler, 0, bound, async (explored): Promise<Blurs> => {
      surveys = await surveysAlone(scheduler, explored, search.maxPoints);
      const lists: Blurs[] = [];
      for (const survey of surveys) lists.push((await survey.variation).blurs);
      return lists.flat();
    });
  // A function's first run may differ, as when it fills a cache, so it gets one more chance.
  const orders = await search.unlessErratic(() =>
    searchOrders().catch((error) => {
      if (!(error instanceof NotRepeated)) throw error;
      scheduler.forgetTrees();
      return searchOrders();
    }),
  );

  const effort: string[] = [];
  const note = (explored: Explored, what: string): unknown =>
    (explored.coveredUpTo === Infinity ? effort : search.unproved).push(explored.describe(what));
  if (orders?.explored.serial.length) {
    const doubt = await doubtAbout(orders.explored, options.check);
    if (doubt) search.unproved.push(doubt);
    else await reportProcesses(search, orders, options.check);
    note(orders.explored, `${peers.length} processes`);
    for (const survey of surveys) {
      const explored = await reportChains(search, survey, bound);
      if (explored) note(explored, `the calls of process ${survey.scheduler.program.place + 1}`);
    }
  }
  effort.push(`That took ${counted(scheduler.shared.runs, 'run')}.`);
  const coveredUpTo = Math.max(0, orders?.explored.coveredUpTo ?? 0);
  return {
    ...(await search.conclude(scheduler, effort)),
    results: orders?.explored.runs.length ?? 0,
    coveredUpTo: coveredUpTo === Infinity ? null : coveredUpTo,
  };
}

/** Only a program that works alone, and has times or calls that overlap, needs a closer look. */
async function surveysAlone(
  scheduler: Scheduler,
  { partials }: Explored,
  maxPoints: number,
): Promise<Survey[]> {
  const { programs, trees } = await scheduler.processesFor();
  const surveys: Survey[] = [];
  for (const [index, program] of programs.entries()) {
    const isFirst = programs.findIndex(({ identity }) => identity === program.identity) === index;
    const worksAlone = partials.some(({ processes }) =>
      processes.every((one, at) => (at === index ? one?.exitCode === 0 : !one)),
    );
    if (isFirst && worksAlone && trees[index].mayDiffer)
      surveys.push(await Survey.once(scheduler.with({ programs: [program] }), maxPoints));
  }
  return surveys;
}

export function programsOf(peers: readonly Peer[]): SecondProgram[] {
  if (!Array.isArray(peers) || peers.length < 2) {
    throw new TypeError('interleave takes a list of two or more programs. For one, use explore.');
  }
  if (peers.length > MAX_PROCESSES)
    throw new RangeError(`A run can have ${MAX_PROCESSES} processes, not ${peers.length}.`);
  return peers.map((peer: Peer, index) => toSecondProgram(peer, `Process ${index + 1}`));
}

/** Why the serial orders themselves prove nothing, if they don't. */
async function doubtAbout({ serial }: Explored, check?: Check): Promise<string | undefined> {
  const [{ result: first }] = serial;
  // Two copies may well shut each other out, but each must work in some order.
  for (const [index, ended] of first.processes.entries()) {
    if (serial.every(({ result }) => hasFailed(result.processes[index])))
      return `Process ${index + 1} fails in every serial order: it ${describeFailure(ended!)}.`;
  }
  if (first.processes.every((_, index) => first.conduct!.of(index).ways.size === 0))
    return 'There are no file system calls to interleave.';
  const failures = [];
  for (const { result } of serial) failures.push((await applyCheck(check, result)).checkFailure);
  return failures.every(Boolean)
    ? `Every serial order fails the check: ${failures[0]}.`
    : undefined;
}
