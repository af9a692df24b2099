import { increment, otherWrite, prepareCounter } from '../parts/counter.ts';
import { raceFigure, textOf } from '../parts/race-figure.ts';

export default raceFigure({
  title: 'Add one to count',
  otherTitle: 'Another process',
  prepare: prepareCounter,
  program: increment,
  action: otherWrite,
  actionText: `writes ${otherWrite.contents}`,
  start: 4,
  describe: ({ tree }) => `The file began as 1, and ends as **${textOf(tree, 'count')}**.`,
});
