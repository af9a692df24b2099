// Overlapping calls in one process. A job belongs to the chain of the job whose completion started it.
import type { Footprint } from '../../../fs/index.ts';
import type { JobOrder } from '../../../process/index.ts';
import { Reach } from './reach.ts';
import { LONGEST_DELAY, type Turn } from './schedule.ts';

/** A job or a timer, with the code that runs on its completion. */
export interface Work {
  readonly kind: 'job' | 'timer' | 'interval';
  readonly chain: number;
  /** What started it. The top level has nothing. */
  readonly parent?: Work;
  /** What started its chain. */
  readonly fork?: Work;
  /** When its chain last completed a job. Timers do not count, or one chain's timer would interrupt another chain. */
  readonly rank: number;
  /** Its place among those that have begun. */
  index: number;
  children: number;
  readonly footprints: Footprint[];
  /** Whether its chain has made just these calls before, with the same results. */
  repeats?: boolean;
}

/** Keeps back whatever would go next at a choice, until something that meets `reach` has gone. */
export interface Hold {
  readonly at: number;
  readonly reach: Reach;
}

export interface Policy {
  /** Followed first. */
  readonly turns?: readonly Turn[];
  readonly holds?: readonly Hold[];
  /** Of chains that may equally go next, the one with the least goes. The default is the oldest. */
  readonly placeOf?: (chain: number) => number;
}

/** One moment at which there was something else to run. */
export interface Choice {
  readonly at: number;
  readonly work: Work;
  /** Whether another could have gone without leaving a chain that could go on. */
  readonly isFree: boolean;
}

/** A timer that is set along with a job is that job's timeout, unless it is this short. */
const LONGEST_SLEEP = 100;
/** A chain that sleeps more often than this with no call in between is waiting for another. */
const MAX_SLEEPS_IN_A_ROW = 10;

/** Follows the chains of a run, and leaves their order to the event loop. */
export class Chains implements JobOrder {
  /** What has begun, in order. The first is the top level. */
  readonly begun: Work[] = [
    { kind: 'job', chain: 0, rank: 0, index: 0, children: 0, footprints: [] },
  ];
  readonly turns: [lane: number, steps: number][] = [];
  protected readonly works = new Map<object, Work>();
  #chains = 1;

  get current(): Work {
    return this.begun.at(-1)!;
  }

  get hasJobs(): boolean {
    return [...this.works.values()].some(({ kind }) => kind === 'job');
  }

  queued(key: object, kind: Work['kind']): void {
    const parent = this.current;
    const [chain, fork] =
      parent.children++ === 0 ? [parent.chain, parent.fork] : [this.#chains++, parent];
    const rank = parent.kind === 'job' ? parent.index : parent.rank;
    this.works.set(key, {
      kind,
      chain,
      parent,
      fork,
      rank,
      index: -1,
      children: 0,
      footprints: [],
    });
  }

  began(key: object): void {
    const work = this.works.get(key)!;
    this.works.delete(key);
    work.index = this.begun.push(work) - 1;
    const last = this.turns.at(-1);
    if (last?.[0] === work.chain) last[1]++;
    else this.turns.push([work.chain, 1]);
  }
}

/** Runs chains one after the other, but for what its policy says. */
export class ChainOrder extends Chains {
  readonly choices: Choice[] = [];
  /** How often it has left a chain that could go on. With none, the run is serial. */
  switches = 0;
  /** The choice at which all that was left was held back. From there on the run repeats another. */
  stuckAt = Infinity;
  readonly #turns: [lane: number, steps: number][];
  readonly #holds: Hold[];
  readonly #held = new Map<Work, Reach>();
  readonly #calls = new Set<string>();
  #checked = 0;
  #count = 0;
  #sleeps = 0;

  constructor(private readonly policy: Policy) {
    super();
    this.#turns = (policy.turns ?? []).map(([lane, steps]) => [lane, steps]);
    this.#holds = [...(policy.holds ?? [])];
  }

