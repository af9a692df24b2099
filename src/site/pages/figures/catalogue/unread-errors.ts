import { AT_FDCWD, O_CREAT, O_WRONLY } from '../../../../fs/index.ts';
import { utf8 } from '../../../../text/index.ts';
import { describeFile, raceFigure } from '../parts/race-figure.ts';

export default raceFigure({
  title: 'Save notes',
  otherTitle: 'The disk',
  program({ raw }) {
    const fd = raw.openat(AT_FDCWD, 'notes', O_WRONLY | O_CREAT, 0o644);
    raw.write(fd, utf8.from('hi').bytes);
    raw.close(fd);
    console.log('saved!');
  },
  action: { fail: 'ENOSPC' },
  actionText: 'is full',
  start: 0,
  describe: ({ output, tree }) =>
    `The program says “${output}”, and ${describeFile(tree, 'notes')}.`,
});
