import { loadRecorder } from '../../../race/lab/index.ts';
import type { TaskRunner } from '../../task.ts';
import { compileReader } from '../race/compile.ts';
import type { compareTask } from '../race/contract.ts';

const run: TaskRunner<typeof compareTask> = async ({ spec, variants }, { emit }) => {
  const { tryToRecord } = await loadRecorder();
  for (const variant of variants) emit(await tryToRecord({ ...spec, ...variant }, compileReader));
};
export default run;
