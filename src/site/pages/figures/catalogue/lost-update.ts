import { increment, otherWrite, prepareCounter } from '../parts/counter.ts';
import { raceFigure, textOf } from '../parts/race-figure.ts';

export default raceFigure({
  title: 'Add 1 to a counter',
  otherTitle: 'Another process',
  prepare: prepareCounter,
  program: increment,
  action: otherWrite,
  actionText: `writes ${otherWrite.contents}`,
  start: 4,
  describe: ({ tree }) => `The counter began as 1, and ends as **${textOf(tree, 'count')}**.`,
});
