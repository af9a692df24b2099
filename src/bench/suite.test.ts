import { describe, expect, it } from 'vitest';
import { blackBox, fitSweeps, Suite } from './index.ts';
import { ms, simulatedMachine, us } from './testing/simulated-machine.ts';

describe('a case', () => {
  it('is awaited, one call at a time', async () => {
    const { suite, work } = simulatedMachine();
    let running = 0;
    const [result] = await suite()
      .add('case', async () => {
        expect(++running).toBe(1);
        await Promise.resolve();
        work(200 * us);
        running--;
      })
      .run();
    expect(result.nsPerOp / us).toBeCloseTo(200, 0);
  });

  it('gets its input from a set-up that is neither timed nor charged', async () => {
    const { suite, work } = simulatedMachine();
    const tornDown = [];
    const [result] = await suite()
      .add('case', ({ input }) => work(input), {
        setup: async () => (work(5000 * ms), 30 * us),
        teardown: (input) => tornDown.push(input),
      })
      .run();
    expect(result.nsPerOp / us).toBeCloseTo(30, 1);
    expect(result.stoppedBy).toBe('precision');
    expect(tornDown).toEqual([30 * us]);
  });

  it('can have a fresh input for every call', async () => {
    const { suite, work } = simulatedMachine();
    const [result] = await suite()
      .add('case', ({ input }) => work(input.pop()), {
        setupEach: () => (work(90 * us), [10 * us]),
      })
      .run();
    expect(result.nsPerOp / us).toBeCloseTo(10, 1);
  });

  it.each([
    [
      'reset forgets this call so far',
      ({ reset }, work) => (work(50 * us), reset(), work(10 * us)),
    ],
    ['a pause ends with the call', ({ pause }, work) => (work(10 * us), pause(), work(50 * us))],
    [
      'reset while paused stays paused',
      ({ pause, reset, resume }, work) => (
        work(5 * us),
        pause(),
        reset(),
        work(50 * us),
        resume(),
        work(10 * us)
      ),
    ],
    [
      'pausing or resuming twice does no harm',
      ({ pause, resume }, work) => (
        pause(),
        pause(),
        work(50 * us),
        resume(),
        work(5 * us),
        resume(),
        work(5 * us)
      ),
    ],
  ])('controls its timer: %s', async (_, body) => {
    const { suite, work } = simulatedMachine();
    const [result] = await suite()
      .add('case', (iteration) => body(iteration, work))
      .run();
    expect(result.nsPerOp / us).toBeCloseTo(10, 1);
  });

  it('may first pause long after it began', async () => {
    const { suite, work } = simulatedMachine();
    let calls = 0;
    const [result] = await suite()
      .add('case', ({ pause }) => (work(10 * us), ++calls > 12_345 && pause()))
      .run();
    expect(result.min / us).toBeCloseTo(10, 1);
  });
});

describe('a case that fails', () => {
  const fail = (thrown) => () => {
    throw thrown;
  };
  const circular = {};
  circular.self = circular;

  it.each([
    ['throws', fail(new TypeError('boom')), {}, 'TypeError: boom'],
    ['rejects', () => Promise.reject(new Error('boom')), {}, 'Error: boom'],
    ['throws undefined', fail(undefined), {}, 'undefined'],
    ['throws an object', fail({ code: 7 }), {}, '{"code":7}'],
    ['throws a cycle', fail(circular), {}, 'A value that cannot be shown as text'],
    ['throws in set-up', () => {}, { setup: fail('early'), teardown: fail('late') }, 'early'],
    ['throws, then in teardown', fail('first'), { teardown: fail('late') }, 'first'],
  ])('is reported while the others go on: it %s', async (_, body, options, error) => {
    const { suite, work } = simulatedMachine();
    const [bad, good] = await suite()
      .add('bad', body, options)
      .add('good', () => work(10 * us))
      .run();
    expect(bad).toMatchObject({ name: 'bad', error, stoppedBy: 'error', nsPerOp: NaN });
    expect(good.nsPerOp / us).toBeCloseTo(10, 1);
    expect(good).not.toHaveProperty('error');
  });

  it('has no figure even if it worked for a while', async () => {
    const { suite, work } = simulatedMachine();
    let calls = 0;
    const [result] = await suite()
      .add('case', () => (++calls < 15_000 ? work(10 * us) : fail('late')()))
      .run();
    expect(result).toMatchObject({ error: 'late', nsPerOp: NaN });
  });
});

describe('a suite', () => {
  it('sweeps a parameter, and the growth is found', async () => {
    const { suite, work } = simulatedMachine({ tickNs: 100 * us, noise: 0.1 });
    const sizes = [1000, 10, 100];
    const results = await suite()
      .sweep('scan', { sizes, items: (size) => size }, ({ input }) => work(500 * input))
      .sweep('pairs', { sizes, setup: (size) => Array(size) }, ({ input }) =>
        work(10 * input.length ** 2),
      )
      .run();
    expect(results[0].name).toBe('scan (1000)');
    expect(results[0].itemsPerSecond / 2e6).toBeCloseTo(1, 1);
    const sweeps = fitSweeps(results);
    expect(sweeps.map(({ name, fit }) => `${name} ${fit.complexity}`)).toEqual([
      'scan O(n)',
      'pairs O(n²)',
    ]);
    expect(sweeps[0].points.map(({ size }) => size)).toEqual([10, 100, 1000]);
  });

  it('can be empty, and can run again', async () => {
    const { suite, work } = simulatedMachine();
    const twice = suite();
    expect(await twice.run()).toEqual([]);
    const [first] = await twice.add('case', () => work(10 * us)).run();
    const [second] = await twice.run();
    expect(second.runId).not.toBe(first.runId);
    expect(structuredClone(second)).toEqual(second);
  });

  const nothing = () => {};
  it.each([
    [() => new Suite().add(nothing), 'needs a name'],
    [() => new Suite().add('a', 42), 'The case "a" must be a function'],
    [() => new Suite().add('a', nothing).add('a', nothing), 'already a case named "a"'],
    [() => new Suite().add('a', nothing, { bytes: -1 }), 'bytes must be'],
    [() => new Suite().add('a', nothing, { setup: [] }), 'setup must be a function'],
    [() => new Suite().sweep('a', nothing), 'needs sizes'],
    [() => new Suite().sweep('a', { sizes: [1, NaN] }, nothing), 'Each size'],
    [() => new Suite().run({ maxTimeMs: 0 }), 'maxTimeMs must be'],
    [() => new Suite().run({ iterations: 1.5 }), 'iterations must be a whole number'],
    [() => new Suite().run({ warmUpMs: 500 }), 'must be less than maxTimeMs'],
  ])('names the cause of misuse %#', async (misuse, message) => {
    await expect(async () => misuse()).rejects.toThrow(message);
  });
});

it('blackBox returns what it is given', () => {
  for (const value of [0, -0, NaN, 1.5, 'text', undefined, null, 1n, {}])
    expect(blackBox(value)).toBe(value);
});
