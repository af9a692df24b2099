import type { TaskRunner } from '../../task.ts';
import type { recordTask } from './contract.ts';
import { record } from './record/record.ts';

const run: TaskRunner<typeof recordTask> = record;
export default run;
