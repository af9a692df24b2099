import { createNodeFs } from '../../../../node/index.ts';
import { describeFile, raceFigure } from '../parts/race-figure.ts';

export default raceFigure({
  title: 'Move new over old',
  otherTitle: 'Another process',
  prepare({ root }) {
    root.writeFile('new', 'draft');
    root.writeFile('old', 'the only copy');
  },
  program(fs) {
    const node = createNodeFs(fs, { release: 24 });
    node.statSync('new');
    node.rmSync('old', { force: true });
    node.renameSync('new', 'old');
  },
  action: { deleteTree: '/new' },
  actionText: 'deletes new',
  start: 1,
  describe: ({ exitCode, tree }) =>
    `The move ${exitCode === 0 ? 'succeeds' : 'fails'}, and ${describeFile(tree, 'old')}.`,
});
