import type { TaskRunner } from '../../task.ts';
import { describeError } from '../../worker/describe-error.ts';
import { compileReader } from './compile.ts';
import type { recordTask } from './contract.ts';
import { record } from './recording/record.ts';

const run: TaskRunner<typeof recordTask> = async (specs, { emit }) => {
  for (const spec of specs) emit(await record(spec, compileReader).catch(describeError));
};
export default run;
