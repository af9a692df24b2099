import { loadSearch } from '../../../race/lab/index.ts';
import type { TaskRunner } from '../../task.ts';
import { compileReader } from '../race/compile.ts';
import type { searchTask } from '../race/contract.ts';

const run: TaskRunner<typeof searchTask> = async ({ spec, action }, { emit }) =>
  (await loadSearch()).search(spec, action, emit, compileReader);
export default run;
