import { increment, prepareCounter } from '../parts/counter.ts';
import { raceFigure, textOf } from '../parts/race-figure.ts';

export default raceFigure({
  title: 'Add one to count',
  otherTitle: 'Another process',
  prepare: prepareCounter,
  program: increment,
  action: { writeFile: '/count', contents: '7' },
  actionText: 'writes 7',
  start: 4,
  describe: ({ root }) => `The file began as 1, and ends as **${textOf(root, 'count')}**.`,
});
