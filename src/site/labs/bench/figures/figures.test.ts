import { describe, expect, it } from 'vitest';
import { runOf, storedRun, timed } from '../testing/runs.ts';
import { noteAsText, notesOn } from './notes.ts';
import { resultFigures, sampleFigures } from './of-run.ts';
import { scalingFigure } from './scaling.ts';
import { trendFigure } from './trend.ts';

const figureOf = (...cases) => resultFigures(runOf(cases), undefined)[0];
const empty = { warnings: [{ code: 'no-slower-than-empty', message: 'Empty.' }] };
const loose = { warnings: [{ code: 'unawaited-work', message: 'Loose.' }] };
const total = (nsPerOp) => ({ total: { nsPerOp, error: 0.01, hiddenMs: 0 } });

describe('the comparison', () => {
  it('has the same figures in its chart and its table', () => {
    const { chart, table, sentences } = figureOf(
      timed('A', 2000),
      timed('B', 100),
      timed('C', 102),
    );
    expect(sentences[1]).toBe('“A” is 20× slower than “B” (18 to 22).');
    expect(chart.rows[0]).toEqual({ label: 'A', ns: 2000, range: [1900, 2100] });
    expect(table.columns.map(({ title }) => title)).toEqual([
      'Case',
      'Time per call',
      'Operations per second',
      '95% interval',
      'Against “B”',
    ]);
    expect(table.rows).toEqual([
      ['A', '2.00 µs', '500 k ops/s', '1.90 µs to 2.10 µs', '20× slower (18 to 22)'],
      ['B', '100 ns', '10.0 M ops/s', '95.0 ns to 105 ns', '–'],
      ['C', '102 ns', '9.80 M ops/s', '96.9 ns to 107 ns', 'too close to call'],
    ]);
  });

  it.each([
    [[timed('A', 210), timed('B', 100)], '“B” is 2.1× faster than “A” (1.9 to 2.3).'],
    [
      [timed('A', 103), timed('B', 100)],
      '“B” and “A” are too close to call (time ratio 0.88 to 1.07).',
    ],
    [[timed('A', 210), timed('B', NaN)], '“A” takes 210 ns per call.'],
    [
      [timed('A', 210), timed('B', NaN, { interval: [0, 90] })],
      '“A” takes 210 ns per call, and “B” under 90.0 ns.',
    ],
    [
      [timed('A', 210), timed('B', 100), timed('C', NaN, loose)],
      'No winner between “B” and “C”, as “C” starts async work that nobody waits for.',
    ],
    [[timed('A', 210, loose)], '“A” takes 210 ns per call, but see the warning.'],
    [
      [timed('A', 100, total(500)), timed('B', 200, total(900)), timed('C', 300, total(300))],
      'No clear winner between “A” and “C”: the median call takes 100 ns against 300 ns, but total time, with rare costs, comes to 500 ns against 300 ns a call.',
    ],
    [[timed('A', NaN)], 'No case has a figure.'],
    [
      [timed('A', 21), timed('B', 1, empty)],
      '“B” is 21× faster than “A” (19 to 23), but may be doing nothing.',
    ],
  ])('says what it shows %#', (cases, sentence) => {
    expect(figureOf(...cases).sentences).toEqual([sentence]);
  });

  it('gives a bound, and no bar, where the clock was too coarse', () => {
    const { chart, table } = figureOf(timed('A', NaN, { interval: [0, 800] }));
    expect([chart, table.rows]).toEqual([undefined, [['A', 'under 800 ns']]]);
  });
});

it('a sweep is drawn with its fit', () => {
  const cases = [10, 100, 1000].map((size) =>
    timed(`scan (${size})`, size * 7, { sweep: { name: 'scan', size } }),
  );
  const { sentences, chart } = figureOf(...cases);
  expect(sentences).toEqual(['“scan” fits O(n).']);
  expect(chart.series[0].curve.at(-1).y).toBeCloseTo(7000);
});

