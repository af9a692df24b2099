import { compare, compareSweeps, fitSweeps } from '../../../../bench/index.ts';
import { simulatedMachine, us } from '../../../../bench/testing/simulated-machine.ts';
import { defineFigure } from '../figure.ts';
import Curves from '../parts/Curves.svelte';

const sizes = [2, 4, 8, 16, 32, 64, 128, 256, 512];
const ticks = [1, 10, 100, 1000].map((tick) => tick * us);

export default defineFigure({
  control: 'slider',
  label: 'Size',
  start: 1,
  picture: Curves,
  async states() {
    const { suite, work } = simulatedMachine({ noise: 0.1 });
    const results = await suite({ maxTimeMs: 30 })
      .sweep('Search', { sizes }, ({ input }) => work((4 + input / 2) * us))
      .sweep('Map', { sizes }, () => work(20 * us))
      .run();
    const sweeps = fitSweeps(results);
    const overall = compareSweeps(results)!.summary;
    return sizes.map((size, chosen) => {
      const comparison = compare(sweeps[0].points[chosen], sweeps[1].points[chosen]);
      const winner = { faster: 'Search wins', slower: 'Map wins', unclear: 'neither wins' };
      return {
        label: `${size} keys`,
        summary: `Timed on ${size} keys alone, **${winner[comparison.verdict]}**. ${overall}.`,
        props: { sweeps, ticks, chosen, comparison },
      };
    });
  },
});
