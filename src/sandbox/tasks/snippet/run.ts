import { FileSystem } from '../../../fs/index.ts';
import type { TaskRunner } from '../../task.ts';
import { evaluateSnippet } from '../../worker/snippet/evaluate.ts';
import type { snippetTask } from './contract.ts';
import { ChangeBudget } from './mirror/changes.ts';
import { paced } from './mirror/pace.ts';
import { recordChanges } from './mirror/record.ts';
import { createShow } from './show.ts';

const run: TaskRunner<typeof snippetTask> = async ({ code, files }, context) => {
  const fs = files ? FileSystem.load(files) : new FileSystem();
  if (files) recordChanges(fs, new ChangeBudget(), paced(context.emit));
  await evaluateSnippet(code, { fs, show: createShow(context) });
};
export default run;
