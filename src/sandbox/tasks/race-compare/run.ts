import type { TaskRunner } from '../../task.ts';
import { record } from '../../../race/lab/recording/record.ts';
import { toLine } from '../race/recording.ts';
import type { compareTask } from './contract.ts';

const run: TaskRunner<typeof compareTask> = async ({ spec, variants }, { emit }) => {
  for (const variant of variants) {
    try {
      const recording = await record({ ...spec, ...variant });
      // The steps are most of a recording, and a comparison does not show them.
      const history = { ...recording, frames: [], asides: [], output: [] };
      emit({ history });
    } catch (error) {
      emit({ problem: toLine(error instanceof Error ? error.message : String(error)) });
    }
  }
};
export default run;
