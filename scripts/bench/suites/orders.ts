import { FileSystem } from 'stdlab/fs';
import { createNodeFs } from 'stdlab/node';
import { explore, interleave, type SearchResult } from 'stdlab/race';
import { cpuMillisecondsUntil } from '../fs/cpu-time.ts';
import { printTable } from '../table.ts';

const fs = new FileSystem();
fs.root.writeFile('count', '1');

function count(files: FileSystem): void {
  const node = createNodeFs(files);
  node.writeFileSync('count', `${Number(node.readFileSync('count', 'utf8')) + 1}`);
}

/** Twenty calls: it reads the count, and writes the next in many pieces. */
function updateThrough(path: string): (files: FileSystem) => void {
  return (files) => {
    const node = createNodeFs(files);
    const next = parseInt(`${node.readFileSync('count')}`) + 1;
    const target = node.openSync(path, 'w');
    for (let line = path === 'count' ? 0 : 1; line < 14; line++)
      node.writeSync(target, `${next}\n`);
    node.closeSync(target);
    if (path !== 'count') node.renameSync(path, 'count');
  };
}

const twice = (program: (files: FileSystem) => void) => () =>
  interleave([program, program], { fs });

function writeFifty(files: FileSystem): Promise<unknown> {
  const { writeFile } = createNodeFs(files).promises;
  return Promise.all(Array.from({ length: 50 }, (_, n) => writeFile(`file-${n}`, 'text')));
}

const searches: [name: string, target: number, () => Promise<SearchResult>][] = [
  ['Two 20-call updates, by rename', 30, twice((files) => updateThrough(`${files.pid}`)(files))],
  ['The same through one temporary name', 30, twice(updateThrough('draft'))],
  ['The same in place', 30, twice(updateThrough('count'))],
  ['Three counters', 30, () => interleave([count, count, count], { fs })],
  ['Fifty overlapping writes', 5, () => explore(writeFifty, { fs, only: ['itself'] })],
];

export default async function benchOrders(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, target, search] of searches) {
    const { runsMade, unproved } = await search();
    const time = await cpuMillisecondsUntil(search);
    const covered = unproved.length === 0 ? 'Every order' : unproved[0];
    rows.push([name, `${runsMade}`, `${target}`, `${time.toFixed(0)} ms`, covered]);
  }
  printTable(['Search', 'Real runs', 'Target', 'Time', 'Covered'], rows);
}
