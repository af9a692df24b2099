import { plantedLink } from '../parts/planted-link.ts';
import { raceFigure } from '../parts/race-figure.ts';

export default raceFigure({
  ...plantedLink,
  program: ({ root }) => root.writeFile('report', 'my report', { exclusive: true }),
  start: 0,
});
