// Every order of several processes, the fewest switches first. It skips states that it has seen, and
// switches only after a call that touches something which another process touches too.
import type { Footprint } from '../../../fs/index.ts';
import type { Blurs } from '../../judge/blur.ts';
import type { Judge } from '../../judge/judge.ts';
import { resultOfPeers } from '../../judge/result.ts';
import type { CallStep } from '../scheduler/machine.ts';
import { Explored, type Bound, type Ordered, type Orders } from './orders.ts';
import { ADDS, clash, Reach, READS, WRITES } from '../scheduler/reach.ts';
import type { Turn } from '../scheduler/schedule.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import { Simulation, type Processes } from '../scheduler/simulation.ts';

/** The beginning of a run, and the process that goes next. */
interface Prefix {
  readonly turns: readonly Turn[];
  readonly next: number;
  /** The state that the turns lead to. */
  readonly state: string;
  /** How many earlier prefixes switch between the same kinds of call, as the turns of a loop do. */
  readonly likes: number;
}

/** Whatever the bound, a single switch is tried in this many turns of a loop. */
const LIKES_ALWAYS_TRIED = 2;
/** If even the single switches outnumber the bound, they come from a loop, which gets this share of it. */
const SHARE_FOR_LOOPS = 1 / 8;

/** Its judge takes a name for a lock if that was seen to keep a process out. `blursFor` may look at what was found. */
export async function processOrdersOf(
  scheduler: Scheduler,
  count: number,
  bound: Bound,
  blursFor: (explored: Explored) => Promise<Blurs>,
): Promise<Orders & { judge: Judge }> {
  const explored = await searchProcesses(scheduler, count, bound);
  const blurs = await blursFor(explored);
  const ends = ({ result }: Ordered): boolean => !result.cutOff;
  const withoutLocks = explored.judgeWith(scheduler, blurs, ends);
  const locks = new Set<string>();
  for (const { result } of explored.serial.length > 0 ? explored.runs : []) {
    const { conduct, processes } = result;
    const isKeptOut = withoutLocks.judge(result).allowance === 'kept-out';
    for (const process of processes.keys()) {
      for (const name of conduct!.locksMetBy(process))
        if (isKeptOut || conduct!.of(process).waitedFor.has(name)) locks.add(name);
    }
  }
  const judge = explored.judgeWith(scheduler, blurs, ends, locks);
  return { scheduler, explored, judge, judgeFor: async () => judge };
}

/** `reduces` is false only to test the search against one that skips nothing. */
export async function searchProcesses(
  scheduler: Scheduler,
  count: number,
  bound: Bound,
  reduces = true,
): Promise<Explored> {
  const search = new ProcessSearch(scheduler, await scheduler.processesFor(count), bound, reduces);
  // A run may show that a call which was passed over is shared after all. The trees are kept.
  while (!(await search.pass()));
  return search.explored;
}

class ProcessSearch {
  readonly explored = new Explored();
  readonly #sharing = new Sharing();
  readonly #runsBefore: number;
  #calls = 0;
  /** Each state, with a process that has gone on from it. */
  readonly #taken = new Set<string>();
  readonly #likes = new Map<string, number>();
  /** By their number of switches. */
  #queues: Prefix[][] = [];

  constructor(
    private readonly scheduler: Scheduler,
    private readonly processes: Processes,
    private readonly bound: Bound,
    private readonly reduces: boolean,
  ) {
    this.#runsBefore = scheduler.shared.runs;
  }

