import { describe, expect, it } from 'vitest';
import { assertBudgets, CountingAllocator, Suite } from '../index.ts';
import { ms, simulatedMachine, us } from '../testing/simulated-machine.ts';

describe('a limit on time', () => {
  const budget = { nsPerOp: 20 * us };

  it('passes at once, or fails after three attempts', async () => {
    const { suite, work } = simulatedMachine();
    const results = await suite()
      .add('slow', () => work(30 * us), { budget })
      .add('quick', () => work(10 * us), { budget })
      .run();
    expect(results.map((result) => result.budget)).toMatchObject([
      { passed: false, attempts: 3 },
      { passed: true, attempts: 1 },
    ]);
    expect(() => assertBudgets(results)).toThrow('slow: time per call: 30.0 µs (limit 20.0 µs)');
    expect(() => assertBudgets(results.slice(1))).not.toThrow();
  });

  it.each([
    [undefined, { passed: true, attempts: 2 }],
    [0, { passed: false, attempts: 1 }],
  ])('with %s retries meets a busy spell', async (retries, report) => {
    const { suite, work } = simulatedMachine({ slowdown: (atMs) => (atMs < 280 ? 3 : 1) });
    const [result] = await suite()
      .add('case', () => work(10 * us), { budget: { ...budget, retries } })
      .run();
    expect(result.budget).toMatchObject(report);
  });

  it('goes by the upper bound when the clock is too coarse', async () => {
    const { suite, work } = simulatedMachine({ tickNs: ms });
    const results = await suite({ iterations: 10 })
      .add('loose', () => work(us), { budget: { nsPerOp: 5 * ms } })
      .add('tight', () => work(us), { budget })
      .run();
    expect(results.map((result) => result.budget.passed)).toEqual([true, false]);
  });

  it('fails for a case that throws', async () => {
    const results = await simulatedMachine()
      .suite()
      .add('case', () => JSON.parse('{'), { budget })
      .run();
    expect(results[0].budget).toMatchObject({ passed: false, attempts: 1 });
    expect(() => assertBudgets(results)).toThrow('case: threw SyntaxError');
  });
});

describe('a limit on a counter', () => {
  it('tells apart cases that share it, skips pauses, and notices a single call', async () => {
    const { suite, work } = simulatedMachine();
    let [reads, calls] = [0, 0];
    const options = { counters: { reads: () => reads }, budget: { counters: { reads: 0 } } };
    const results = await suite()
      .add('pure', () => work(10 * us), options)
      .add('paused', ({ pause }) => (work(10 * us), pause(), reads++), options)
      .add('once', () => (work(10 * us), calls++ || reads++), options)
      .add('twice each', () => (work(10 * us), (reads += 2)), options)
      .run();
    expect(results.map(({ budget }) => budget.passed)).toEqual([true, true, false, false]);
    expect(results[3]).toMatchObject({ counters: { reads: 2 }, budget: { attempts: 1 } });
  });

  it('counts the bytes asked of an allocator', async () => {
    const { suite, work } = simulatedMachine();
    const allocator = new CountingAllocator();
    const options = { counters: allocator.counters, budget: { counters: { bytesAllocated: 64 } } };
    const [within, over] = await suite()
      .add('within', () => (work(50 * us), allocator.allocate(64)), options)
      .add('over', () => (work(50 * us), allocator.allocate(64), allocator.allocate(1)), options)
      .run();
    expect([within.budget.passed, over.budget.passed]).toEqual([true, false]);
    expect(over.counters).toEqual({ bytesAllocated: 65, allocations: 2 });
  });
});

it.each([
  [{}, 'sets no limit'],
  [{ nsPerOp: NaN }, 'budget.nsPerOp must be'],
  [{ counters: { io: 0 } }, 'not among its counters'],
])('the budget %j, which could check nothing, is refused', (budget, message) => {
  expect(() => new Suite().add('case', () => {}, { budget })).toThrow(message);
});