describe('two sweeps', () => {
  const swept = (name, time, more = () => ({})) =>
    [10, 100, 1000].map((size) =>
      timed(`${name} (${size})`, time(size), {
        sweep: { name, size },
        input: 'same',
        ...more(size),
      }),
    );

  it('have one verdict in the sentence, the chart and the table', () => {
    const { sentences, basis, chart, table } = figureOf(
      ...swept('A', (size) => size),
      ...swept('B', () => 30),
    );
    expect(sentences).toEqual(['It depends: “A” is faster up to 10, and “B” from 100.']);
    expect(basis).toBe(
      'Measured on 3 sizes from 10 to 1,000, each with one input, the same for every call.',
    );
    expect(chart.series.map(({ points, curve }) => [points.map(({ y }) => y), curve])).toEqual([
      [[10, 100, 1000], undefined],
      [[30, 30, 30], undefined],
    ]);
    expect(table.rows.map((row) => row.at(-1).split(' (')[0])).toEqual([
      '–',
      '3.3× slower',
      '33× slower',
      '3.0× slower',
      '–',
      '–',
    ]);
  });

  it('share a warning or an error among their sizes', () => {
    const few = (size) => ({ warnings: [{ code: 'few-samples', message: `Only ${size}.` }] });
    const fails = (size) => (size > 10 ? { error: 'Boom', thrownAt: { line: 1, column: 1 } } : {});
    const run = runOf([
      ...swept(
        'A',
        () => 1,
        () => empty,
      ),
      ...swept(
        'B',
        () => 1,
        () => empty,
      ),
      ...swept('C', () => 9, few),
      ...swept('D', () => 9, fails),
    ]);
    expect(notesOn(run, undefined).map(noteAsText)).toEqual([
      'D (100, 1,000) threw: Boom',
      'A (every size), B (every size): Empty.',
      'C (every size): At 10: Only 10.',
    ]);
  });
});

it('a sweep that changes its input gets no fit', () => {
  const warnings = [{ code: 'changed-input', message: '', cause: 'it sorts' }];
  const cases = [10, 100, 1000].map((size) =>
    timed(`sort (${size})`, size, { sweep: { name: 'sort', size }, warnings }),
  );
  const { sentences, chart } = figureOf(...cases);
  expect([sentences, chart.series[0].curve]).toEqual([
    ['No fit for “sort”, as it sorts.'],
    undefined,
  ]);
});

it('noisy scaling states no result, and its axis stays near the number of workers', () => {
  const scaling = storedRun.measurements.find(({ kind }) => kind === 'scaling');
  const [one, two] = scaling.points;
  const points = [one, { ...two, speedup: 1.3, speedupInterval: [0.2, 43.7] }];
  const { sentences, chart } = scalingFigure({ ...scaling, points });
  expect(sentences[0]).toContain('“sort” is too noisy to call (speed-up 0.2 to 43.7)');
  expect(chart.yMax).toBe(3);
});

it('a run stored in version 1 still opens', () => {
  const figures = [...resultFigures(storedRun, undefined), ...sampleFigures(storedRun)];
  expect(figures.flatMap(({ sentences }) => sentences)).toEqual([
    '“A” takes 210 ns per call.',
    '“broken” needs figures at three sizes for a fit.',
    'On 2 workers, “sort” does 1.8× the work of one (1.7 to 1.9).',
    '3 samples with 1 outlier, on a clock that ticks every 100 µs.',
  ]);
  expect(figures[0].table.rows[0].slice(4)).toEqual(['2.00 GB/s, 5.00 k items/s', '2', 'failed']);
  expect(notesOn(storedRun, undefined)).toMatchObject([
    { subject: 'A is over budget' },
    { subject: 'broken (8) threw', text: 'Error: boom', problem: { line: 4 } },
  ]);
});

