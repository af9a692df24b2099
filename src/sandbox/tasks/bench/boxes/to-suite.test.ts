import { transform } from 'sucrase';
import { describe, expect, it } from 'vitest';
import { exposeTopLevel } from '../top-level.ts';
import { boxesFromText, boxesToText, caseNames, parseSizes } from './boxes.ts';
import { toSuite } from './to-suite.ts';
import { whyFresh } from './stale-setup.ts';
import { withOtherSizes } from './obvious-size.ts';

const boxesOf = (setup, ...codes) => ({
  setup,
  cases: codes.map((code) => ({ name: '', code })),
  setupRuns: 'as-needed',
});

const AsyncFunction = (async () => {}).constructor;

/** Runs the code against a suite that calls each case twice, and gives what the calls returned. */
async function answers({ code }) {
  const given = [];
  const waiting = [];
  class Suite {
    add = (_name, body, options) => waiting.push({ body, ...options });
    sweep = (_name, { inputs, ...options }, body) =>
      waiting.push({ body, ...options, inputs: inputs?.() });
    async run() {
      for (const turn of [0, 1]) {
        for (const { body, setupEach, inputs } of waiting) {
          given.push(await body({ input: inputs ? inputs[turn] : await setupEach?.() }));
        }
      }
    }
  }
  const modules = { 'stdlab/bench': { Suite, blackBox: (value) => value }, lib: { two: 2 } };
  const script = transform(code, { transforms: ['typescript', 'imports'] }).code;
  await new AsyncFunction('require', 'exports', script)((name) => modules[name], {});
  return given;
}

describe.each([false, true])('with a fresh set-up: %s', (isFresh) => {
  it.each([
    ['', '1 + 1', 2],
    ['', '1 + 1; // two', 2],
    ['', '1, 2;;', 2],
    ['const n: number = 1', 'const m = n as number\nm + 1', 2],
    ['', 'type N = number; const n: N = 1; n + 1', 2],
    ['const n = await 1', '(await n) + 1', 2],
    ['', 'for await (const n of [2]) return n', 2],
    ['', 'const two = 1 + 1;', 2],
    ['const n = 0', 'if (n) 1; else { 2 }', 2],
    ['', 'try { throw 1 } catch { 2 } finally { 3 }', 2],
    ['', 'let sum = 0; for (const n of [1]) sum += n', undefined],
    ['const base = { a: 1 }', ' { ...base, b: 2 }\n', { a: 1, b: 2 }],
    ['', '{ const n = 2; n }', 2],
    ["import { two } from 'lib'", "import { two } from 'lib'\ntwo", 2],
    ["import type { N } from 'lib';\nexport const n: N = 2;\nexport {};", 'n', 2],
    [
      'const suite = 1, Suite = 1, setupEach = 0, input = 0',
      'suite + Suite + setupEach + input',
      2,
    ],
    ['', 'blackBox(2)', 2],
    ['const text = `a\n b`', 'text + `\nc`', 'a\n b\nc'],
    ['const n = 1\r\n// no line end', 'const m = 1\r\nn + m\r\n', 2],
    ['enum Size { One = 1 }', 'function twice(n) { return 2 * n }\ntwice(Size.One)', 2],
    ['export class Two<T> { n = one() + 1 }\nfunction one(): 1 { return 1 }', 'new Two().n', 2],
    ['const n = 2; class Two { get n() { return n } }', 'new Two().n', 2],
  ])('%j and %j give %j', async (setup, code, expected) => {
    expect(await answers(toSuite(boxesOf(setup, code), isFresh))).toEqual([expected, expected]);
  });

  it.each([
    ['', 'n', [1, 2, 1, 2]],
    ['var twice = await (2 * n)', 'twice', [2, 4, 2, 4]],
    ['const list = Array.from({ length: n }, (_, n) => n)', 'list.length', [1, 2, 1, 2]],
    ['class Sized { size = n }', 'new Sized().size', [1, 2, 1, 2]],
    ['const watch = n, addCases = 0, turn = 0', 'watch + addCases + turn', [1, 2, 1, 2]],
    ['const inputs = [n, 10 * n]', 'input', [1, 2, 10, 20]],
    // With no use for the sizes, they are left out.
    ['const inputs = [5, 6]', 'input', [5, 6]],
    ['const n = 7', 'n', [7, 7]],
    ['', '[7].map((n) => n)[0]', [7, 7]],
    // These have an `input` of their own.
    ['const inputs = [5, 6], input = 7', 'input', [7, 7]],
    ['const inputs = [5, 6]', 'const input = inputs[1]; input', [6, 6]],
    ['const inputs = [5, 6]', 'for (const input of inputs) return input', [5, 5]],
  ])('at sizes 1 and 2, %j and %j give %j', async (setup, code, expected) => {
    const boxes = { ...boxesOf(setup, code), sizes: '2, 1' };
    expect(await answers(toSuite(boxes, isFresh))).toEqual(expected);
  });

  it('leads each position back to its box', () => {
    const boxes = boxesOf(
      "\nimport { two } from 'lib';\nconst one = ZERO;",
      'ONE',
      '\n1;\n 1; TWO',
    );
    const { code, locate } = toSuite(boxes, isFresh);
    const find = (word) => {
      const lines = code.slice(0, code.indexOf(word)).split('\n');
      return locate({ line: lines.length, column: lines.at(-1).length + 1 });
    };
    expect(['two', 'ZERO', 'ONE', 'TWO', 'return TWO', 'new Suite'].map(find)).toEqual([
      { box: 0, line: 2, column: 10 },
      { box: 0, line: 3, column: 13 },
      { box: 1, line: 1, column: 1 },
      { box: 2, line: 3, column: 5 },
      { box: 2, line: 3, column: 5 },
      undefined,
    ]);
  });
});

