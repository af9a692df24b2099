import type { TaskRunner } from '../../task.ts';
import { evaluateSnippet } from '../../worker/snippet/evaluate.ts';
import type { snippetTask } from './contract.ts';

const run: TaskRunner<typeof snippetTask> = async ({ code }) => {
  await evaluateSnippet(code);
};
export default run;
