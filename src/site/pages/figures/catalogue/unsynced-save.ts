import { powerCutFigure } from '../parts/disk.ts';

export default powerCutFigure((root) => {
  root.writeFile('draft', 'new');
  root.rename('draft', 'notes');
}, 4);
