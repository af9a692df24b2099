import { expect, test } from 'vitest';
import { recordAll, recordEach, variantsOf } from './runs.ts';
import { storyOf } from './stepper/story.ts';
import { runOf } from './testing/runs.ts';

const { signal } = new AbortController();

test('each platform and policy gets the verdict of its own run', async () => {
  const { spec } = await runOf({}, [5, { deleteTree: '/data' }]);
  const stories = [];
  const specs = variantsOf(spec, spec.reader).flat();
  await recordEach(specs, { signal }, (run) => stories.push(storyOf(run)));
  const labels = stories.map(({ label, score }) => `${label}: ${score}`);
  const loss = 'silent loss: 4 of 6 read';
  const row = (label) => [label, label, loss, label, label];
  const reported = (how) => `reported: ${how}, 4 of 6 read`;
  // On unknown-types each entry is looked up, so the deletion comes earlier among them.
  const known = labels.filter((_, index) => index % 6 !== 5);
  expect(known).toEqual([...row(reported('crash')), ...row(loss), ...row(reported('DirNotFound'))]);
});

test('a comparison that is given up reports no more', async () => {
  const { spec } = await runOf({});
  const controller = new AbortController();
  let count = 0;
  const take = () => ++count === 2 && controller.abort();
  await recordEach(variantsOf(spec, spec.reader).flat(), controller, take);
  expect(count).toBe(2);
});

test('a run that cannot be made says why, and the next is still made', async () => {
  const { spec } = await runOf({});
  const specs = [{ ...spec, schedule: { processes: [[9, 1]] } }, spec];
  const labels = [];
  await recordEach(specs, { signal }, (run) => labels.push(storyOf(run).label));
  expect(labels).toEqual(['cannot run', 'undisturbed']);
  expect((await recordAll(...specs)({ signal })).error.message).toContain('8 processes');
});

test('only a WASI program is also run on Wasmer’s file system', () => {
  const platformsOf = (kind) => variantsOf({}, { kind, id: 'list' })[0].map((one) => one.platform);
  expect(platformsOf('guest')).toEqual([...platformsOf('portable'), 'wasmer']);
});
