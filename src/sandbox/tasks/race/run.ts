import { loadRecorder } from '../../../race/lab/index.ts';
import type { TaskRunner } from '../../task.ts';
import { compileReader } from './compile.ts';
import type { recordTask } from './contract.ts';

const run: TaskRunner<typeof recordTask> = async (spec) =>
  (await loadRecorder()).record(spec, compileReader);
export default run;
