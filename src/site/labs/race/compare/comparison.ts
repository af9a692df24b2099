import { loadRecorder } from '../../../../race/lab/index.ts';
import { storyOf, storyOfProblem } from '../stepper/story.ts';
import type { Recording, RunSpec, Variant } from '../../../../race/lab/index.ts';
import type { Story } from '../stepper/story.ts';
import type { Sandbox } from '../../../../sandbox/index.ts';
import { compareTask } from '../../../../sandbox/tasks/race/contract.ts';
import { runsInPage } from '../runs/run-spec.ts';
import { isWasi, keysOf, platformTitles, policyTitles } from '../setup/choices.ts';

/** A row for each policy, if the reader has one, and in it each platform that it can run on. */
export function variantsOf({ reader, policy }: RunSpec, hasPolicy: boolean): Variant[][] {
  const platforms = keysOf(platformTitles).filter(
    (platform) => platform !== 'wasmer' || isWasi(reader),
  );
  const policies = hasPolicy ? keysOf(policyTitles) : [policy];
  return policies.map((policy) => platforms.map((platform) => ({ platform, policy })));
}

export interface Comparing {
  sandbox: Sandbox;
  signal: AbortSignal;
  /** Called for each variant in turn. */
  onverdict(story: Story): void;
}

export async function compare(
  spec: RunSpec,
  variants: Variant[],
  { sandbox, signal, onverdict }: Comparing,
): Promise<void> {
  let reported = 0;
  const report = (run: Recording | string): void => {
    if (signal.aborted || reported++ >= variants.length) return;
    onverdict(typeof run === 'string' ? storyOfProblem(run) : storyOf(run, spec.actions));
  };
  if (runsInPage(spec)) {
    const { tryToRecord } = await loadRecorder();
    for (const variant of variants) {
      if (signal.aborted) return;
      report(await tryToRecord({ ...spec, ...variant }));
      await new Promise((resolve) => setTimeout(resolve));
    }
    return;
  }
  signal.addEventListener('abort', () => sandbox.stop());
  const outcome = await sandbox.run(compareTask, { spec, variants }, { onEvent: report });
  if (outcome.status !== 'failed') return;
  variants.slice(reported).forEach(() => report(outcome.error.message));
}
