import { compareOnManyFiles } from '../fs/compare.ts';
import { measureWholeTrees, wholeTreeHeader } from '../fs/whole-trees.ts';
import { printTable } from '../table.ts';

export default async function benchmarkFs(): Promise<void> {
  const [peer, ours, million] = compareOnManyFiles([
    ['memfs', 100_000],
    ['stdlab', 100_000],
    ['stdlab', 1_000_000],
  ]);
  console.log(`${(peer / ours).toFixed(1)} times as fast as memfs. The aim is at least 3.`);
  console.log(
    `A million files cost ${(million / ours).toFixed(1)} times as much. The aim is about 10.\n`,
  );
  printTable(wholeTreeHeader, measureWholeTrees());
}
