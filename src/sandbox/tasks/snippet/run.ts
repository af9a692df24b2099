import { FileSystem } from '../../../fs/index.ts';
import { ChangeBudget } from '../../mirror/changes.ts';
import { paced, recordChanges } from '../../mirror/record.ts';
import type { TaskRunner } from '../../task.ts';
import { runSnippetIn } from '../../worker/languages.ts';
import { Program } from '../../worker/modules/program.ts';
import { runProgram } from '../../worker/snippet/evaluate.ts';
import type { snippetTask } from './contract.ts';
import { createShow } from './show.ts';

const run: TaskRunner<typeof snippetTask> = async ({ code, lang, files }, context) => {
  const fs = files ? FileSystem.load(files) : new FileSystem();
  if (files) recordChanges(fs, new ChangeBudget(), paced(context.emit));
  if (lang) return (await runSnippetIn(lang, code, fs)) || undefined;
  Object.assign(self, { fs, show: createShow(context) });
  const { exitCode } = await runProgram(new Program({ code }, fs), { fs });
  return exitCode || undefined;
};
export default run;
