import { powerCutFigure } from '../parts/disk.ts';

export default powerCutFigure((root) => {
  const draft = root.createFile('draft');
  draft.writeAll('new');
  draft.sync();
  draft.close();
  root.rename('draft', 'notes');
}, 3);
