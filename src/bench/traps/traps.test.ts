import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import MagicString from 'magic-string';
import MarkdownIt from 'markdown-it';
import { Volume } from 'memfs';
import MiniSearch from 'minisearch';
import { describe, expect, it } from 'vitest';
import { checkRegressions, compare, createBaseline, measureScaling, Suite } from '../index.ts';
import { simulatedMachine, us } from '../testing/simulated-machine.ts';
import { mostlyLeaveWorkBehind } from './loose-work.ts';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const find = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted);

/** Runs expressions as cases on a simulated clock, sharing the variables that `setup` declares. */
function runOn(setup, expressions, options = {}) {
  const declared = [...setup.matchAll(/(?:^|; )(?:const|let) (\w+)/g)].map(([, name]) => name);
  const { suite, work } = simulatedMachine();
  const [watch, ...bodies] = new Function(
    'shuffled',
    `${setup}; return [() => ({ ${declared} }), ${expressions.map((code) => `() => ${code}`)}]`,
  )((length) => Array.from({ length }, (_, at) => (at * 7919 + 13) % length));
  const made = suite({ maxTimeMs: 20, watch, ...options });
  bodies.forEach((body, at) => made.add('AB'[at], () => (work(20 * us * (at + 1)), body())));
  return made.run();
}

const data = 'const data = shuffled(1000)';
const users = 'const users = shuffled(50).map((age) => ({ age }))';