  override began(key: object): void {
    super.began(key);
    if (this.current.kind === 'job') this.#sleeps = 0;
    if (this.#turns[0]?.[0] === this.current.chain) this.#turns[0][1]--;
    while (this.#turns[0]?.[1] <= 0) this.#turns.shift();
  }

  choose<Job extends object>(
    jobs: readonly Job[],
    timers: ReadonlyMap<object, number>,
  ): Job | undefined {
    const at = this.#count++;
    const all = [...jobs.map((job) => this.works.get(job)!), ...this.#sleepsAmong(timers)];
    const work = this.#followTurns(all) ?? this.#pick(all, at);
    if (all.some(({ rank }) => rank > work.rank)) this.switches++;
    if (work.kind !== 'job') this.#sleeps++;
    return jobs[all.indexOf(work)];
  }

  #followTurns(all: readonly Work[]): Work | undefined {
    for (; this.#turns.length > 0; this.#turns.shift()) {
      const [chain, steps] = this.#turns[0];
      const work = steps > 0 && all.find((one) => one.chain === chain);
      if (work) return work;
    }
    return undefined;
  }

  #pick(all: readonly Work[], at: number): Work {
    for (; this.#held.size > 0 && this.#checked < this.begun.length; this.#checked++) {
      const done = new Reach(this.begun[this.#checked].footprints);
      for (const [work, reach] of this.#held) if (reach.meets(done)) this.#held.delete(work);
    }
    this.#checked = this.begun.length;
    for (;;) {
      const free = all.filter((work) => !this.#held.has(work));
      const work = this.#first(free.length > 0 ? free : all);
      if (this.#held.delete(work)) this.stuckAt = Math.min(this.stuckAt, at);
      else if (this.#holds[0]?.at === at) {
        this.#held.set(work, this.#holds.shift()!.reach);
        continue;
      }
      // A sleep may take several choices to pass.
      const isNew = free.length > 1 && this.choices.at(-1)?.work !== work;
      const isFree = isNew && free.some((other) => other !== work && other.rank === work.rank);
      if (isNew) this.choices.push({ at, work, isFree });
      return work;
    }
  }

  /** The chain that last made progress goes on. */
  #first(works: readonly Work[]): Work {
    const { placeOf = () => 0 } = this.policy;
    const lead = (a: Work, b: Work): number =>
      a.rank - b.rank ||
      Number(a.kind === 'job') - Number(b.kind === 'job') ||
      placeOf(b.chain) - placeOf(a.chain);
    return works.reduce((best, work) => (lead(work, best) > 0 ? work : best));
  }

  /** The timers that may fire before a pending job: sleeps that end before any timeout does. */
  #sleepsAmong(timers: ReadonlyMap<object, number>): Work[] {
    if (this.#sleeps >= MAX_SLEEPS_IN_A_ROW) return [];
    const waits = [...timers]
      .map(([key, wait]) => ({ work: this.works.get(key)!, wait }))
      .filter(({ work }) => work.kind === 'timer');
    const isSleep = ({ work, wait }: (typeof waits)[number]): boolean =>
      wait <= LONGEST_SLEEP || work.parent!.children === 1;
    const limit = waits.reduce(
      (least, one) => (isSleep(one) ? least : Math.min(least, one.wait)),
      LONGEST_DELAY,
    );
    return waits
      .filter(({ work, wait }) => wait < limit && !this.#repeats(work.parent!))
      .map(({ work }) => work);
  }

  #repeats(work: Work): boolean {
    if (work.repeats !== undefined) return work.repeats;
    const calls = work.footprints.map(({ call, result, reads }) => [call, result, reads]);
    const key = JSON.stringify([work.chain, calls]);
    work.repeats = calls.length > 0 && this.#calls.has(key);
    this.#calls.add(key);
    return work.repeats;
  }
}

export function isAncestor(earlier: Work, later: Work): boolean {
  let work: Work | undefined = later;
  while (work && work.chain !== earlier.chain) work = work.fork;
  return work !== undefined && work.index >= earlier.index;
}
