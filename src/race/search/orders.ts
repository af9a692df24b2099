import { hashOf } from '../../fs/scheduling.ts';
import type { Result } from '../judge/result.ts';
import type { Schedule } from './schedule.ts';

/** A result, and the simplest run that has it. */
export interface Ordered {
  readonly result: Result;
  readonly schedule: Schedule;
  /** How often the run leaves a process or a chain that could go on. With none, it is serial. */
  readonly switches: number;
}

/** Where a search of orders gives up. Counts come before the clock, as only they stop at the same place each time. */
export interface Bound {
  /** Real runs. */
  readonly runs: number;
  /** Calls that are made again from trees. */
  readonly calls: number;
  /** Whether it has had its share of the time. */
  isLate?(): boolean;
  mustStop(): Promise<boolean>;
}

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

  add(run: Run): void {
    this.orders++;
    const { processes, tree, conduct } = run.result;
    const endings = processes.map(
      (one) => one && [one.exitCode, one.trap, one.failure, hashOf(one.stdout)],
    );
    const key = JSON.stringify([endings, tree.digest, conduct?.state]);
    if (run.switches < (this.#runs.get(key)?.switches ?? Infinity) || !this.#runs.has(key))
      this.#runs.set(key, run);
  }
}
