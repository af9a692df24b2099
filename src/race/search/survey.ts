import type { FileUse, Footprint } from '../../fs/index.ts';
import { isSameRun, resultOf } from '../judge/judge.ts';
import type { Origin } from '../../process/frames.ts';
import {
  callsOf,
  detached,
  type PointCall,
  type Subject,
  type Trial,
} from '../programs/subject.ts';

/** What the undisturbed run did from one point up to the next. */
export interface SurveyedPoint {
  /** Undefined where the trace had reached its limit. */
  call: PointCall | undefined;
  /** Those of its raw calls. There are none on Wasmer's file system. */
  readonly footprints: Footprint[];
  /** How much had been printed before it. */
  readonly outputBytes: number;
  readonly origin: Origin;
}

/** Whether the call does one of these things to a file. */
export function does({ footprints }: SurveyedPoint, ways: readonly FileUse['how'][]): boolean {
  return footprints.some(({ uses }) => uses.some(({ how }) => ways.includes(how)));
}

/** The undisturbed run, looked at closely. A disturbed run is the same up to its action. */
export interface Survey {
  readonly trial: Trial;
  readonly points: readonly SurveyedPoint[];
  /** False if a function goes another way each time, so that no run can be compared with another. */
  readonly repeats: boolean;
}

/** A function's first run may differ, as when it fills a cache, so it gets one more to settle. */
const MAX_ATTEMPTS = 3;

/** Keeps the first `count` points. */
export async function takeSurvey(subject: Subject, count: number): Promise<Survey> {
  let last = await surveyOnce(subject, count);
  // A program's clock and randomness are all ours, and an endless run is too slow to repeat.
  if (!subject.isFunction || last.trial.cutOff) return last;
  for (let attempt = 2; attempt <= MAX_ATTEMPTS; attempt++) {
    const [previous, expected] = [last.trial, resultOf(last.trial)];
    last = await surveyOnce(subject, count);
    const hasSameCalls = previous.used.points === last.trial.used.points;
    if (hasSameCalls && isSameRun(expected, resultOf(last.trial))) return last;
  }
  return { ...last, repeats: false };
}

async function surveyOnce(subject: Subject, count: number): Promise<Survey> {
  const points: SurveyedPoint[] = [];
  let current: SurveyedPoint | undefined;
  let stop = (): void => {};
  const trial = await subject.run({
    onLaunch(fs) {
      const keep = (footprint: Footprint): unknown => current?.footprints.push(footprint);
      stop = fs.traceFootprints(keep, { allProcesses: true });
    },
    onPoint(point, outputBytes, origin) {
      current =
        point < count
          ? { call: undefined, footprints: [], outputBytes, origin: origin() }
          : undefined;
      if (current) points.push(current);
    },
  });
  stop();
  callsOf(trial.trace, 0, points.length).forEach((call, point) => (points[point].call = call));
  return { trial: detached(trial), points, repeats: true };
}
