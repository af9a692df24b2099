import { expect, test } from 'vitest';
import { treeRowsAt } from '../stepper/tree-rows.ts';
import { runOf } from '../testing/runs.ts';
import { describeAction } from '../../../../race/engine.ts';
import { offersAt } from './offers.ts';
import { callOfPoint, stepOf, insertAction, momentAfter } from './placing.ts';

const add = (name) => ({ writeFile: `/data/${name}` });

test('at every step, an action becomes the next step, or comes before the last call', async () => {
  const { spec, recording } = await runOf({}, [3, add('x')], [3, add('y')], [5, add('z')]);
  const action = { makeDir: '/elsewhere' };
  for (let step = 0; step <= recording.lastStep; step++) {
    const actions = insertAction(spec.actions, momentAfter(recording, step), action);
    const changed = await runOf({}, ...actions.map(({ before, action }) => [before, action]));
    const index = actions.findIndex((placed) => placed.action === action);
    const { step: placedAt } = changed.recording.actions[index];
    expect(placedAt).toBe(Math.min(step + 1, recording.lastStep - 1));
    expect(stepOf(actions, actions[index])).toBe(placedAt);
  }
});

test('a sweep’s points leave out the entries that come from the buffer', async () => {
  const { recording } = await runOf({});
  // Point 6 is the end, where a power cut can come.
  const calls = [0, 1, 2, 3, 4, 5, 6, 7].map((point) => callOfPoint(recording, point));
  expect(calls).toEqual([0, 1, 2, 7, 10, 11, 12, undefined]);
});

test('each offer works as it stands, also for odd names and names that are taken', async () => {
  const entries = 'new renamed sub/ \\xe9\\n';
  const { nodes } = (await runOf({ entries })).recording;
  const targets = [undefined, ...treeRowsAt(nodes, 0)];
  const offers = targets.flatMap((row) => offersAt(nodes, 0, '/data', row));
  const actions = offers.map(({ action, fields }) => action(...Object.values(fields)));
  expect(actions.slice(0, 15).map((action) => describeAction(action).order)).toEqual([
    'Delete /data',
    'Delete /data and make it again',
    'Move /data to /moved',
    'Add /data/new-2',
    'Swap /data for a link to /elsewhere',
    'Delete /data/\\xe9\\n',
    'Rename /data/\\xe9\\n to renamed-2',
    'Fail the next call with EIO',
    'Cut the next read or write short',
    'Fill the disk',
    'Kill the process',
    'Cut the power',
    'Run a second copy',
    'Run “remove /data”',
    'Run another process',
  ]);
  // A lister has no read to cut short.
  for (const action of actions.filter(({ short }) => !short)) {
    const { recording } = await runOf({ entries }, [1, action]);
    expect(recording.actions).toEqual([{ step: 2, error: null }]);
  }
});

test('the offers follow a directory that has been moved', async () => {
  const { nodes } = (await runOf({}, [1, { rename: '/data', to: '/there' }])).recording;
  const deletionAt = (step) => offersAt(nodes, step, '/data')[0].action().deleteTree;
  expect([1, 2].map(deletionAt)).toEqual(['/data', '/there']);
});

test('nothing is offered on what has gone, but to make it again', async () => {
  const { nodes } = (await runOf({}, [1, { deleteTree: '/data' }])).recording;
  const titles = (target) => offersAt(nodes, 2, '/data', target).map(({ title }) => title);
  const faults = [
    'Fail the next call',
    'Cut the next read or write short',
    'Fill the disk',
    'Kill the process',
    'Cut the power',
  ];
  expect(titles()).toEqual(['Make data/ again', ...faults]);
  expect(titles({ path: '/data', kind: 'directory' })).toEqual(titles());
  expect(titles({ path: '/data/a', kind: 'file' })).toEqual(faults);
  expect(offersAt(nodes, 2, '/data')[0].action()).toEqual({ makeDir: '/data' });
});

test('an empty directory gets no offer with a blank field', async () => {
  const { nodes } = (await runOf({ entries: '' })).recording;
  const values = offersAt(nodes, 0, '/data').flatMap(({ fields }) => Object.values(fields));
  expect(values).toEqual([
    '/moved',
    'new',
    '/elsewhere',
    'EIO',
    'remove "/data"',
    'fs.root.deleteTree("/data")',
  ]);
});
