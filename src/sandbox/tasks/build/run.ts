import { FileSystem } from '../../../fs/index.ts';
import { limits } from '../../limits.ts';
import type { TaskRunner } from '../../task.ts';
import { borrowKit, toolchainOf } from '../../worker/languages.ts';
import type { buildTask } from './contract.ts';

const run: TaskRunner<typeof buildTask> = async ({ language, code, files }) => {
  const kit = await borrowKit(language);
  const build = await toolchainOf(language).build!(kit, code, FileSystem.load(files));
  return { ...build, messages: build.messages.slice(0, limits.outputLength) };
};
export default run;