  /** Says whether the search is over. */
  async pass(): Promise<boolean> {
    const { explored, bound } = this;
    const { version } = this.#sharing;
    this.#taken.clear();
    this.#likes.clear();
    explored.orders = explored.partials.length = 0;
    this.#queues = [
      this.processes.trees.map((_, next) => ({ turns: [], next, state: '', likes: 0 })),
    ];
    for (const [switches, queue] of this.#queues.entries()) {
      let isWhole = true;
      const isLoop = switches === 1 && queue.length > bound.runs;
      const runs = isLoop ? bound.runs * SHARE_FOR_LOOPS : bound.runs;
      for (const prefix of queue.sort((a, b) => a.likes - b.likes)) {
        if (!this.#take(prefix.state, prefix.next)) continue;
        const isSpent =
          this.scheduler.shared.runs - this.#runsBefore >= runs ||
          this.#calls >= bound.calls ||
          bound.isLate?.();
        const isOwed = switches === 0 || (switches === 1 && prefix.likes < LIKES_ALWAYS_TRIED);
        if ((isSpent && !isOwed) || (await bound.mustStop())) isWhole = false;
        else await this.#follow(prefix, switches);
      }
      if (this.#sharing.version !== version && isWhole) return false;
      if (isWhole) continue;
      explored.coveredUpTo = switches - 1;
      break;
    }
    return true;
  }

  /** Runs on from a prefix with no further switch, and queues each switch that could have come. */
  async #follow({ turns, next, likes }: Prefix, switches: number): Promise<void> {
    const run = new Simulation(this.processes);
    await run.follow(turns);
    for (let current: number | undefined = next; ;) {
      const wasWaiting = run.isWaiting(current);
      const step = await run.step(current);
      const isShared = step !== undefined && this.#sharing.add(current, step.footprints);
      const ready = run.processes.filter((process) => run.canRun(process) && run.isDue(process));
      const canGoOn = ready.includes(current);
      const isWaiting = canGoOn && run.isWaiting(current);
      const isWorthLeaving = (): boolean =>
        step!.point >= 0 && (isShared || isWaiting || !this.reduces);
      // Between two calls of one wait, nothing has changed for the others.
      if (canGoOn && ((wasWaiting && isWaiting) || !isWorthLeaving())) continue;

      const isFree = !canGoOn || (isWaiting && !run.nextOf(current)!.wait!.succeeds);
      if (!canGoOn) current = ready[0];
      if (current === undefined) break;
      const { state } = run;
      const isNew = this.#take(state, current);
      // Whoever came here before has queued the others, but maybe at the cost of a switch.
      const others = isNew || isFree ? ready.filter((process) => process !== current) : [];
      const prefix = {
        turns: run.turns,
        state,
        likes: isFree || !isNew ? likes : this.#countLike(step!, run),
      };
      for (const next of others)
        (this.#queues[switches + Number(!isFree)] ??= []).push({ ...prefix, next });
      if (!isNew) return void (this.#calls += run.cost);
      const isBetween = switches === 0 && run.machine.alive.size === 0;
      if (isBetween) this.explored.partials.push(resultOfPeers(run.endings, run.machine.fs.copy()));
    }
    this.#calls += run.cost + run.machine.fs.usage.inodes;
    const result = { ...resultOfPeers(run.endings, run.machine.fs), conduct: run.conduct };
    // A process that never got to make a call still has its lane.
    const idle = run.processes.filter((process) => !run.turns.some(([lane]) => lane === process));
    const processes = [...run.turns, ...idle.map((process): Turn => [process, 0])];
    this.explored.add({ result, schedule: { processes }, switches });
  }

  /** Says whether this is the first time that a process goes on from a state. */
  #take(state: string, process: number): boolean {
    const { size } = this.#taken;
    return this.#taken.add(`${process} ${state}`).size > size || !this.reduces;
  }

  #countLike({ process, footprints }: CallStep, run: Simulation): number {
    const { question } = run.nextOf(process)!;
    const calls = footprints.map(({ call, result }) => [call, result < 0]);
    const key = `${process} ${calls} ${'record' in question && question.record.call}`;
    const count = this.#likes.get(key) ?? 0;
    this.#likes.set(key, count + 1);
    return count;
  }
}

/** Which parts of the tree several processes touch, as far as any run has shown. */
class Sharing {
  /** Goes up when something that was taken for a process's own turns out to be shared. */
  version = 0;
  /** For each part, how each process uses it. */
  readonly #uses = new Map<string, number[]>();
  #isAllShared = false;

  /** Says whether these calls touch something that is shared. */
  add(process: number, footprints: readonly Footprint[]): boolean {
    const { modes, touchesAll } = new Reach(footprints);
    if (touchesAll && !this.#isAllShared) this.version++;
    this.#isAllShared ||= touchesAll;
    let isShared = this.#isAllShared;
    for (const [part, mode] of modes) {
      const before = this.#uses.get(part) ?? [];
      let uses = before;
      if (mode & ~before[process]) {
        uses = Object.assign([...before], { [process]: before[process] | mode });
        this.#uses.set(part, uses);
        const isNews = (old: number, who: number): boolean =>
          [READS, WRITES, ADDS].some(
            (one) => old & one && meetsOthers(uses, who, one) && !meetsOthers(before, who, one),
          );
        if (before.some((old, who) => isNews(old, who))) this.version++;
      }
      isShared ||= meetsOthers(uses, process, mode);
    }
    return isShared;
  }
}

function meetsOthers(uses: readonly number[], process: number, mode: number): boolean {
  // Two additions end the same in either order, but a reader can see which came first.
  const seen = mode & ADDS && uses.some((use) => use & READS) ? mode | READS : mode;
  return uses.some((use, other) => other !== process && clash(seen, use));
}