describe('notes', () => {
  const subjects = (run, baseline) => notesOn(run, baseline).map(({ subject }) => subject);

  it('flag what may spoil a run, and nothing otherwise', () => {
    expect(subjects(runOf([timed('A', 5)]))).toEqual([]);
    expect(subjects(runOf([timed('A', 5)], { wasHidden: true }))).toEqual([
      'The tab was hidden during this run',
    ]);
    expect(subjects(runOf([timed('A', 5, { stoppedBy: 'cancelled' })]))).toEqual(['Ended early']);
    expect(subjects(runOf([timed('A', 5, { interval: [4, 9] })]))).toEqual(['Wide intervals']);
    expect(subjects(runOf([timed('A', 1, empty), timed('B', 1, empty)]))).toEqual(['A, B']);
  });

  it('check a run against the baseline', () => {
    const baseline = runOf([timed('A', 100)]);
    expect(subjects(runOf([timed('A', 108)]), baseline)).toEqual(['No regression']);
    expect(subjects(runOf([timed('A', 200)]), baseline)).toEqual(['1 regression']);
  });
});

describe('a baseline', () => {
  const ran = (name, setup, code, ns, more) =>
    runOf([timed(name, ns, more)], {
      code: setup + code,
      boxes: { setup, cases: [{ name, code }], setupRuns: 'once' },
    });
  const setup = 'const text = load(); function parse(source) { return split(source) }';

  it.each([
    ['A', setup, ' parse(text)\n', {}, '1 regression'],
    ['A', setup, 'parse(text + text)', {}, 'Not compared'],
    ['A', 'const text = 1; const parse = Math.sin', 'parse(text)', {}, 'Not compared'],
    ['mine', setup.replace('split', 'scan'), 'parse(text)', {}, '1 regression'],
    ['mine', 'const list = shuffled()', 'list.toSorted()', {}, 'Not compared'],
    ['mine', setup, 'parse(text)', { input: 'fresh' }, 'Not compared'],
    ['mine', setup, 'parse(input)', { input: 'list', inputCount: 9 }, 'Not compared'],
  ])('of %s meets %j and %j', (name, laterSetup, code, more, subject) => {
    const pinned = ran(name, setup, 'parse(text)', 100, { input: 'same' });
    const run = ran(name, laterSetup, code, 900, more);
    const isCompared = subject !== 'Not compared';
    expect(notesOn(run, pinned).at(-1).subject).toBe(subject);
    expect(JSON.stringify(resultFigures(run, pinned)).includes('slower')).toBe(isCompared);
    expect(trendFigure(run, [run, pinned]) !== undefined).toBe(isCompared);
  });

  it('from before inputs were recorded is still used', () => {
    const run = { ...runOf([timed('A', 900, { input: 'same' })]), code: storedRun.code };
    expect(notesOn(run, storedRun).at(-1).subject).toBe('1 regression');
  });
});

describe('the trend', () => {
  it('follows a case through the runs that have it, oldest first', () => {
    const saved = [[timed('A', 210)], [timed('other', 5)], [timed('A', 100), timed('B', 7)]]
      .map((cases) => runOf(cases))
      .reverse();
    const { chart, sentences } = trendFigure(saved[0], saved);
    expect(chart.series.map(({ points }) => points.map(({ x, y }) => [x, y]))).toEqual([
      [
        [1, 210],
        [2, 100],
      ],
      [[2, 7]],
    ]);
    expect(sentences).toEqual(['Since the first run, “A” has become 2.1× faster (1.9 to 2.3).']);
    expect(trendFigure(saved[1], saved)).toBeUndefined();
  });

  it('draws at most 6 cases over 20 runs', () => {
    const saved = Array.from({ length: 21 }, () =>
      runOf([...'ABCDEFG'].map((name) => timed(name, 5))),
    );
    const { chart, legend } = trendFigure(saved[0], saved);
    expect([chart.series.length, chart.series[0].points.length]).toEqual([6, 20]);
    expect(legend).toContain('Only the first 6');
  });
});