describe('changed input', () => {
  it.each([
    [data, 'data.sort((a, b) => a - b)', '“A” reorders `data`'],
    [data, 'data.reverse()', '“A” reorders `data`'],
    ['const data = [3, 1, 2]', 'data.sort()', '“A” reorders `data`'],
    ['const data = Float64Array.from(shuffled(99))', 'data.sort()', '“A” reorders `data`'],
    ['const data = shuffled(200_000)', 'data.reverse()', '“A” overwrites `data`'],
    [
      'const state = { rows: [shuffled(20)] }',
      'state.rows[0].sort()',
      '“A” reorders `state.rows[0]`',
    ],
    [users, 'users.sort((a, b) => a.age - b.age)', '“A” reorders `users`'],
    [users, 'users.forEach((user) => user.age++)', '“A” overwrites `users`'],
    [users, 'users.forEach((user) => (user.adult = user.age > 17))', '“A” overwrites `users`'],
    [data, 'data.forEach((n, at) => (data[at] = n * 2))', '“A” overwrites `data`'],
    [data, 'data.pop()', '“A” removes items from `data`'],
    [data, 'data.unshift(1)', '“A” adds items to `data`'],
    [data, 'data.push(1)', '“A” keeps adding to `data`'],
    ['const list = []', 'list.push(1)', '“A” keeps adding to `list`'],
    ["let text = ''", "(text += 'x')", '“A” keeps adding to `text`'],
    ["let text = '  two words '", '(text = text.trim())', '“A” overwrites `text`'],
    ['let data = shuffled(99)', '(data = data.filter((n) => n % 2))', '“A” overwrites `data`'],
    ['let data = shuffled(99)', '(data = data.concat(data))', '“A” keeps adding to `data`'],
    ['const set = new Set(shuffled(99))', 'set.delete(5)', '“A” removes items from `set`'],
    ['const point = { x: 1, y: 2 }', 'delete point.x', '“A” removes items from `point`'],
    [`${data}; const set = new Set()`, 'data.forEach((n) => set.add(n))', '“A” fills `set`'],
    [`${data}; const map = new Map()`, 'data.forEach((n) => map.set(n, n))', '“A” fills `map`'],
    [
      `${data}; const tally = {}`,
      'data.forEach((n) => (tally[n] = (tally[n] ?? 0) + 1))',
      '“A” fills `tally`',
    ],
    ['let id = 0; const map = new Map()', 'map.set(id++, 1)', '“A” keeps adding to `map`'],
    ['const items = shuffled(9).values()', '[...items]', '“A” uses up `items`'],
    [
      'let left = 99',
      '{ let sum = 0; while (left > 0) sum += left--; return sum }',
      '“A” uses up `left`',
    ],
    ['const seen = new Uint8Array(9)', '(seen[1] ? 0 : (seen[1] = 1))', '“A” uses up `seen`'],
    ['const options = { a: 1 }', 'Object.assign(options, { b: 2 })', '“A” adds items to `options`'],
    ["const url = new URLSearchParams('a=1')", "url.append('b', '2')", '“A” keeps adding to `url`'],
    ['const word = /b/g', "word.test('abc')", '“A” moves `word.lastIndex`'],
    [`${data}; let calls = 0`, '++calls === 50 && data.sort()', 'a case reorders `data`'],
  ])('is noticed in %s; %s', async (setup, change, cause) => {
    const [a, b] = await runOn(setup, [change, 'undefined']);
    expect([a, b].map((result) => find(result, 'changed-input')?.cause)).toEqual([cause, cause]);
    expect(find(a, 'changed-input').message).toContain('setupEach');
    expect(compare(a, b)).toMatchObject({
      verdict: 'unclear',
      doubt: 'changed-input',
      summary: `No winner between A and B, as ${cause}`,
    });
  });

  const fib = (table, read, write) =>
    `const ${table}; const fib = (n) => n < 2 ? n : ${read} ?? (${write}, ${read})`;

  it.each([
    [data, 'data.toSorted()'],
    [data, '{ data.push(1); data.pop() }'],
    ['let calls = 0', 'calls++'],
    ['const options = { a: 1 }', 'Object.assign({}, options, { b: 2 })'],
    ["const url = new URLSearchParams('a=1')", "url.get('a')"],
    ['const stats = { calls: 0, bytes: 5n }', '(stats.calls++, (stats.bytes += 9n))'],
    ['let stats = { calls: 0 }', '(stats = { calls: stats.calls + 1 })'],
    ['const hits = {}', '(hits.a = (hits.a ?? 0) + 1)'],
    ['const hits = new Map()', "hits.set('a', (hits.get('a') ?? 0) + 1).size"],
    [
      'const state = Uint32Array.of(1, 2, 3, 4)',
      'state.forEach((n, at) => (state[at] = n * 7 + 1))',
    ],
    [`${data}; let at = 0`, 'data[(at = (at + 1) % 1000)]'],
    [`${users}; let at = 0; let user = users[0]`, '(user = users[++at % 50])'],
    [`${data}; let sum = 0`, '(sum = data.reduce((a, b) => a + b))'],
    [`${data}; let result`, '(result = data.toSorted())'],
    [`${data}; let result = []`, '(result = data.toSorted())'],
    [`${data}; let joined = ''`, '(joined = data.join())'],
    [`${data}; const out = new Float64Array(1000)`, '(out.set(data), out.sort())'],
    [`${data}; const out = []`, '{ out.length = 0; out.push(...data) }'],
    [`${data}; const set = new Set()`, '{ set.clear(); data.forEach((n) => set.add(n)) }'],
    ['const buffer = []', '{ if (buffer.push(1) === 100) buffer.length = 0 }'],
    [`${data}; let index`, '(index ??= new Set(data)).has(5)'],
    [fib('known = new Map()', 'known.get(n)', 'known.set(n, fib(n - 1) + fib(n - 2))'), 'fib(30)'],
    [fib('known = {}', 'known[n]', 'known[n] = fib(n - 1) + fib(n - 2)'), 'fib(30)'],
    [fib('known = [0, 1]', 'known[n]', 'known[n] = fib(n - 1) + fib(n - 2)'), 'fib(30)'],
    ['let n = 0; let hits = 0', '(n++ % 7 === 0 ? hits++ >= 0 : false)'],
    [
      'const ways = Array(50).fill(0).fill(1, 0, 2)',
      'ways.forEach((_, n) => n > 1 && (ways[n] = ways[n - 1] + ways[n - 2]))',
    ],
    ['let n = 0; const roots = new Map()', 'roots.get(++n) ?? roots.set(n, n ** 0.5)'],
    ['let n = 0; const roots = {}', '(roots[++n % 40] ??= n ** 0.5)'],
    ['let n = 9; const lru = new Map([[9, 9]])', '{ lru.delete(n); lru.set(++n, n) }'],
    ['const word = /b/g', "'abc'.replace(word, '')"],
    ['const ids = (function* () { for (let id = 0; ; ) yield id++ })()', 'ids.next().value'],
    ['const loop = { get trap() { throw new Error() } }; loop.self = loop', 'loop.self'],
  ])('is not seen in %s; %s', async (setup, innocent) => {
    const [a, b] = await runOn(setup, [innocent, innocent]);
    expect([a, b].map(codes)).toEqual([[], []]);
    expect(compare(a, b).verdict).toBe('faster');
  });

  const indexed = () => {
    const index = new MiniSearch({ fields: ['text'] });
    index.addAll(['red fox', 'red hen', 'old fox'].map((text, id) => ({ id, text })));
    return index;
  };
  const mapped = () => new TraceMap(new MagicString('a b\nc').generateMap({ hires: true }));
  const volume = () => Volume.fromJSON({ '/f': 'text' });
  let id = 9;

  it.each([
    ['markdown-it renders', () => new MarkdownIt(), (md) => md.render('# *a* [b](c)'), false],
    ['MiniSearch searches', indexed, (index) => index.search('fax', { fuzzy: 1 }), false],
    [
      'a source map is read',
      mapped,
      (map) => originalPositionFor(map, { line: 2, column: 0 }),
      false,
    ],
    ['memfs reads', volume, (files) => files.readFileSync('/f'), false],
    ['MiniSearch adds', indexed, (index) => index.add({ id: id++, text: 'red' }), true],
    ['magic-string appends', () => new MagicString('a'), (text) => void text.append('b'), true],
    ['memfs makes files', volume, (files) => files.writeFileSync(`/${id++}`, ''), true],
  ])("in others' objects is judged rightly when %s", async (_, setup, use, isChange) => {
    const { suite, work } = simulatedMachine();
    const [result] = await suite({ maxTimeMs: 20 })
      .add('A', ({ input }) => (work(100 * us), use(input)), { setup })
      .run();
    expect(result.error).toBeUndefined();
    expect(find(result, 'changed-input')?.cause).toEqual(isChange ? expect.any(String) : undefined);
  });

  it('can be allowed', async () => {
    const [a, b] = await runOn(data, ['data.reverse()', 'undefined'], { allow: ['changed-input'] });
    expect([codes(a), compare(a, b).verdict]).toEqual([[], 'faster']);
    await expect(new Suite({ allow: ['changed'] }).run()).rejects.toThrow('some of: clock');
  });

  it('is noticed in `input`, and spoils only the cases that are given the same', async () => {
    const { suite, work } = simulatedMachine();
    const [shared, stale] = [
      [3, 1, 2],
      [3, 1, 2],
    ];
    const sort = ({ input }) => (work(us), void input.sort());
    const read = () => work(us);
    const restore = ({ input, reset }) => (input.splice(0, 3, 3, 1, 2), reset(), sort({ input }));
    const results = await suite({ maxTimeMs: 20 })
      .add('sorts', sort, { setup: () => shared })
      .add('shares', read, { setup: () => shared })
      .add('apart', read, { setup: () => [3, 1, 2] })
      .add('fresh', sort, { setupEach: () => [3, 1, 2] })
      .add('only seems fresh', sort, { setupEach: () => stale })
      .add('restores', restore, { setup: () => [3, 1, 2] })
      .run();
    expect(results.map((result) => find(result, 'changed-input')?.cause)).toEqual([
      '“sorts” reorders `input`',
      '“sorts” reorders `input`',
      undefined,
      undefined,
      '“only seems fresh” reorders `input`',
      undefined,
    ]);
  });

  it('is not seen where setupEach puts a shared value back', async () => {
    const { suite, work } = simulatedMachine();
    const list = [];
    const setupEach = () => list.splice(0, 3, 3, 1, 2);
    const [result] = await suite({ maxTimeMs: 20, watch: () => ({ list }) })
      .add('sorts', () => (work(us), list.sort()), { setupEach })
      .run();
    expect(result.warnings).toEqual([]);
  });

  it('does not excuse a regression', async () => {
    const [a] = await runOn(data, ['data.reverse()']);
    const baseline = createBaseline([{ name: 'A', nsPerOp: 100, interval: [99, 101] }]);
    expect(checkRegressions([a], baseline).passed).toBe(false);
  });
});

