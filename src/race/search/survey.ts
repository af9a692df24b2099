import type { FileUse } from '../../fs/index.ts';
import { traceFully, type FullFootprint } from '../../fs/scheduling.ts';
import type { Origin } from '../../process/index.ts';
import { isSameRun, resultOf } from '../judge/result.ts';
import { Chains } from './chains.ts';
import { callsOf, detached, type PointCall, type Trial } from './real-run.ts';
import type { Scheduler } from './scheduler.ts';

/** What a run did from one point up to the next. */
export interface SurveyedPoint {
  /** Undefined where the trace had reached its limit. */
  call: PointCall | undefined;
  /** Those of its raw calls. There are none on Wasmer's file system. */
  readonly footprints: FullFootprint[];
  /** How much had been printed before it. */
  readonly outputBytes: number;
  readonly origin: Origin;
  readonly chain: number;
}

/** Whether the call does one of these things to a file. */
export function does({ footprints }: SurveyedPoint, ways: readonly FileUse['how'][]): boolean {
  return footprints.some(({ uses }) => uses.some(({ how }) => ways.includes(how)));
}

/** A run of one process, looked at closely. A disturbed run is the same as the undisturbed up to its action. */
export interface Survey {
  readonly trial: Trial;
  readonly points: readonly SurveyedPoint[];
  readonly chains: Chains;
  /** False if a function goes another way each time, so that no run can be compared with another. */
  readonly repeats: boolean;
}

/** A function's first run may differ, as when it fills a cache, so it gets one more to settle. */
const MAX_ATTEMPTS = 3;

/** Keeps the first `count` points of the undisturbed run. */
export async function takeSurvey(scheduler: Scheduler, count: number): Promise<Survey> {
  let last = await surveyOnce(scheduler, count);
  // A program's clock and randomness are all ours, and an endless run is too slow to repeat.
  if (!scheduler.program.isFunction || last.trial.cutOff) return last;
  for (let attempt = 2; attempt <= MAX_ATTEMPTS; attempt++) {
    const [previous, expected] = [last.trial, resultOf(last.trial)];
    last = await surveyOnce(scheduler, count);
    const hasSameCalls = previous.used.points === last.trial.used.points;
    if (hasSameCalls && isSameRun(expected, resultOf(last.trial))) return last;
  }
  return { ...last, repeats: false };
}

export async function surveyOnce(
  scheduler: Scheduler,
  count: number,
  chains = new Chains(),
): Promise<Survey> {
  const points: SurveyedPoint[] = [];
  let current: SurveyedPoint | undefined;
  let stop = (): void => {};
  const trial = await scheduler.run({
    order: chains,
    onLaunch({ fs }) {
      stop = traceFully(fs, (footprint) => {
        // Without the buffers that it was given, which nothing needs any more.
        const kept = {
          ...footprint,
          args: footprint.args.map((arg) => (typeof arg === 'object' ? null : arg)),
        };
        if (current) for (const { footprints } of [current, chains.current]) footprints.push(kept);
      });
    },
    onPoint(point, { budget }, origin) {
      const [{ outputBytes }, { chain }] = [budget.used, chains.current];
      current =
        point < count
          ? { call: undefined, footprints: [], outputBytes, origin: origin(), chain }
          : undefined;
      if (current) points.push(current);
    },
  });
  stop();
  callsOf(trial.trace, 0, points.length).forEach((call, point) => (points[point].call = call));
  return { trial: detached(trial), points, chains, repeats: true };
}
