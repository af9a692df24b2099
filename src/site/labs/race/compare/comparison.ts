import { compareTask, recordTask, type Sandbox } from '../../../../sandbox/index.ts';
import type { RunSpec, Variant, VariantRun } from '../../../../sandbox/index.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { verdictOf, type Verdict } from '../../../../race/lab/story.ts';
import { recordInPage } from '../runs/run-spec.ts';
import { keysOf, platformTitles, policyTitles } from '../setup/choices.ts';

/** A row for each policy, if the reader has one, and in it each platform that it can run on. */
export function variantsOf({ reader, policy }: RunSpec, hasPolicy: boolean): Variant[][] {
  const platforms = keysOf(platformTitles).filter(
    (platform) => platform !== 'wasmer' || reader.kind !== 'portable',
  );
  const policies = hasPolicy ? keysOf(policyTitles) : [policy];
  return policies.map((policy) => platforms.map((platform) => ({ platform, policy })));
}

export interface Comparing {
  sandbox: Sandbox;
  signal: AbortSignal;
  /** Called for each variant in turn. */
  onverdict(verdict: Verdict): void;
}

export async function compare(
  spec: RunSpec,
  variants: Variant[],
  { sandbox, signal, onverdict }: Comparing,
): Promise<void> {
  let reported = 0;
  const report = (run: VariantRun): void => {
    if (signal.aborted) return;
    reported++;
    onverdict('history' in run ? verdictOf(run.history, spec.actions) : notRun(run.problem));
  };
  while (reported < variants.length && !signal.aborted) {
    const inPage = recordInPage({ ...spec, ...variants[reported] });
    if (!inPage) break;
    report(
      await inPage.then(
        (history) => ({ history }),
        (error) => ({ problem: errorMessage(error) }),
      ),
    );
    await new Promise((resolve) => setTimeout(resolve));
  }
  if (reported === variants.length || signal.aborted) return;

  signal.addEventListener('abort', () => sandbox.stop());
  if (spec.reader.kind !== 'portable') {
    // Its verdict needs the frames, which `compareTask` leaves out.
    for (const variant of variants) {
      const outcome = await sandbox.run(recordTask, { ...spec, ...variant });
      if (outcome.status === 'stopped' || signal.aborted) return;
      report(
        outcome.status === 'done'
          ? { history: outcome.result }
          : { problem: outcome.error.message },
      );
    }
    return;
  }
  const outcome = await sandbox.run(compareTask, { spec, variants }, { onEvent: report });
  if (outcome.status !== 'failed') return;
  variants.slice(reported).forEach(() => report({ problem: outcome.error.message }));
}

function notRun(problem: string): Verdict {
  return { sentence: problem, label: 'cannot run', tone: 'warning', score: '' };
}
