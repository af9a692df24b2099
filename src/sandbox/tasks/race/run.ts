import type { TaskRunner } from '../../task.ts';
import type { recordTask } from './contract.ts';
import { record } from '../../../race/lab/recording/record.ts';

const run: TaskRunner<typeof recordTask> = record;
export default run;
