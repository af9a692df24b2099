import { FileSystem } from '../../src/fs/index.ts';
import { programTask, Sandbox, snippetTask } from '../../src/sandbox/index.ts';
import { runOnFiles } from '../../src/site/shared/workspace/run-on-files.ts';

const sandbox = new Sandbox();

/**
 * Bundled into a page: runs the first of `files` in the real sandbox, pasted as the snippet or else
 * as the shell's `node` would. Gives what it printed, how it ended, and the files that it left.
 */
export default async function runScript({ files, pasted, args = [], stdin = '' }) {
  const fs = new FileSystem();
  for (const [path, text] of files) {
    if (path.includes('/')) fs.root.makePath(path.slice(0, path.lastIndexOf('/')));
    fs.root.writeFile(path, text);
  }
  const [[main, code]] = files;
  const printed = { stdout: '', stderr: '' };
  const encoder = new TextEncoder();
  const asProgram = {
    program: { script: `/${main}` },
    args: [main, ...args],
    stdin: encoder.encode(stdin),
    directory: encoder.encode('/'),
    redirected: {},
  };
  const outcome = await runOnFiles(
    { sandbox, fs, signal: new AbortController().signal },
    pasted ? snippetTask : programTask,
    (files) => (pasted ? { code, files } : { ...asProgram, files }),
    { onOutput: (text, stream) => (printed[stream] += text) },
  );
  const left = [...fs.inspect()]
    .filter(({ kind }) => kind === 'file')
    .map(({ path }) => [path.slice(1), new TextDecoder().decode(fs.root.readFile(path))]);
  const exitCode =
    outcome.status === 'done' ? (outcome.result?.exitCode ?? outcome.result ?? 0) : 1;
  return { ...printed, exitCode, error: outcome.error, files: Object.fromEntries(left) };
}
