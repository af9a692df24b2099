import { plantedLink } from '../parts/planted-link.ts';
import { raceFigure } from '../parts/race-figure.ts';

export default raceFigure({
  ...plantedLink,
  program({ root }) {
    try {
      root.access('report');
    } catch {
      root.writeFile('report', 'my report');
    }
  },
  start: 1,
});
