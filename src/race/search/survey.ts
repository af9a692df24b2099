import type { FileUse } from '../../fs/index.ts';
import { traceFully, type FullFootprint } from '../../fs/scheduling.ts';
import type { Origin } from '../../process/index.ts';
import { blurred, orderShownBy, type Blurs } from '../judge/blur.ts';
import { History, type RawCall } from '../judge/history.ts';
import { isSameRun, type Result } from '../judge/result.ts';
import { Timings } from '../judge/timings.ts';
import type { CallSite } from '../report/finding.ts';
import { Aftermath } from './sweep/aftermath.ts';
import { chainOrdersOf, runChains, type ChainRun } from './orders/chain-orders.ts';
import { ChainOrder, Chains } from './scheduler/chains.ts';
import type { Bound, Orders } from './orders/orders.ts';
import { callsOf, type PointCall, type Trial } from './scheduler/real-run.ts';
import type { Scheduler } from './scheduler/scheduler.ts';

/** What a run did from one point up to the next. */
export interface SurveyedPoint {
  /** Absent where the trace had reached its limit. */
  call?: PointCall;
  /** Those of its raw calls. There are none on Wasmer's file system. */
  readonly footprints: FullFootprint[];
  /** How much had been printed before it. */
  readonly outputBytes: number;
  readonly origin: Origin;
  readonly chain: number;
}

/** How a program's results vary by themselves. */
interface Variation {
  /** What is therefore not to be compared. */
  readonly blurs: Blurs;
  /** The run with its own calls in the opposite order, if they overlap. */
  readonly reversed?: ChainRun;
}

/** A function's first run may differ, as when it fills a cache, so it gets one more to settle. */
const MAX_ATTEMPTS = 3;

/** A run of one process, call by call. A run with an action is the same as the undisturbed up to that action. */
export class Survey {
  /** False if a function goes another way each time, so that no run can be compared with another. */
  repeats = true;
  readonly aftermath: Aftermath = new Aftermath(this);
  #history: History | undefined;
  #chainOrders: Promise<Orders<ChainRun>> | undefined;
  #variation: Promise<Variation> | undefined;

  constructor(
    readonly scheduler: Scheduler,
    readonly trial: Trial,
    readonly chains: Chains,
    readonly points: readonly SurveyedPoint[] = [],
  ) {}

  /** The undisturbed run, made until it repeats itself. It keeps the first `count` points. */
  static async take(scheduler: Scheduler, count: number): Promise<Survey> {
    let last = await Survey.once(scheduler, count);
    // A WASI program's clock and randomness are all ours, and an endless run is too slow to repeat.
    if (!scheduler.program.isFunction || last.trial.cutOff) return last;
    for (let attempt = 2; attempt <= MAX_ATTEMPTS; attempt++) {
      const previous = last.trial;
      last = await Survey.once(scheduler, count);
      const hasSameCalls = previous.used.points === last.trial.used.points;
      if (hasSameCalls && isSameRun(previous, last.trial)) return last;
    }
    last.repeats = false;
    return last;
  }

  static async once(scheduler: Scheduler, count: number, chains = new Chains()): Promise<Survey> {
    const points: SurveyedPoint[] = [];
    let current: SurveyedPoint | undefined;
    let stop: (() => void) | undefined;
    function keep(footprint: FullFootprint): void {
      // Without the buffers that it was given, which nothing needs any more.
      const args = footprint.args.map((arg) => (typeof arg === 'object' ? null : arg));
      const kept = { ...footprint, args };
      if (current) for (const { footprints } of [current, chains.current]) footprints.push(kept);
    }
    const trial = await scheduler.run({
      trace: true,
      order: chains,
      onLaunch: ({ fs }) => (stop = traceFully(fs, keep)),
      onPoint(point, { budget }, origin) {
        if (point >= count) return void (current = undefined);
        const { outputBytes } = budget.used;
        current = { footprints: [], outputBytes, origin: origin(), chain: chains.current.chain };
        points.push(current);
      },
    });
    stop?.();
    callsOf(trial.trace, 0, points.length).forEach((call, point) => (points[point].call = call));
    return new Survey(scheduler, trial, chains, points);
  }

  get calls(): RawCall[] {
    return this.points.flatMap(({ footprints }, point) =>
      footprints.map((footprint) => ({ point, footprint })),
    );
  }

  get history(): History {
    return (this.#history ??= new History(this.scheduler.start, this.trial.tree, this.calls));
  }

  /** It costs a run for a program that reads the clock and writes a digit, and one for calls that overlap. */
  get variation(): Promise<Variation> {
    return (this.#variation ??= this.#vary());
  }

  /** The orders of its own calls. They are searched once, up to the first bound that is given. */
  chainOrders(bound: Bound): Promise<Orders<ChainRun>> {
    return (this.#chainOrders ??= chainOrdersOf(this, bound));
  }

  /** Whether the call at a point does one of these things to a file, or tries to. */
  tries(point: number, ...ways: FileUse['how'][]): boolean {
    const { footprints } = this.points[point];
    return footprints.some(({ uses }) => uses.some(({ how }) => ways.includes(how)));
  }

  /** The points at which some raw call passes a test. */
  pointsWhere(test: (footprint: FullFootprint) => boolean): number[] {
    return this.points.flatMap(({ footprints }, point) => (footprints.some(test) ? point : []));
  }

  /** Null before the first point and after the last. */
  siteAt(point: number, call = this.points[point]?.call?.line ?? `call ${point}`): CallSite | null {
    return point in this.points ? this.scheduler.siteOf(call, this.points[point].origin) : null;
  }

  async #vary(): Promise<Variation> {
    const { scheduler, trial } = this;
    const runSlowly = (): Promise<Trial> => scheduler.run({ hasSlowClock: true });
    const usesClock = trial.hasReadClock && trial.exitCode === 0;
    const timings = usesClock && (await Timings.learn(scheduler.start, trial, runSlowly));
    const blurs: Blurs = timings ? [['times', timings]] : [];
    if (!trial.hasOverlap) return { blurs };
    // Chains that share no file can still depend on their order, through memory. Newest first shows most of that.
    const reversed = await runChains(scheduler, new ChainOrder({ placeOf: (chain) => -chain }));
    const timeless = (one: Result): Result => (timings ? blurred(one, timings) : one);
    const order = orderShownBy(timeless(trial), timeless(reversed.result));
    return { blurs: [...blurs, ['any-order', order]], reversed };
  }
}
