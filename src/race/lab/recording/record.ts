import { FsError } from '../../../fs/index.ts';
import { framesOf } from '../../../process/frames.ts';
import type { SweptFunction } from '../../programs/run-function.ts';
import { Subject, type Trial, type TrialHooks } from '../../programs/subject.ts';
import { launchOf, toAction, type Compiler } from '../launch.ts';
import { raceLimits, toLine } from '../limits.ts';
import type { RunSpec } from '../spec.ts';
import { FunctionSteps } from './function-steps.ts';
import { judgeRun } from './judgement.ts';
import { endingOf, Recorder } from './recorder.ts';
import type { Recording } from './types.ts';
import { recordWasiCall } from './wasi-steps.ts';

/** Makes a run just as a sweep would, records each of its steps, and has it judged. */
export async function record(spec: RunSpec, compile?: Compiler): Promise<Recording> {
  const { reader, platform, directory } = spec;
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
  const subject = await Subject.create(
    isPortable ? notingThrow : program,
    options,
    actions.map(({ action }) => action),
  );
  const undisturbed = actions.length > 0 ? await subject.run({}) : undefined;

  const isOwn = reader.kind === 'program' || reader.kind === 'code';
  const recorder = new Recorder(subject.start, isOwn ? undefined : directory);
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
    actions,
    trace: undisturbed !== undefined,
    onStdout: printer(false),
    onStderr: printer(true),
    onAction: ({ action, error }, tree) => recorder.addAction(action, error, tree),
    onCall: (call, tree) => recordWasiCall(recorder, call, platform === 'wasmer', tree),
    onLaunch(fs, schedule) {
      thrown = null;
      if (!subject.isFunction) return;
      steps = new FunctionSteps(recorder, fs, isPortable ? () => schedule.pass() : undefined);
      stopSteps = fs.traceLayers((record) => steps!.take(record));
    },
  };
  const onPoint: TrialHooks['onPoint'] = (point, _outputBytes, origin) => {
    const frames = point < raceLimits.stepsWithStacks ? framesOf(origin(), options.mapFrame) : [];
    recorder.nextStack = frames.map((frame) => ({ ...frame, name: toLine(frame.name) }));
  };
  const trial = await subject.run(isOwn ? { ...hooks, onPoint } : hooks, undisturbed);
  stopSteps?.();
  const thrownInTrial = trial.exitCode === 1 ? thrown : null;

  const onLinux = async (): Promise<Trial> => {
    const same = await launchOf({ ...spec, platform: 'linux' }, compile);
    return (await Subject.create(same.program, same.options)).run({ trace: false });
  };
  const judgement = await judgeRun(
    subject,
    trial,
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
