import { expect, test } from 'vitest';
import { runOf } from '../testing/runs.ts';
import { compare, variantsOf } from './comparison.ts';

test('each platform and policy gets the verdict of its own run', async () => {
  const { spec } = await runOf({}, [5, { deleteTree: '/data' }]);
  const labels = [];
  const onverdict = ({ label, score }) => labels.push(`${label}: ${score}`);
  await compare(spec, variantsOf(spec, true).flat(), {
    signal: new AbortController().signal,
    onverdict,
  });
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
