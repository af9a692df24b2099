// Runs snippets as the sandbox would, for the tests of this folder.
import { executableOf } from '../../../scripts/testing/languages.ts';
import { FileSystem } from '../../fs/index.ts';
import { runWasi } from '../../wasi/index.ts';

export const slow = { timeout: 300_000 };
export const text = (bytes) => new TextDecoder().decode(bytes);
export const settings = { preopens: { '/': '/' }, limits: { milliseconds: 60_000 } };

export function dataFiles() {
  const fs = new FileSystem();
  fs.root.makeDir('data');
  for (const name of 'abc') fs.root.writeFile(`data/${name}.txt`, name);
  return fs;
}

export async function run(language, code, fs = dataFiles()) {
  const { program, messages = '', optionsFor } = await executableOf(language, code, fs);
  const { exitCode, stdout, stderr } = await runWasi(program, {
    ...optionsFor([], {}),
    fs,
    ...settings,
  });
  return { exitCode, stdout: text(stdout), stderr: messages + text(stderr) };
}

export async function search(find, language, code, options = {}) {
  const fs = dataFiles();
  const { program, optionsFor, insight } = await executableOf(language, code, fs);
  return find(program, { ...optionsFor([], {}), ...insight, fs, ...settings, ...options });
}
