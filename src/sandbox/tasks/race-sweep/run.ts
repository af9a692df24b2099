import type { FileSystem } from '../../../fs/index.ts';
import { sweep, type Outcome } from '../../../wasi/index.ts';
import type { RepeatOptions, SweptFunction } from '../../../wasi/index.ts';
import type { TaskRunner } from '../../task.ts';
import { raceLimits } from '../../../race/lab/limits.ts';
import { runReader } from '../../../race/lab/readers/index.ts';
import { launchOf } from '../../../race/lab/recording/launch.ts';
import { startingTree } from '../../../race/lab/recording/starting-tree.ts';
import { toLine } from '../race/recording.ts';
import type { RunSpec } from '../../../race/lab/spec.ts';
import type { SweptOutcome, sweepTask } from './contract.ts';
import { describeOutcome } from './describe-outcome.ts';

const MILLISECONDS_BETWEEN_EVENTS = 60;

function subjectOf(spec: RunSpec): { program: Uint8Array | SweptFunction; options: RepeatOptions } {
  const { reader } = spec;
  if (reader.kind !== 'portable') return launchOf(reader, spec);
  const program = (fs: FileSystem): void => runReader(reader.id, spec, fs, console.log);
  return { program, options: { fs: startingTree(spec) } };
}

const run: TaskRunner<typeof sweepTask> = async ({ spec, action }, { emit }) => {
  const { program, options } = subjectOf(spec);
  let undisturbed: Outcome;
  let news = { outcomes: [] as SweptOutcome[], points: [] as number[] };
  let sentAt = 0;
  const send = (): void => {
    emit({ type: 'progress', ...news });
    news = { outcomes: [], points: [] };
    sentAt = performance.now();
  };
  const { stoppedBy, actionErrors } = await sweep(program, {
    ...options,
    action,
    maxMilliseconds: 1000 * raceLimits.sweepSeconds,
    onStart(plan) {
      undisturbed = plan.undisturbed;
      emit({
        type: 'plan',
        totalPoints: plan.totalPoints,
        calls: plan.calls.slice(0, raceLimits.sweptPoints).map(toLine),
        undisturbed: describeOutcome(undisturbed, undisturbed),
      });
    },
    onProgress({ outcome, outcomeIndex }) {
      if (outcome.points.length === 1) news.outcomes.push(describeOutcome(outcome, undisturbed));
      news.points.push(outcomeIndex);
      if (performance.now() - sentAt > MILLISECONDS_BETWEEN_EVENTS) send();
    },
  });
  send();
  const [first] = actionErrors;
  return {
    stoppedBy,
    failures: first ? { count: actionErrors.length, error: toLine(first.error) } : null,
  };
};
export default run;