it('a fresh set-up gives each call new values, and keeps its classes', async () => {
  const boxes = boxesOf(
    'let n = 0; class Kept {} class Counts { static n = 0 }',
    '++n + Counts.n++',
    'Kept.prototype',
  );
  const once = await answers(toSuite(boxes, false));
  const fresh = await answers(toSuite(boxes, true));
  expect([once[0], once[2], fresh[0], fresh[2]]).toEqual([1, 3, 1, 1]);
  expect(fresh[1]).toBe(fresh[3]);
});

it('writes what a person would', () => {
  const boxes = boxesOf(
    'const data = [1, 2];\n',
    'data.at(-1);',
    'let sum = 0;\nfor (const n of data) sum += n;',
    '',
  );
  expect(toSuite(boxes, false).code).toBe(`import { Suite, blackBox } from 'stdlab/bench';

const data = [1, 2];

const suite = new Suite();
suite.add('A', () => data.at(-1));
suite.add('B', () => {
  let sum = 0;
  for (const n of data) sum += n;
  blackBox(sum);
});
await suite.run();
`);
});

it.each([
  [['1;\nconst = 2', '1'], 'SyntaxError', { box: 0, line: 2 }],
  [['', '1', 'let a: 1;\n\nlet a;'], 'SyntaxError', { box: 2, line: 3, column: 5 }],
  [['', '1', '}); more(() => {'], 'SyntaxError', { box: 2, line: 1 }],
  [['', 'function slow() {}'], 'NothingToTime', { box: 1 }],
  [['', '\n() => 1'], 'NothingToTime', { box: 1, line: 2 }],
  [['const slow = () => 1', '1', 'slow'], 'NothingToTime', { box: 2 }],
])('refuses %j', (sources, name, position) => {
  expect(() => toSuite(boxesOf(...sources), false)).toThrow(
    expect.objectContaining({ name, position: expect.objectContaining(position) }),
  );
});

it.each([
  ['const data = [1]', true],
  ['globalThis.data = [1]', false],
  ["import { data } from 'lib'", false],
])('runs of the set-up %j are independent: %s', (setup, isIndependent) => {
  expect(toSuite(boxesOf(setup, 'data.pop()'), true).code.includes('independent: true')).toBe(
    isIndependent,
  );
});

it.each([
  ['for (; i < 9; i++) sum += i', '“B” uses up `i`'],
  ['while (i < 9) { sum += i; i += 2 }', '“B” uses up `i`'],
  ['for (i = 0; i < 9; i++) sum += i', undefined],
  ['for (let i = 0; i < 9; i++) sum += i', undefined],
  ['for (let n = 0; n < 9; n++) i++', undefined],
  ['((i) => { while (i--) sum++ })(9)', undefined],
  ['{ ...[i] }', undefined],
])('in %j the spent cursor is %s', (code, cause) => {
  expect(whyFresh(boxesOf('let i = 0, sum = 0', 'i', code))).toBe(cause);
});

