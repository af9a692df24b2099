import { compareOnManyFiles } from '../fs/compare.ts';

export default async function benchmarkNode(): Promise<void> {
  const [peer, ours] = compareOnManyFiles([
    ['memfs', 100_000],
    ['stdlab/node', 100_000],
  ]);
  console.log(`${(peer / ours).toFixed(1)} times as fast as memfs.`);
}
