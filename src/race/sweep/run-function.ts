import type { ErrnoName, FileSystem, LayerRecord } from '../../fs/index.ts';
import { editFileSystem } from '../actions/apply.ts';
import { Schedule } from '../actions/schedule.ts';
import { Budget, LimitReached, type Usage } from '../../wasi/process/budget.ts';
import type { FixedWorld } from '../../wasi/process/fixed-world.ts';
import { cutOffEnding, type Ending } from '../../wasi/process/launch.ts';
import { Output } from '../../wasi/process/output.ts';
import type { RunHooks } from '../../wasi/run/options.ts';
import type { RunResult } from '../../wasi/run/result.ts';
import { bytesHeldBy, TraceLog } from '../../wasi/trace/trace-log.ts';
import { withFixedGlobals } from './fixed-globals.ts';
import { printTo } from './print.ts';

/**
 * Code to sweep in place of a program. It must use the file system that it is given, whose raw calls
 * are its points. What it logs and returns is its output, and if it throws its exit code is 1.
 */
export type SweptFunction = (fs: FileSystem) => unknown;

/** The longest delay that `setTimeout` takes. */
const MAX_DELAY = 2 ** 31 - 1;

export function runFunction(
  code: SweptFunction,
  fs: FileSystem,
  world: FixedWorld,
  limits: Usage,
  { actions = [], trace = true }: RunHooks,
): Promise<RunResult<LayerRecord>> {
  return withFixedGlobals(world, async (redirectConsole) => {
    const budget = new Budget(limits);
    const [stdout, stderr] = [new Output(budget), new Output(budget)];
    const [log, warn] = [printTo(stdout), printTo(stderr)];
    redirectConsole(log, warn);

    const schedule = new Schedule(actions, (change) => editFileSystem(fs, change));
    const traceLog = new TraceLog<LayerRecord>(trace);
    const keep = (record: LayerRecord): void =>
      traceLog.add(record, record.layer === 'raw' ? bytesHeldBy(record) : 0);
    const stops = interceptCalls(fs, budget, schedule, actions);
    if (trace) stops.push(fs.traceLayers(keep, { allProcesses: true }));

    const main = async (): Promise<number> => {
      try {
        const value = await code(fs);
        if (value !== undefined) log(value);
        return 0;
      } catch (error) {
        if (!budget.ended) warn(error);
        return 1;
      }
    };
    const ending = await settle(main, budget, limits.milliseconds);
    for (const stop of stops) stop();
    return {
      ...ending,
      stdout: stdout.toBytes(),
      stderr: stderr.toBytes(),
      trace: traceLog.records,
      actions: schedule.applied,
      used: { points: schedule.points, ...budget.used },
    };
  });
}

/** Returns the functions that stop the interceptions. */
function interceptCalls(
  fs: FileSystem,
  budget: Budget,
  schedule: Schedule,
  actions: NonNullable<RunHooks['actions']>,
): (() => void)[] {
  let failure: ErrnoName | undefined;
  const before = (): void => {
    budget.spendCall();
    failure = schedule.advance();
  };
  const errnos = new Set(actions.flatMap(({ action }) => ('fail' in action ? [action.fail] : [])));
  const failures = [...errnos].map((fail) => ({ fail, when: () => failure === fail }));
  return [{ before }, ...failures].map((one) => fs.intercept({ ...one, allProcesses: true }));
}

/** Waits for the exit code, but not for ever: a promise may never settle. */
async function settle(
  main: () => Promise<number>,
  budget: Budget,
  milliseconds: number,
): Promise<Ending> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<null>((resolve) => {
    timer = setTimeout(() => resolve(null), Math.min(milliseconds, MAX_DELAY));
  });
  try {
    const exitCode = (await Promise.race([main(), timeout])) ?? budget.exceed('milliseconds');
    // The function may have caught what a limit threw.
    if (budget.ended) throw budget.ended.cause;
    return { exitCode, trap: null, cutOff: null };
  } catch (error) {
    if (error instanceof LimitReached) return cutOffEnding(error);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
