import type { TaskRunner } from '../../task.ts';
import { evaluateSnippet } from '../../worker/snippet/evaluate.ts';
import { namespaces } from '../../worker/snippet/libraries.ts';
import type { benchTask } from './contract.ts';
import { observeLibrary } from './observed-library.ts';

const run: TaskRunner<typeof benchTask> = async ({ code }, page) => {
  const { library, unrun } = observeLibrary(page);
  namespaces['stdlab/bench'] = library;
  await evaluateSnippet(code);
  for (const suite of unrun) await suite.run();
};
export default run;
