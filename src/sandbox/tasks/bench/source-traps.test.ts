import { describe, expect, it } from 'vitest';
import { sourceTraps } from './source-traps.ts';

function found(setup, code, input = 'same', [nsPerOp, ...rivals] = [50]) {
  const trapsIn = sourceTraps(
    setup,
    rivals.map((nsPerOp) => ({ nsPerOp })),
  );
  return trapsIn(`() => { ${code} }`, { input, nsPerOp, warnings: [] }).map(
    ({ code, message }) => `${code} ${/`(.*?)`/.exec(message)[1]}`,
  );
}

const lastOnly = `function once(fn) {
  let kept = null;
  return function (...args) {
    if (kept && args.every((arg, at) => arg === kept.args[at])) return kept.result;
    const result = fn.apply(this, args);
    kept = { args, result };
    return result;
  };
}
const plain = (x) => x * x, f = once(plain);`;
const table =
  'const seen = new Map(); function f(x) { if (!seen.has(x)) seen.set(x, x * x); return seen.get(x) }';
const solver = 'class S { known = {}; f(x) { return (this.known[x] ??= x * x) } }';

describe('a function that remembers', () => {
  it.each([
    [lastOnly, 'f(3)', 'kept'],
    [lastOnly, '[3].map(f)', 'kept'],
    [table, 'f(3)', 'seen'],
    ['const f = memoize(plain)', 'f(3)', 'memoize'],
    [`${table}; const g = (x) => f(x) + 1`, 'g(3)', 'seen'],
    ['let a, r; const f = (x) => (x === a ? r : ((a = x), (r = x * x)))', 'f(3)', 'r'],
    [
      'const m = {}; function f(x) { const hit = m[x]; if (hit) return hit; return (m[x] = x * x) }',
      'f(3)',
      'm',
    ],
    [`${solver}; const s = new S()`, 's.f(3)', 'this.known'],
    [`function addCases(n) { ${table}; suite.sweep('A', {}, () => 1) }`, 'f(n)', 'seen'],
  ])('is found in %s; %s', (setup, code, name) => {
    expect(found(setup, `return ${code}`)).toEqual([`repeated-input ${name}`]);
  });

  it.each([
    [lastOnly, 'plain(3)'],
    [solver, 'new S().f(3)'],
    [`function g(n) { ${table}; return f(n) }`, 'g(3)'],
    ['function f(x, m = {}) { return (m[x] ??= x < 2 ? x : f(x - 1, m)) }', 'f(9)'],
    ['let t; function f(x) { if (!t) t = build(); return t[x] }', 'f(3)'],
    ['let b = []; function f(n) { if (b.length < n) b = Array(n); return b }', 'f(3)'],
    [
      'const d = []; function f(n) { for (let i = 0; i < n; i++) d[i] = d[i - 1] || i; return d[n] }',
      'f(3)',
    ],
    ['let out; function f(x) { out = x * x; return out }', 'f(3)'],
  ])('is not found in %s; %s', (setup, code) => {
    expect(found(setup, `return ${code}`)).toEqual([]);
  });

  it('is not blamed in a slow case, unless that wins by far', () => {
    const counts = [
      [9e3, 1e4],
      [9e3, 9e5],
    ].map((times) => found(table, 'f(3)', 'same', times).length);
    expect(counts).toEqual([0, 1]);
  });

  it('still gains from a list that comes round, if it keeps a table', () => {
    const inputs = ['list', 'fresh'];
    expect(inputs.map((input) => found(table, 'f(3)', input))).toEqual([
      ['repeated-input seen'],
      [],
    ]);
    expect(inputs.flatMap((input) => found(lastOnly, 'f(3)', input))).toEqual([]);
  });
});

describe('a string that is built', () => {
  const loop = "let s = ''; for (const p of parts) s += p;";
  const build = `function build() { ${loop} return s }`;

  it.each([
    ['', `${loop} return s.length`],
    ['', `${loop} return { s }`],
    ['', loop],
    ['let s', "s = ''; for (const p of parts) s = s + p"],
    [build, 'return build().length'],
    [build, 'const text = build(); return [text]'],
  ])('is named if unread: %s; %s', (setup, code) => {
    expect(found(setup, code)).toEqual(['unread-string s']);
  });

  it.each([
    ['', `${loop} return s`],
    ['', `${loop} return \`<\${s}>\``],
    ['', `${loop} blackBox(s)`],
    ['', `${loop} s.charCodeAt(0); return s.length`],
    ['', `${loop} return s === other`],
    ['', 'let s = 0; for (const p of parts) s += p.length'],
    [build, 'return build()'],
    [build, "return build().split(',').length"],
    [build, "return parts.join('').length"],
    [`${build}; const text = build()`, 'return text.length'],
  ])('is not named in %s; %s', (setup, code) => {
    expect(found(setup, code)).toEqual([]);
  });
});

it('a built-in has no code to read', () => {
  expect(sourceTraps('', [])(Math.random, { nsPerOp: 5, warnings: [] })).toEqual([]);
});
