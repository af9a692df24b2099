import { Sandbox, snippetTask } from '../../src/sandbox/index.ts';

const sandbox = new Sandbox();

/** Bundled into a page: runs a snippet in the real sandbox, and gives all that it printed. */
export default async function runExample(code) {
  let printed = '';
  const outcome = await sandbox.run(
    snippetTask,
    { code },
    { onOutput: (text) => (printed += text) },
  );
  return { outcome, printed };
}
