import { measure } from 'mitata/src/lib.mjs';
import { compare, Suite, type Verdict } from 'stdlab/bench';
import { median } from '../median.ts';

/** What the harness did on one real clock. */
export interface Proof {
  readonly clockTickNs: number;
  /** Per run, the verdicts on an identical case and on one with 25% more work. */
  readonly verdicts: readonly { aimNs: number; same: Verdict; more: Verdict }[];
  /** Per run, the verdict on a case that usually does 40% of another's work, but twice as much in all. */
  readonly rareCosts: readonly Verdict[];
  /** Per size, the medians of the rounds: both figures, and the ratio of ours to mitata's. */
  readonly figures: readonly { oursNs: number; mitataNs: number; ratio: number }[];
}

const aimsNs = [50, 1e3, 2e4, 5e5, 1e7];
const runs = 20;
const rounds = 7;
const roundMs = 100;

/** Each step needs the one before, so the time follows the count and none can be skipped. */
function mix(steps: number): number {
  let hash = 1;
  for (let step = 0; step < steps; step++) hash = Math.imul(hash ^ step, 16_777_619) >> 1;
  return hash;
}

export async function prove(): Promise<Proof> {
  const [{ nsPerOp, clockTickNs }] = await new Suite().add('scale', () => mix(10_000)).run();
  // A multiple of 4, so that 25% more is a whole number too.
  const stepsFor = (ns: number): number => 4 * Math.round((ns * 10_000) / nsPerOp / 4);

  const verdicts = [];
  for (let run = 0; run < runs; run++) {
    const aimNs = aimsNs[run % aimsNs.length];
    verdicts.push({ aimNs, ...(await judge(stepsFor(aimNs))) });
  }
  const rareCosts: Verdict[] = [];
  while (rareCosts.length < runs) rareCosts.push(await judgeRareCost(stepsFor(1e3)));
  const figures = [];
  for (const aimNs of aimsNs) figures.push(await crossCheck(stepsFor(aimNs), aimNs));
  return { clockTickNs, verdicts, rareCosts, figures };
}

async function judge(steps: number): Promise<{ same: Verdict; more: Verdict }> {
  const moreSteps = steps + (steps >> 2);
  const [base, same, more] = await new Suite()
    .add('base', () => mix(steps))
    .add('same', () => mix(steps))
    .add('more', () => mix(moreSteps))
    .run();
  return { same: compare(same, base).verdict, more: compare(more, base).verdict };
}

async function judgeRareCost(steps: number): Promise<Verdict> {
  let calls = 0;
  const [uneven, steady] = await new Suite()
    .add('uneven', () => mix(++calls % 5000 === 0 ? 20_000 * steps : steps))
    .add('steady', () => mix(2.5 * steps))
    .run();
  return compare(uneven, steady).verdict;
}

/** The two tools take turns, so that a busy spell hits both. */
async function crossCheck(steps: number, aimNs: number): Promise<Proof['figures'][number]> {
  let kept = 0;
  const body = (): number => (kept ^= mix(steps));
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    const [result] = await new Suite({ maxTimeMs: roundMs + (12 * aimNs) / 1e6 })
      .add('ours', body)
      .run();
    ours.push(result.nsPerOp);
    // Left alone, mitata times 1 call or 4,096, which a coarse clock or a busy machine spoils.
    const batching = { warmup_threshold: Infinity, batch_threshold: Infinity, batch_unroll: 1 };
    const options = { ...batching, batch_samples: Math.ceil(1.5e6 / aimNs), gc: false };
    theirs.push((await measure(body, { ...options, min_cpu_time: roundMs * 1e6 })).p50);
  }
  const ratio = median(ours.map((ns, round) => ns / theirs[round]));
  return { oursNs: median(ours), mitataNs: median(theirs), ratio };
}