it('independent inputs give a figure for a call quicker than the clock, and each is used once', async () => {
  const { suite, work } = simulatedMachine({ tickNs: 100 * us, noise: 0.2 });
  const [made, used] = [[], []];
  const setupEach = () => (work(1 * us), made.push(made.length));
  const [together, apart] = await suite({ maxTimeMs: 300 })
    .add('together', ({ input }) => void (work(30), used.push(input)), {
      setupEach,
      independent: true,
    })
    .add('apart', () => void work(30), { setupEach: () => work(1 * us) })
    .run();
  expect(together.nsPerOp / 30).toBeCloseTo(1, 0);
  expect(codes(apart)).toEqual(['clock-too-coarse']);
  expect(used.join()).toBe(made.map((count) => count + 1).join());
});

describe('async work', () => {
  function measure(bodyFor, options = {}) {
    const { suite, work } = simulatedMachine();
    const job = async () => {
      await null;
      work(200 * us);
    };
    return suite({ maxTimeMs: 20, ...options })
      .add('A', bodyFor(job, work))
      .add('B', () => work(100 * us))
      .run();
  }

  it.each([
    ['a call', (job) => () => void job()],
    ['forEach', (job) => () => [1, 2].forEach(job)],
    ['map', (job) => () => [1, 2].map(job)],
    ['then', (job) => () => void Promise.resolve().then(job)],
    ['a microtask', (job) => () => queueMicrotask(job)],
    [
      'a long chain',
      (job) => () =>
        void (async () => {
          for (let n = 0; n < 40; n++) await job();
        })(),
    ],
    ['a timer', () => () => setTimeout(() => {})],
    ['a timer in an async case', () => async () => void new Promise((end) => setTimeout(end))],
    ["one of Node's timers", () => () => void sleep(1)],
    ['a request', () => () => void readFile(import.meta.filename)],
  ])('that nobody waits for is noticed in %s', async (_, bodyFor) => {
    const original = setTimeout;
    const [a, b] = await measure(bodyFor);
    expect([codes(a), codes(b)]).toEqual([['unawaited-work'], []]);
    expect(compare(a, b)).toMatchObject({ verdict: 'unclear', doubt: 'unawaited-work' });
    expect(setTimeout).toBe(original);
  });

  it.each([
    ['returned', (job) => () => job()],
    ['awaited', (job) => async () => void (await job())],
    ['gathered', (job) => () => Promise.all([1, 2].map(job))],
    ['behind a timer', (job) => () => new Promise((end) => setTimeout(end)).then(job)],
    ['behind a request', (job) => () => readFile(import.meta.filename).then(job)],
    ['cancelled', (job, work) => () => (work(200 * us), clearTimeout(setTimeout(job)))],
  ])('is fine when %s', async (_, bodyFor) => {
    const [a, b] = await measure(bodyFor);
    expect([codes(a), compare(a, b).verdict]).toEqual([[], 'slower']);
  });

  it.each([
    [[0.1, 0.1, 0, 0.1, 0], false],
    [[0.3, 0.3, 0, 0.3, 0], true],
    [Array(12).fill(0.1), true],
  ])('in batches that left %j ms behind is %s, as a clock can tick by chance', (times, isLoose) => {
    const batches = times.map((leftoverMs) => ({ leftoverMs, timedMs: 1, wallMs: 150 }));
    expect(mostlyLeaveWorkBehind(batches)).toBe(isLoose);
  });

  it('ends a case that would leave a timer for each of a million calls', async () => {
    const [a] = await measure(() => () => setTimeout(() => {}));
    expect(a).toMatchObject({ calls: 3, stoppedBy: 'unawaited-work', nsPerOp: NaN });
  });
});

