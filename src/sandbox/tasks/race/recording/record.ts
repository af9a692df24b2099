import type { LayerRecord } from '../../../../fs/index.ts';
import { complaintIn, framesOf, type Origin } from '../../../../process/index.ts';
import { follow, type Follower } from '../../../../race/engine.ts';
import { isFinding, type StackFrame } from '../../../../race/index.ts';
import { formatWasiCall, type WasiCall } from '../../../../wasi/index.ts';
import { launchOf, toAction, type Compiler } from '../launch.ts';
import { raceLimits } from '../schemas.ts';
import type { RunSpec } from '../spec.ts';
import { rawCall, wasiCall } from './calls.ts';
import { FunctionSteps } from './function-steps.ts';
import { Recorder } from './recorder.ts';
import type { Recording } from './schema.ts';

/** Makes a run just as a search would, records each of its steps, and has it judged. */
export async function record(spec: RunSpec, compile?: Compiler): Promise<Recording> {
  const { reader, platform, directory, schedule } = spec;
  const isPortable = reader.kind === 'portable';
  const isOwn = 'args' in reader;
  const launch = await launchOf(spec, compile);
  const actions = [];
  for (const { before, action } of spec.actions)
    actions.push({ before, action: await toAction(action, launch) });

  const recorder = new Recorder(launch.options.fs, isOwn ? undefined : directory);
  // The bundled programs mostly list and remove, so unsynced data is marked only for a power cut.
  recorder.followsData =
    platform !== 'wasmer' && (isOwn || actions.some(({ action }) => 'powerCut' in action));
  const steps = new FunctionSteps(recorder);
  const stackOf = (origin?: Origin): StackFrame[] =>
    origin && isOwn ? framesOf(origin, launch.options.mapFrame) : [];
  const printer = (isError: boolean, decoder = new TextDecoder()): Follower['onStdout'] => {
    return (bytes) => {
      steps.closeDirectCalls();
      recorder.print(decoder.decode(bytes, { stream: true }), isError);
    };
  };
  const onPoint: Follower['onPoint'] = (point, _stage, origin) =>
    (recorder.nextStack = point < raceLimits.stepsWithStacks ? stackOf(origin()) : []);
  const follower: Follower = {
    onStdout: printer(false),
    onStderr: printer(true),
    onPoint: isOwn ? onPoint : undefined,
    onChains: (turns) => (recorder.chains = turns),
    onRecord: (record, fs, pass) => steps.take(record, fs, isPortable ? pass : undefined),
    onCall(call, tree) {
      if (call.point === null) recorder.addAside(formatWasiCall(call));
      else if (recorder.admit()) recorder.addCall(wasiCall(call, platform === 'wasmer'), tree);
    },
    onOtherCall: (other) => recorder.admit() && recorder.addOtherCall(other, stackOf(other.origin)),
    onAction: (...applied) => recorder.admit() && recorder.addAction(...applied),
  };
  const onLinux =
    platform === 'linux' ? undefined : () => launchOf({ ...spec, platform: 'linux' }, compile);
  const run = await follow(launch, { actions, schedule, onLinux }, follower);

  const { exitCode, trap, cutOff, stderr } = run.trial.ending;
  const { processes, trace } = run.trial;
  // What another process printed is known only at its end, so it all goes after its last call.
  for (const [index, other] of processes.slice(1).entries()) {
    const last = recorder.steps.findLastIndex(({ lane }) => lane === index + 1);
    for (const [stream, bytes] of [other?.stdout, other?.stderr].entries()) {
      const text = new TextDecoder().decode(bytes).replace(/^(?=.)/gm, `[${index + 2}] `);
      recorder.print(text, stream === 1, Math.max(0, last));
    }
  }
  const { verdict, against, note, damaged } = run.judgement;
  const isQuietlyWrong = exitCode === 0 && isFinding(verdict) && run.trial.actions.length > 0;
  return {
    ...recorder.finish(),
    verdict,
    against,
    note,
    damaged: damaged.at(0),
    ending: { exitCode, trap, cutOff },
    complaint: complaintIn(stderr),
    thrown: isPortable && exitCode === 1 ? steps.thrown : undefined,
    ignored: isQuietlyWrong ? ignoredErrnos(trace, run.undisturbed.trace) : [],
  };
}

type Trace = readonly (WasiCall | LayerRecord)[];

function ignoredErrnos(trace: Trace, undisturbed: Trace): string[] {
  const expected = new Set(attemptsIn(undisturbed).map((attempt) => attempt.join()));
  const failures = new Map<string, string[]>();
  for (const [what, errno] of attemptsIn(trace)) {
    if (errno === null) failures.delete(what);
    else if (!expected.has([what, errno].join()))
      failures.set(what, [...(failures.get(what) ?? []), errno]);
  }
  return [...failures.values()].flat().slice(0, raceLimits.steps);
}

/** Each call by its name and its file, which are the same when it is tried again. */
function attemptsIn(trace: Trace): [what: string, errno: string | null][] {
  const calls = trace.flatMap((call) => {
    if (!('layer' in call)) return call.point === null ? [] : wasiCall(call);
    return call.layer === 'raw' && !call.fromAction ? rawCall(call) : [];
  });
  // The marks already tell what a failed read of a directory cost.
  return calls
    .filter(({ read }) => !read)
    .map(({ name, values, errno }) => [`${name} ${values.path ?? values.fd}`, errno]);
}
