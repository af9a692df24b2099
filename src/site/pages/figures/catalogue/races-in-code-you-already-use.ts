import { createNodeFs } from '../../../../node/index.ts';
import { describeFile, raceFigure } from '../parts/race-figure.ts';

export const moveWithOverwrite = raceFigure({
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

const STALE_AFTER_MS = 10_000;

export const staleLock = raceFigure({
  title: 'Take the lock',
  otherTitle: 'A second caller',
  prepare(fs) {
    fs.root.makeDir('lock');
    createNodeFs(fs).utimesSync('lock', 0, 0);
  },
  program(fs) {
    const node = createNodeFs(fs);
    try {
      node.mkdirSync('lock');
    } catch (taken) {
      if (Date.now() - node.statSync('lock').mtimeMs < STALE_AFTER_MS) throw taken;
      node.rmdirSync('lock');
      node.mkdirSync('lock');
    }
  },
  action: { run: {} },
  actionText: 'does the same',
  start: 2,
  describe({ exitCode, actions: [{ second }] }) {
    const [first, other] = [exitCode === 0, second?.exitCode === 0];
    if (first && other) return '**Both** callers believe that they hold the lock.';
    return `The first caller ${first ? 'gets' : 'is refused'} the lock, and the second ${other ? 'gets it' : 'is refused'}.`;
  },
});
