import { FileSystem } from '../../../../fs/index.ts';
import { createNodeFs } from '../../../../node/index.ts';
import { defineFigure } from '../figure.ts';
import { prepareCounter } from '../parts/counter.ts';
import Lanes from '../parts/Lanes.svelte';
import { judgementOf, runWith, textOf } from '../parts/race-figure.ts';

async function incrementTimes(tasks: number, fs: FileSystem): Promise<void> {
  const { readFile, writeFile } = createNodeFs(fs).promises;
  const increment = async (): Promise<void> =>
    writeFile('count', `${Number(await readFile('count', 'utf8')) + 1}`);
  await Promise.all(Array.from({ length: tasks }, increment));
}

export default defineFigure({
  control: 'slider',
  label: 'The second task runs',
  start: 4,
  picture: Lanes,
  async states() {
    const fs = new FileSystem();
    prepareCounter(fs);
    const slots = (await runWith((files) => incrementTimes(1, files), fs, [])).calls.length;
    const runs = [];
    for (let at = 0; at < slots; at++) {
      // prettier-ignore
      const chains = [[0, at], [1, slots]] as const;
      const { calls, tree } = await runWith((files) => incrementTimes(2, files), fs, [], {
        chains,
      });
      const own = [...calls.slice(0, at), ...calls.slice(at - slots)];
      runs.push({ calls: own, count: textOf(tree, 'count') });
    }
    const gaps = runs.map(({ count }) => judgementOf(count === '3' ? 'harmless' : 'damage'));
    const lanes = { title: 'First task', otherTitle: 'Second task', action: 'also adds 1' };
    return runs.map(({ calls, count }, at) => ({
      label: `before call ${at + 1}`,
      summary: `The counter began as 1, both tasks succeed, and it ends as **${count}**.`,
      props: { ...lanes, calls, slots, at, gaps },
    }));
  },
});
