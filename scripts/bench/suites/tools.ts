import { readFileSync } from 'node:fs';
import { examplesIn } from '../../../src/cli/check/examples.ts';
import { FileSystem } from '../../../src/fs/index.ts';
import { matchLines, type MatchRequest } from '../../../src/shell/commands/search/regex.ts';
import type { ShellHost } from '../../../src/shell/host.ts';
import { Shell } from '../../../src/shell/shell.ts';
import { fromRoot } from '../../build/paths.ts';
import { median } from '../median.ts';
import { printTable } from '../table.ts';

const lines = [
  'grep -in callback text > out',
  'grep -w the text > out',
  'cat text | grep a | wc',
  'grep -rl none tree',
  "find tree -name '*7*' -type f > out",
  'cp -r tree copy; rm -r copy',
];

async function processorMilliseconds(work: () => unknown): Promise<string> {
  const times = [];
  for (let run = 0; run < 5; run++) {
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  }
  return `${median(times).toFixed(0)} ms`;
}

/** The terminal's commands, and the reading of Markdown for `stdlab check`, at two sizes. */
export default async function measureTools(): Promise<void> {
  const read = (path: string): Buffer => readFileSync(fromRoot('node_modules', path));
  const rows = [...lines, 'stdlab check, finding the examples'].map((name) => [name]);
  for (const scale of [1, 10]) {
    const fs = new FileSystem();
    const host = { print() {}, matchLines: async (request: MatchRequest) => matchLines(request) };
    const shell = new Shell(fs, host as unknown as ShellHost);
    fs.root.writeFile('text', Buffer.alloc(400_000 * scale, read('@types/node/fs.d.ts')));
    for (let count = 0; count < 900 * scale; count++) {
      fs.root.makePath(`tree/${Math.floor(count / 100)}`);
      fs.root.writeFile(`tree/${Math.floor(count / 100)}/${count}.txt`, 'hello\n');
    }
    for (const [at, line] of lines.entries()) {
      rows[at].push(
        await processorMilliseconds(() => shell.run(line, new AbortController().signal)),
      );
    }
    const document = Buffer.alloc(400_000 * scale, read('re2js/README.md')).toString();
    rows[lines.length].push(await processorMilliseconds(() => examplesIn(document)));
  }
  printTable(['Work', '400 kB, or 900 files', 'Ten times that'], rows);
}