it.each([
  ['globalThis.data = Array(n)', 'globalThis'],
  ["fs.cwd.writeFile('a', 'x'.repeat(n))", 'fs'],
  ["import { writeFileSync } from 'node:fs'; writeFileSync('a', 'x'.repeat(n))", 'fs'],
  ['function make() { const self = {}; self.n = n }', undefined],
  ['const list = globalThis.Array(n)', undefined],
])('sizes of the set-up %j share %s', (setup, place) => {
  const cause = place && `All sizes would share what the set-up puts in \`${place}\``;
  expect(whyFresh({ ...boxesOf(setup, '1'), sizes: '1 2' })).toBe(cause);
});

it.each([
  ['10,100,1000', [10, 100, 1000]],
  [' 1000 10;10\u00a0100, ', [10, 100, 1000]],
  ['[0, 1e3, 2_000, 2.5k, 1M]', [0, 1000, 2000, 2500, 1e6]],
  ['100, 1,000, 2,500, 1,000,000', [100, 1000, 2500, 1e6]],
  ['１０，２０', [10, 20]],
  ['', []],
])('the sizes %j are %j', (text, sizes) => expect(parseSizes(text)).toEqual(sizes));

it.each(['ten', '-1', '1.000', '1 000', '10,100,1,000', '1e99', '1.25e1', '1..9'])(
  '%j are no sizes',
  (text) => {
    expect(() => parseSizes(text)).toThrow(/^“.+” is not a size/);
  },
);

it('refuses more sizes than can be charted', () => {
  const sized = (length) => ({ ...boxesOf('', 'n', 'n'), sizes: [...Array(length).keys()].join() });
  expect(toSuite(sized(50), false).code).toContain('48, 49]');
  expect(() => toSuite(sized(51), false)).toThrow('2 cases at 51 sizes');
});

it.each([
  [
    'const a = Array.from({ length: 8 }, () => 8)',
    'const a = Array.from({ length: n }, () => 8)',
    '8, 80, 800',
  ],
  [
    'const a: number[] = new Array<number>(1_000), b = new Uint8Array(1e3)',
    'const a: number[] = new Array<number>(n), b = new Uint8Array(n)',
    '10, 100, 1000, 10000',
  ],
  ['const n = 20;\nconst a = "x".repeat(n);', 'const a = "x".repeat(n);', '2, 20, 200, 2000'],
  [
    'const N = 20; for (let i = 0; i < N; i++);',
    'const N = n; for (let i = 0; i < N; i++);',
    '2, 20, 200, 2000',
  ],
  ['const KEY_COUNT = 1e6', 'const KEY_COUNT = n', '1000, 10000, 100000, 1000000'],
  [
    'const make = (seed, n) => Array(n), a = make(3, 8)',
    'const make = (seed, n) => Array(n), a = make(3, n)',
    '8, 80, 800',
  ],
  ['const n = 15; const fib = (n) => n'],
  ['const n = 3, a = Array(8)'],
  ['for (let n = 0; n < 8; n++);'],
  ['function f() { return Array(8) }'],
  ['const a = [8, 9], seed = 42, discount = 10; let count = 0'],
])('%j is offered as %j', (source, setup, sizes) => {
  expect(withOtherSizes(source)).toEqual(setup && { setup, sizes });
});

it('gives every case a name of its own', () => {
  const cases = ['x', ' x ', '', 'C'].map((name) => ({ name, code: '1' }));
  expect(caseNames({ cases })).toEqual(['x', 'x (2)', 'C', 'C (2)']);
});

it('reads boxes back from their text', () => {
  const cases = [
    { name: 'first one', code: '// A note\n1' },
    { name: 'B', code: '' },
  ];
  const boxes = { setup: 'const n = 1;', cases, setupRuns: 'as-needed' };
  for (const each of [
    boxes,
    { ...boxes, sizes: '10, 1k' },
    { ...boxes, setup: '// Sizes: many' },
  ]) {
    expect(boxesFromText(boxesToText(each))).toEqual(each);
  }
});

it("a snippet's top-level variables can be read as far as it has come", async () => {
  const source = 'const { a, b: [c = 3] } = { a: 1, b: [] };\nlook();\nlet late = 4; // end';
  const { code, globals, read } = exposeTopLevel(source);
  let seen;
  new Function('stdlabWatch', 'look', code)(globals.stdlabWatch, () => (seen = read()));
  expect([seen, read()]).toEqual([
    { a: 1, c: 3 },
    { a: 1, c: 3, late: 4 },
  ]);
});
