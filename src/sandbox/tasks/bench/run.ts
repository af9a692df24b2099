import { FileSystem } from '../../../fs/index.ts';
import { findEncoding } from '../../../text/index.ts';
import type { TaskRunner } from '../../task.ts';
import { evaluateSnippet } from '../../worker/snippet/evaluate.ts';
import { namespaces } from '../../worker/snippet/libraries.ts';
import { createShow } from '../snippet/show.ts';
import type { benchTask } from './contract.ts';
import { observeLibrary } from './observed-library.ts';
import { exposeTopLevel } from './top-level.ts';

const run: TaskRunner<typeof benchTask> = async (input, page) => {
  const snippet = exposeTopLevel(input.code);
  const { library, unrun } = observeLibrary(page, { ...input, watch: snippet.read });
  namespaces['stdlab/bench'] = library;
  // The editor offers the playground's globals here too, but this page has no ribbon or files.
  const show = createShow({
    ...page,
    emit: ({ bytes, encoding }) => console.log(findEncoding(encoding)?.lossy(bytes)),
  });
  await evaluateSnippet(snippet.code, { ...snippet.globals, fs: new FileSystem(), show });
  // A copy, or a case that adds cases would be run for ever.
  for (const suite of [...unrun]) await suite.run();
};
export default run;
