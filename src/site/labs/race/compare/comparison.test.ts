import { expect, test } from 'vitest';
import { runOf } from '../testing/runs.ts';
import { compare, variantsOf } from './comparison.ts';

test('each platform and policy gets the verdict of its own run', async () => {
  const { spec } = await runOf({}, [2, { deleteTree: '/data' }]);
  const labels = [];
  const onverdict = ({ label }) => labels.push(label);
  await compare(spec, variantsOf(spec, true).flat(), {
    signal: new AbortController().signal,
    onverdict,
  });
  const row = (label) => [label, 'silent loss', label, label];
  expect(labels).toEqual([...row('crash'), ...row('silent loss'), ...row('DirNotFound')]);
});

test('a comparison that is given up reports no more', async () => {
  const { spec } = await runOf({});
  const controller = new AbortController();
  let count = 0;
  const onverdict = () => ++count === 2 && controller.abort();
  await compare(spec, variantsOf(spec, true).flat(), { signal: controller.signal, onverdict });
  expect(count).toBe(2);
});

test('only a WASI program is also run on Wasmer’s file system', () => {
  const platformsOf = (kind) =>
    variantsOf({ reader: { kind } }, false)
      .flat()
      .map((v) => v.platform);
  expect(platformsOf('guest')).toEqual([...platformsOf('portable'), 'wasmer']);
});
