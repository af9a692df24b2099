import * as v from 'valibot';
import { expect, it } from 'vitest';
import { benchLimits } from './measurement.ts';
import { benchTask } from './contract.ts';
import { observeLibrary } from './observed-library.ts';

/** Observes with a clock that only `work` and its own reading move, and checks every event. */
function observe() {
  const page = { measurements: [], output: '' };
  const { library, unrun } = observeLibrary({
    emit(sent) {
      const event = v.parse(benchTask.event, structuredClone(sent));
      if (event.type === 'measurement') page.measurements[event.index] = event.measurement;
    },
    write: (_, text) => (page.output += text),
  });
  let time = 0;
  const suite = (options) =>
    new library.Suite({ clock: () => (time += 0.001), iterations: 1, ...options });
  return { page, unrun, suite, work: () => (time += 1) };
}

it("reports a run, and still calls the snippet's own listener", async () => {
  const { page, unrun, suite, work } = observe();
  const fractions = [];
  const [ran, waiting] = [
    suite({ onProgress: ({ fraction }) => fractions.push(fraction) }),
    suite(),
  ];
  const [result] = await ran.add('a', work).run();
  expect(page.measurements).toMatchObject([{ cases: [{ name: 'a', nsPerOp: result.nsPerOp }] }]);
  expect(fractions.at(-1)).toBe(1);
  expect([...unrun]).toEqual([waiting]);
});

it('a suite that gains a case or a sweep after its run is to be run again', async () => {
  const { unrun, suite, work } = observe();
  const late = suite().add('a', work);
  await late.run();
  late.add('b', work);
  expect([...unrun]).toEqual([late]);
  await late.run();
  expect([...unrun]).toEqual([]);
  late.sweep('c', { sizes: [1, 2] }, work);
  expect([...unrun]).toEqual([late]);
});

it.each([0, 1])('charts what fits, and says so, at %d past the limits', async (past) => {
  const { page, suite, work } = observe();
  const many = suite();
  for (let index = 0; index < benchLimits.cases + past; index++) many.add(`case ${index}`, work);
  expect(await many.run()).toHaveLength(benchLimits.cases + past);
  const name = 'n'.repeat(benchLimits.nameLength + past);
  await suite({ iterations: benchLimits.samples + past })
    .add(name, work)
    .run();
  for (let index = 2; index < benchLimits.measurements + past; index++) await suite().run();

  const [
    { cases },
    {
      cases: [long],
    },
  ] = page.measurements;
  expect([page.measurements.length, cases.length]).toEqual([
    benchLimits.measurements,
    benchLimits.cases,
  ]);
  expect(long.name.includes('…')).toBe(past > 0);
  expect(long.sampleCount).toBe(benchLimits.samples + past);
  expect(long.samples).toHaveLength(past ? 1001 : 2000);
  expect(page.output.match(/Only the first/g) ?? []).toHaveLength(2 * past);
});
