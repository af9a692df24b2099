import { complaintIn, counted, describeEnding } from '../../process/index.ts';
import type { Invocation, SecondProgram } from '../../process/index.ts';
import { applyCheck } from '../judge/check.ts';
import type { Standard } from '../judge/judge.ts';
import { hasFailed } from '../judge/result.ts';
import { NotRepeated } from '../programs/call-tree.ts';
import { peerOf, type Code } from '../programs/program.ts';
import {
  describeCoverage,
  interleavingsOf,
  reportProcesses,
  searchOwnOrders,
} from './interleavings.ts';
import type { Explored } from './orders.ts';
import { MAX_PROCESSES } from './schedule.ts';
import { Scheduler } from './scheduler.ts';
import { Search, searchKeys, type SearchOptions, type SearchResult } from './search.ts';
import { blursOf } from './standards.ts';
import { surveyOnce, type Survey } from './survey.ts';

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
  search.requireFootprints();
  const scheduler = await Scheduler.create(programs, options);
  const bound = { ...BOUND, mustStop: () => search.mustStop() };

  // Only a program that works alone, and has times or calls that overlap, needs a closer look.
  const alone: { own: Scheduler; survey: Survey }[] = [];
  async function learnBlurs({ partials }: Explored): Promise<Standard['blurs']> {
    const { trees } = await scheduler.castOf();
    for (const [index, program] of scheduler.programs.entries()) {
      const isFirst =
        scheduler.programs.findIndex(({ identity }) => identity === program.identity) === index;
      const works = partials.some(({ processes }) =>
        processes.every((one, at) => (at === index ? one?.exitCode === 0 : !one)),
      );
      const own = scheduler.with({ programs: [program] });
      if (isFirst && works && trees[index].mayDiffer)
        alone.push({ own, survey: await surveyOnce(own, search.maxPoints) });
    }
    const lists = [];
    for (const { own, survey } of alone) lists.push((await blursOf(own, survey.trial)).list);
    return lists.flat();
  }
  // A function's first run may differ, as when it fills a cache, so it gets one more chance.
  const found = await search.unlessErratic(() =>
    interleavingsOf(scheduler, 0, bound, learnBlurs).catch((error) => {
      if (!(error instanceof NotRepeated)) throw error;
      scheduler.forgetTrees();
      return interleavingsOf(scheduler, 0, bound, learnBlurs);
    }),
  );

  const coverage: [string, Explored][] = [];
  if (found?.explored.serial.length) {
    coverage.push([`${peers.length} processes`, found.explored]);
    const doubt = await doubtAbout(found.explored, options);
    if (doubt) search.unproved.push(doubt);
    else await reportProcesses(search, scheduler, found, options.check);
    for (const { own, survey } of alone) {
      const explored = await searchOwnOrders(search, own, survey, bound);
      if (explored) coverage.push([`the calls of process ${own.program.place + 1}`, explored]);
    }
  }
  const whole = coverage.filter(([, { coveredUpTo }]) => coveredUpTo === Infinity);
  for (const part of coverage)
    if (!whole.includes(part)) search.unproved.push(describeCoverage(...part));
  const coveredUpTo = Math.max(0, found?.explored.coveredUpTo ?? 0);
  const effort = [
    ...whole.map((part) => describeCoverage(...part)),
    `That took ${counted(scheduler.runsMade, 'run')}.`,
  ];
  return {
    ...(await search.conclude(scheduler, effort)),
    results: found?.explored.runs.length ?? 0,
    coveredUpTo: coveredUpTo === Infinity ? null : coveredUpTo,
  };
}

export function programsOf(peers: readonly Peer[]): SecondProgram[] {
  if (!Array.isArray(peers) || peers.length < 2) {
    throw new TypeError('interleave takes a list of two or more programs. For one, use explore.');
  }
  if (peers.length > MAX_PROCESSES)
    throw new RangeError(`A run can have ${MAX_PROCESSES} processes, not ${peers.length}.`);
  return peers.map((peer: Peer, index) => peerOf(peer, `Process ${index + 1}`));
}

/** Why the serial orders themselves prove nothing, if they don't. */
async function doubtAbout(
  { serial }: Explored,
  { check }: SearchOptions,
): Promise<string | undefined> {
  const [{ result }] = serial;
  // Two copies may well shut each other out, but each must work in some order.
  const broken = result.processes.findIndex((_, index) =>
    serial.every(({ result }) => hasFailed(result.processes[index])),
  );
  if (broken >= 0) {
    const ended = result.processes[broken]!;
    const complaint = complaintIn(ended.stderr);
    return `Process ${broken + 1} fails in every serial order: it ${describeEnding(ended, ended.cutOff !== null)}${complaint && `, saying “${complaint}”`}.`;
  }
  if (result.processes.every((_, index) => result.conduct!.of(index).ways.size === 0))
    return 'There are no file system calls to interleave.';
  const failures = [];
  for (const run of serial)
    failures.push(
      (await applyCheck(check, run.result, { verdict: 'harmless', damaged: [] })).checkFailure,
    );
  return failures.every(Boolean)
    ? `Every serial order fails the check: ${failures[0]}.`
    : undefined;
}
