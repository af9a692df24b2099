// The searches of orders skip those that they can tell from others. This holds them to ones that skip none.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AT_FDCWD, O_APPEND, O_RDWR, O_TRUNC } from '../../../fs/index.ts';
import { createNodeFs } from '../../../node/index.ts';
import { anyCall, callsOn, programOf, variedFiles } from '../../testing/random-calls.ts';
import { runChains, searchChains } from './chain-orders.ts';
import { Chains } from '../scheduler/chains.ts';
import { searchProcesses } from './process-orders.ts';
import { Scheduler } from '../scheduler/scheduler.ts';

const numRuns = Number(process.env.STDLAB_SWEEP_CASES ?? 120);
const unbounded = { runs: Infinity, calls: Infinity, mustStop: async () => false };
const keyOf = ({ result: { tree, processes } }) =>
  JSON.stringify([tree.digest, processes.map(({ stdout }) => `${Buffer.from(stdout)}`)]);
const resultsOf = (runs) => [...new Set(runs.map(keyOf))].sort();
const fewestSwitches = ({ runs }) =>
  new Map(runs.sort((a, b) => b.switches - a.switches).map((run) => [keyOf(run), run.switches]));

test('random processes have the results that every order of them has', async () => {
  let [saved, raced] = [0, 0];
  const check = async (lists, fs) => {
    const scheduler = await Scheduler.create(
      lists.map((calls) => ({ program: programOf(calls) })),
      { fs },
    );
    const [quick, whole] = [
      await searchProcesses(scheduler, 0, unbounded),
      await searchProcesses(scheduler, 0, unbounded, false),
    ];
    expect(resultsOf(quick.runs)).toEqual(resultsOf(whole.runs));
    expect(resultsOf(quick.serial)).toEqual(resultsOf(whole.serial));
    expect(fewestSwitches(quick)).toEqual(fewestSwitches(whole));
    // The trees must tell the truth: the first process, really run, does what they say.
    for (const run of whole.runs.slice(-2)) {
      const { stdout, tree } = await scheduler.run({ schedule: run.schedule });
      expect([`${Buffer.from(stdout)}`, tree.digest]).toEqual([
        `${Buffer.from(run.result.processes[0].stdout)}`,
        run.result.tree.digest,
      ]);
    }
    saved += whole.orders - quick.orders;
    raced += Number(resultsOf(whole.runs).length > resultsOf(whole.serial).length);
  };
  // On so few names most calls meet. Each list begins with a file open.
  const crowded = callsOn(fc.constantFrom('n', 'h', 'e'));
  const transfer = fc.constantFrom(
    ['read', 4, { name: 'buffer' }],
    ['write', 4, Uint8Array.of(65)],
    ['write', 4, Uint8Array.of(66, 67)],
  );
  const opening = fc
    .constantFrom(O_RDWR, O_RDWR | O_APPEND, O_RDWR | O_TRUNC)
    .map((flags) => ['openat', AT_FDCWD, 'h', flags]);
  const calls = (maxLength) =>
    fc
      .tuple(
        opening,
        fc.array(fc.oneof(anyCall, crowded, crowded, transfer), {
          minLength: 1,
          maxLength: maxLength - 1,
          size: 'max',
        }),
      )
      .map(([first, rest]) => [first, ...rest]);
  const lists = fc.oneof(
    fc.tuple(calls(5), calls(4)),
    calls(5).map((same) => [same, same]),
    fc.tuple(calls(2), calls(2), calls(2)),
  );
  await fc.assert(fc.asyncProperty(lists, variedFiles, check), { seed: 21, numRuns });
  expect(saved).toBeGreaterThan(10 * numRuns);
  expect(raced).toBeGreaterThan(numRuns / 20);
}, 3_600_000);

/** Takes the given jobs at its first choices, and notes how many there were at each. */
class Chosen extends Chains {
  widths = [];
  constructor(picks) {
    super();
    this.picks = picks;
  }
  choose(jobs) {
    return jobs[this.picks[this.widths.push(jobs.length) - 1] ?? 0];
  }
}

async function everyOrderOfJobs(scheduler) {
  const runs = [];
  for (let picks = []; ; picks[picks.length - 1]++) {
    const order = new Chosen(picks);
    runs.push(await runChains(scheduler, order));
    picks = order.widths.map((_, index) => picks[index] ?? 0);
    while (picks.at(-1) + 1 >= order.widths[picks.length - 1]) picks.pop();
    if (picks.length === 0) return runs;
  }
}

test('random chains have the results that every order of their jobs has', async () => {
  const name = fc.constantFrom('n', 'e/x', 'd/a', 'e');
  const operation = fc.oneof(
    ...['mkdir', 'rmdir', 'unlink', 'access', 'readdir'].map((call) =>
      fc.tuple(fc.constant(call), name),
    ),
    ...['rename', 'link'].map((call) => fc.tuple(fc.constant(call), name, name)),
  );
  const chain = (maxLength) => fc.array(operation, { minLength: 1, maxLength });
  const writer = fc
    .tuple(fc.constantFrom('writeFile', 'appendFile'), name, fc.constantFrom('x', 'long'))
    .map((one) => [one]);
  const chains = fc.oneof(
    fc.tuple(fc.oneof(chain(4), writer), fc.oneof(chain(3), writer)),
    fc.tuple(chain(2), chain(2), chain(2)),
  );
  let raced = 0;
  const check = async (lists, last, fs) => {
    const program = async (files) => {
      const node = createNodeFs(files).promises;
      const attempt = ([call, ...args]) => node[call](...args).catch(({ code }) => code);
      const each = async (list) => {
        const results = [];
        for (const one of list) results.push(await attempt(one));
        return results;
      };
      return [await Promise.all(lists.map(each)), await attempt(last)];
    };
    const scheduler = await Scheduler.create(program, { fs });
    const [quick, whole] = [
      await searchChains(scheduler, unbounded),
      await everyOrderOfJobs(scheduler),
    ];
    expect(resultsOf(quick.runs)).toEqual(resultsOf(whole));
    raced += Number(resultsOf(whole).length > resultsOf(quick.serial).length);
  };
  await fc.assert(fc.asyncProperty(chains, operation, variedFiles, check), { seed: 21, numRuns });
  expect(raced).toBeGreaterThan(numRuns / 40);
}, 3_600_000);
