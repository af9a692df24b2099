import { FsError, type CallRecord } from '../../../fs/index.ts';
import {
  framesOf,
  type Origin,
  type StackFrame,
  type SweptFunction,
} from '../../../process/index.ts';
import { checkRuntimeTakes } from '../../../wasi/engine.ts';
import { ChainOrder, Chains } from '../../search/chains.ts';
import type { Trial, TrialHooks } from '../../search/real-run.ts';
import { checkSchedule } from '../../search/schedule.ts';
import { Scheduler } from '../../search/scheduler.ts';
import { launchOf, toAction, type Compiler } from '../launch.ts';
import { raceLimits, toLine } from '../limits.ts';
import type { RunSpec } from '../spec.ts';
import { callOf, FunctionSteps } from './function-steps.ts';
import { judgeRun } from './judgement.ts';
import { endingOf, Recorder } from './recorder.ts';
import type { Recording } from './types.ts';
import { recordWasiCall } from './wasi-steps.ts';

/** Makes a run just as a sweep would, records each of its steps, and has it judged. */
export async function record(spec: RunSpec, compile?: Compiler): Promise<Recording> {
  const { reader, platform, directory, schedule } = spec;
  if (schedule) checkSchedule(schedule);
  const launch = await launchOf(spec, compile);
  const { program, options } = launch;
  const actions = await Promise.all(
    spec.actions.map(async ({ before, action }) => ({
      before,
      action: await toAction(action, launch),
    })),
  );
  let thrown: Recording['thrown'] = null;
  const notingThrow: SweptFunction = (fs, run) => {
    try {
      return (program as SweptFunction)(fs, run);
    } catch (error) {
      if (error instanceof FsError) thrown = { code: error.code, errno: `${error.errno}` };
      throw error;
    }
  };
  const isPortable = reader.kind === 'portable';
  checkRuntimeTakes(
    actions.map(({ action }) => action),
    options,
  );
  const scheduler = await Scheduler.create(isPortable ? notingThrow : program, options);
  const undisturbed = actions.length > 0 || schedule ? await scheduler.run() : undefined;

  const isOwn = reader.kind === 'program' || reader.kind === 'code';
  const recorder = new Recorder(scheduler.start, isOwn ? undefined : directory);
  // Our own readers only list and remove, so the marks would be noise until the power is cut.
  recorder.followsData =
    platform !== 'wasmer' && (isOwn || actions.some(({ action }) => 'powerCut' in action));
  const isAlone =
    !actions.some(({ action }) => 'run' in action) && !(schedule && 'processes' in schedule);
  const turns = schedule && 'chains' in schedule && schedule.chains;
  const chains = (recorder.chains = !isAlone
    ? undefined
    : turns
      ? new ChainOrder({ turns })
      : new Chains());
  const stackOf = (origin: Origin | undefined): StackFrame[] =>
    (origin && isOwn ? framesOf(origin, options.mapFrame) : []).map((frame) => ({
      ...frame,
      name: toLine(frame.name),
    }));
  const replayed: CallRecord[] = [];
  let steps: FunctionSteps | undefined;
  let stopSteps: (() => void) | undefined;
  const printer = (isError: boolean): TrialHooks['onStdout'] => {
    const decoder = new TextDecoder();
    return (bytes) => {
      steps?.closeDirectCalls();
      recorder.print(decoder.decode(bytes, { stream: true }), isError);
    };
  };
  const hooks: TrialHooks = {
    ...{ actions, order: chains, trace: undisturbed !== undefined },
    onStdout: printer(false),
    onStderr: printer(true),
    onAction: (applied, tree) =>
      'run' in applied.action || recorder.addAction(applied.action, applied, tree),
    onCall: (call, tree) => recordWasiCall(recorder, call, platform === 'wasmer', tree),
    onStep(step, footprints, tree) {
      const records = replayed.splice(0);
      if ('placed' in step)
        return void (
          step.result && recorder.addAction(step.placed.action, step.result, () => tree)
        );
      const calls = records.slice(
        0,
        step.nodes.filter(({ question }) => 'record' in question).length,
      );
      const changed = footprints.some(({ writes }) => writes.length > 0) ? tree : undefined;
      if (step.point < 0 || calls.length === 0) return;
      recorder.addOtherCall(
        step.process,
        callOf(calls.at(-1)!),
        stackOf(step.nodes[0].origin),
        changed,
      );
      recorder.followData(() => tree);
    },
    onLaunch(machine, gate) {
      const { fs } = machine;
      thrown = null;
      if (!isAlone)
        fs.trace((record) => record.pid !== fs.pid && replayed.push(record), {
          allProcesses: true,
        });
      if (!scheduler.program.isFunction) return;
      steps = new FunctionSteps(recorder, fs, isPortable ? () => gate.pass() : undefined);
      stopSteps = fs.traceLayers((record) => machine.isReplaying || steps!.take(record));
    },
  };
  const onPoint: TrialHooks['onPoint'] = (point, _stage, origin) =>
    (recorder.nextStack = stackOf(point < raceLimits.stepsWithStacks ? origin() : undefined));
  const trial = await scheduler.run({ ...hooks, schedule, ...(isOwn && { onPoint }) });
  for (const [index, other] of trial.others.entries()) {
    for (const isError of [false, true])
      recorder.addOtherOutput(
        index + 1,
        new TextDecoder().decode(isError ? other?.stderr : other?.stdout),
        isError,
      );
  }
  stopSteps?.();
  const thrownInTrial = trial.exitCode === 1 ? thrown : null;

  const onLinux = async (): Promise<Trial> => {
    const same = await launchOf({ ...spec, platform: 'linux' }, compile);
    return (await Scheduler.create(same.program, same.options)).run({ trace: false });
  };
  const judgement = await judgeRun(
    scheduler,
    { trial, chains },
    undisturbed ?? trial,
    platform === 'linux' ? undefined : onLinux,
  );
  return recorder.finish(endingOf(trial), judgement, thrownInTrial);
}

/** The recording of a run, or why it could not be made. */
export function tryToRecord(spec: RunSpec, compile?: Compiler): Promise<Recording | string> {
  return record(spec, compile).catch((error: unknown) =>
    toLine(error instanceof Error ? error.message : String(error)),
  );
}
