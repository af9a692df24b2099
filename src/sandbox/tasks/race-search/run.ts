import { complaintIn } from '../../../process/index.ts';
import { without, type LabAction } from '../../../race/engine.ts';
import { explore, sweep, type Finding, type Outcome } from '../../../race/index.ts';
import type { TaskRunner } from '../../task.ts';
import { compileReader } from '../race/compile.ts';
import type { LabFinding, searchTask, SweptOutcome } from '../race/contract.ts';
import { launchOf, toAction } from '../race/launch.ts';
import { raceLimits } from '../race/schemas.ts';

const MILLISECONDS_BETWEEN_EVENTS = 60;

const run: TaskRunner<typeof searchTask> = async ({ spec, action }, { emit }) => {
  // An exploration needs footprints, which Wasmer's file system does not give.
  const platform = !action && spec.platform === 'wasmer' ? 'linux' : spec.platform;
  const launch = await launchOf({ ...spec, platform }, compileReader);
  const shown = (finding: Finding): LabFinding => ({
    ...finding,
    // What `explore` derives is plain data already.
    actions: action ? [action] : (finding.actions as LabAction[]),
    points: finding.points.slice(0, raceLimits.sweptPoints),
    // The cause of a failure is printed last, so the end is kept.
    stderr: finding.stderr.slice(-raceLimits.outputLength).toWellFormed(),
    // The lab does not count an interpreter's start-up calls, so a replay's point would be wrong.
    replay: launch.options.isStartingUp ? '' : finding.replay,
  });
  const options = {
    ...launch.options,
    maxMilliseconds: 1000 * raceLimits.sweepSeconds,
    onFinding: (finding: Finding) => emit({ type: 'finding', finding: shown(finding) }),
  };
  if (!action) {
    const result = await explore(launch.program, {
      ...options,
      onProgress: (progress) => emit({ type: 'tried', ...progress }),
    });
    return { ...result, findings: result.findings.map(shown) };
  }

  let undisturbed: Outcome;
  let sentAt = 0;
  const outcomes: SweptOutcome[] = [];
  const points: number[] = [];
  const send = (): void => {
    emit({ type: 'points', outcomes: outcomes.splice(0), points: points.splice(0) });
    sentAt = performance.now();
  };
  const { summary, unproved, stoppedBy, findings, actionErrors } = await sweep(launch.program, {
    ...options,
    action: await toAction(action, launch),
    onStart(plan) {
      undisturbed = plan.undisturbed;
      emit({ type: 'plan', totalPoints: plan.totalPoints, calls: plan.calls });
    },
    onProgress({ outcome, outcomeIndex }) {
      if (outcome.points.length === 1) outcomes.push(withOutputSampled(outcome, undisturbed));
      points.push(outcomeIndex);
      if (performance.now() - sentAt > MILLISECONDS_BETWEEN_EVENTS) send();
    },
  });
  send();
  return { summary, unproved, stoppedBy, actionErrors, findings: findings.map(shown) };
};
export default run;

function withOutputSampled({ stdout, stderr, ...rest }: Outcome, usual: Outcome): SweptOutcome {
  // The output of a run that was cut off depends on the limit, so it is not compared.
  const [actual, expected] =
    rest.differs.output && !rest.cutOff ? [stdout, usual.stdout].map(linesOf) : [[], []];
  const lacks = sampleOf(without(expected, actual));
  const adds = sampleOf(without(actual, expected));
  return { ...rest, complaint: complaintIn(stderr), lacks, adds };
}

function sampleOf(lines: string[]): SweptOutcome['lacks'] {
  return { count: lines.length, first: lines.slice(0, raceLimits.sampledLines) };
}

function linesOf(output: Uint8Array): string[] {
  return output.length === 0 ? [] : new TextDecoder().decode(output).replace(/\n$/, '').split('\n');
}
