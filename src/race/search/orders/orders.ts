import { hashOf } from '../../../fs/scheduling.ts';
import { counted } from '../../../process/index.ts';
import { withLogs, type Blurs } from '../../judge/blur.ts';
import { Judge, preferring } from '../../judge/judge.ts';
import type { Order, Result } from '../../judge/result.ts';
import type { Schedule } from '../scheduler/schedule.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';

/** A result, and the simplest run that has it. */
export interface Ordered {
  readonly result: Result;
  readonly schedule: Schedule;
  /** How often the run leaves a process or a chain that could go on. With none, it is serial. */
  readonly switches: number;
  /** Whether the program exited while calls of its own were under way. */
  readonly isHasty?: boolean;
}

/** Where a search of orders gives up. It goes mainly by counts, which are the same on every machine. */
export interface Bound {
  /** Real runs. */
  readonly runs: number;
  /** Calls that are made again from trees. */
  readonly calls: number;
  /** Whether it has had its share of the time. */
  isLate?(): boolean;
  mustStop(): Promise<boolean>;
}

/** Enough to know the serial results, and which names are locks. */
export const FEW_ORDERS: Bound = { runs: 12, calls: 0, mustStop: async () => false };

/** What a search of orders has found. */
export class Explored<Run extends Ordered = Ordered> {
  /** How many runs it has followed to their end. */
  orders = 0;
  /** Every order with up to this many switches has been covered, or one like it. */
  coveredUpTo = Infinity;
  /** Results of serial runs that only some of the processes were in. */
  readonly partials: Result[] = [];
  readonly #runs = new Map<string, Run>();

  get runs(): Run[] {
    return [...this.#runs.values()];
  }

  get serial(): Run[] {
    return this.runs.filter(({ switches }) => switches === 0);
  }

  /** The serial runs that succeed. One that exits with calls under way counts only if all do. */
  get passing(): readonly Run[] {
    const successes = this.serial.filter(({ result }) => result.exitCode === 0);
    return preferring(successes, ({ isHasty }) => !isHasty);
  }

  add(run: Run): void {
    this.orders++;
    const { processes, tree, conduct } = run.result;
    const endings = processes.map(
      (one) => one && [one.exitCode, one.trap, one.failure, hashOf(one.stdout)],
    );
    const key = JSON.stringify([endings, tree.digest, conduct?.state]);
    const known = this.#runs.get(key);
    const isFinished = known?.isHasty && !run.isHasty && run.switches <= known.switches;
    if (!known || run.switches < known.switches || isFinished) this.#runs.set(key, run);
  }

  /** If only some serial orders are sound, the others are faults too: a missing `await`, or an endless wait. */
  judgeWith(
    { start }: Scheduler,
    blurs: Blurs,
    isSound: (run: Run) => boolean,
    locks?: ReadonlySet<string>,
  ): Judge {
    const sound = preferring(this.serial, isSound);
    const orders = sound.map(({ result }): Order => ({ ...result, name: 'serial' }));
    const { partials } = this;
    return new Judge({
      orders,
      partials,
      start,
      actedOn: start,
      locks,
      blurs: withLogs(blurs, orders),
    });
  }

  /** What it covered, for a summary. */
  describe(what: string): string {
    const { orders, coveredUpTo } = this;
    if (coveredUpTo === Infinity) return `Covered every order of ${what}.`;
    const switches = coveredUpTo > 1 ? `${coveredUpTo} switches` : '1 switch';
    const share = coveredUpTo > 0 ? `all with up to ${switches}` : `not all with ${switches}`;
    return `The search of ${what} met its bound after ${counted(orders, 'order')}: ${share}.`;
  }
}

/** The orders of processes, or of one program's chains. */
export interface Orders<Run extends Ordered = Ordered> {
  readonly scheduler: Scheduler;
  readonly explored: Explored<Run>;
  /** The judge of a run. It may first make a few more serial runs. */
  judgeFor(run: Run): Promise<Judge>;
}
