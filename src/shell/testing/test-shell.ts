import { FileSystem } from '../../fs/index.ts';
import { matchLines } from '../commands/search/regex.ts';
import { Shell } from '../shell.ts';

// eslint-disable-next-line no-control-regex -- colours are control sequences
export const withoutColour = (text) => text.replace(/\x1b\[[\d;]*m/g, '');

/** A shell on new files. `run` gives what a line printed, without colours. */
export function testShell({ maxBytes = 2 ** 20, columns = 60, ...host } = {}) {
  const fs = new FileSystem({ limits: { maxBytes } });
  let printed = '';
  const print = (text) => (printed += text);
  const shell = new Shell(fs, {
    columns,
    print,
    clear: () => (printed = ''),
    matchLines: async (request) => matchLines(request),
    ...host,
  });
  async function run(line, signal = new AbortController().signal) {
    printed = '';
    await shell.run(line, signal);
    return withoutColour(printed);
  }
  return { fs, shell, run };
}