describe('different results', () => {
  it.each([
    ['[10, 9].sort()', '[10, 9].sort((a, b) => a - b)', '`[9, 10]` against `[10, 9]`'],
    ['[1, 2]', '[1, 2].values()', '`an iterator that nothing reads` against `[1, 2]`'],
    ['/a/', '/b/', '`"/b/"` against `"/a/"`'],
    ["new URL('a:1')", "new URL('a:2')", '`"a:2"` against `"a:1"`'],
    ['45', "'45'", '`"45"` against `45`'],
    ['({ a: { b: 1 } })', '({ a: { b: null } })', '`{"a": {"b": null}}` against'],
    ['shuffled(999)', 'shuffled(999).with(900, 0)', 'though they begin alike'],
    ['shuffled(100_000)', 'shuffled(100_000).with(-1, -1)', 'though they begin alike'],
    ["'`'", "'a'", '`"a"` against `"\\x60"`'],
  ])('are pointed out for %s and %s, and stop no verdict', async (first, second, words) => {
    const [a, b] = await runOn('', [first, second]);
    expect([codes(a), codes(b)]).toEqual([[], ['different-results']]);
    expect(b.warnings[0].message).toContain(words);
    expect(compare(a, b).verdict).toBe('faster');
  });

  it.each([
    ['0.1 + 0.2 + 0.3', '0.3 + 0.2 + 0.1'],
    ['NaN', 'NaN'],
    ['55n', '55'],
    ['/a/g', "new RegExp('a', 'g')"],
    ['[1, 2]', 'Uint8Array.of(1, 2)'],
    ['({ a: 1, b: 2 })', "new Map([['b', 2], ['a', 1]])"],
    ['Math.random()', 'Math.random()'],
    ['1', 'undefined'],
  ])('are not seen in %s and %s', async (...both) => {
    expect((await runOn('', both)).map(codes)).toEqual([[], []]);
  });

  it.each([
    ['shuffled(100_000)', []],
    ['shuffled(100_001)', ['partly-compared']],
    ['shuffled(30).reduce((next) => ({ next }), null)', ['partly-compared']],
  ])('past the limits are said to be unknown: %s', async (value, expected) => {
    expect(
      (await runOn('', [value, value], { maxTimeMs: 3, warmUpMs: 0, allow: ['few-samples'] })).map(
        codes,
      ),
    ).toEqual([[], expected]);
  });

  it('are expected of different inputs', async () => {
    const { suite, work } = simulatedMachine();
    const results = await suite({ maxTimeMs: 20 })
      .sweep('double', { sizes: [1, 2] }, ({ input }) => (work(us), input * 2))
      .add('five', ({ input }) => (work(us), input), { setup: () => 5 })
      .add('six', ({ input }) => (work(us), input), { setup: () => 6 })
      .run();
    expect(results.flatMap(codes)).toEqual([]);
  });
});

describe('an unknown option', () => {
  async function messages(suiteOptions, caseOptions) {
    const { suite, work } = simulatedMachine();
    const [{ warnings }] = await suite({ maxTimeMs: 10, ...suiteOptions })
      .add('A', () => work(us), caseOptions)
      .run();
    return warnings.map(({ message }) => message.replace(/^.* was ignored. /, ''));
  }

  it.each([
    [{}, { beforeEach() {} }, 'Ours is `setupEach`.'],
    [{}, { afterEach() {} }, 'Ours is `teardown`, which runs only once.'],
    [{}, { setUp() {} }, 'Ours is `setup`.'],
    [{}, { setupEahc() {} }, 'Ours is `setupEach`.'],
    [{}, { iterations: 5 }, 'Give `iterations` to `new Suite`.'],
    [{}, { budget: { nsPerOp: 1e9, retry: 1 } }, '`budget` takes nsPerOp, counters, retries.'],
    [{ time: 100 }, {}, 'Ours is `maxTimeMs`.'],
    [{ warmupTime: 1 }, {}, 'Ours is `warmUpMs`.'],
    [{ beforeEach() {} }, {}, 'Give `setupEach` to `suite.add`.'],
  ])('in %o or %o gets advice', async (suiteOptions, caseOptions, advice) => {
    expect(await messages(suiteOptions, caseOptions)).toEqual([advice]);
  });

  it('is not one of ours', async () => {
    const ours = { setup() {}, teardown() {}, bytes: 1, items: 1, counters: {} };
    expect(await messages({ precision: 0.1, warmUpMs: 1, onProgress() {} }, ours)).toEqual([]);
  });

  it('is noticed in a sweep and in measureScaling', async () => {
    const [swept] = await new Suite({ iterations: 1 })
      .sweep('A', { sizes: [1], beforeAll() {} }, () => {})
      .run();
    expect(find(swept, 'unknown-option').message).toContain('Ours is `setup`');
    const scaled = await measureScaling('A', { workers: 1, maxTimeMs: 5, threads: 2 }, () => 1);
    expect(find(scaled, 'unknown-option').message).toContain('Ours is `workers`');
  });
});
