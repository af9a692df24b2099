// Each rule of the judge by itself, on results that are put together by hand.
import { describe, expect, test } from 'vitest';
import { FileSystem } from '../../fs/index.ts';
import { Conduct } from './conduct.ts';
import { FinalTree } from './final-tree.ts';
import { Judge } from './judge.ts';
import { resultOf, resultOfPeers } from './result.ts';

const bytes = (text = '') => new TextEncoder().encode(text);
const ended = ({ exitCode = 0, trap = null, stdout, failure } = {}) => {
  return { exitCode, trap, cutOff: null, stdout: bytes(stdout), stderr: bytes(), failure };
};
const killed = { exitCode: null, trap: 'killed' };

/** A value that begins with `->` makes a link. */
function filesOf(files) {
  const fs = new FileSystem();
  for (const [path, text] of Object.entries(files)) {
    if (text.startsWith('->')) fs.root.symLink(text.slice(2), path);
    else fs.root.writeFile(path, text);
  }
  return fs;
}
const run = (files, ending) => resultOf(ended(ending), filesOf(files));

function judgeOf(files, orders, more) {
  const start = new FinalTree(filesOf(files));
  return new Judge({ orders, partials: orders, start, actedOn: start, blurs: [], ...more });
}

test('two failures are the same only at the same call, with the same error and trap', () => {
  const failing = (failure, trap) => run({}, { exitCode: null, trap, failure });
  const judge = judgeOf({}, [failing('openat ENOENT', 'unreachable')]);
  const others = [
    failing('openat ENOENT', 'unreachable'),
    failing('renameat ENOENT', 'unreachable'),
    failing('openat ENOENT', 'out of bounds'),
  ];
  expect(others.map((one) => judge.judge(one).verdict)).toEqual([
    'harmless',
    'reported',
    'reported',
  ]);
});

test('a link with another target is damage', () => {
  const judge = judgeOf({ link: '->a' }, [run({ link: '->b' })]);
  expect(judge.judge(run({ link: '->c' }))).toEqual({ verdict: 'damage', damaged: ['/link'] });
});

test('after a fault a file may be as it was at the start, though an action has changed it', () => {
  const actedOn = new FinalTree(filesOf({ a: 'theirs' }));
  const judge = judgeOf({ a: 'old' }, [run({ a: 'new' })], { hasFault: true, actedOn });
  const verdictOn = (a) => judge.judge(run({ a }, killed)).verdict;
  expect(['old', 'theirs', 'new', 'ne'].map(verdictOn).join()).toBe(
    'reported,reported,reported,damage',
  );
});

test('a file that differs only in what is blurred is not damaged, though the output is wrong', () => {
  const noDigits = { output: String, path: String, file: () => (text) => text.replace(/\d/g, '') };
  const judge = judgeOf({}, [run({ a: 'at 1' })], { blurs: [['times', noDigits]] });
  expect(judge.judge(run({ a: 'at 2' }, { stdout: 'more' })).verdict).toBe('silent');
});

describe('two processes', () => {
  function pair(files, doubled, printed = ['', '']) {
    const conduct = new Conduct();
    for (const process of [0, 1]) conduct.of(process).ways.add('write').add('move');
    for (const name of doubled) conduct.doubled.add(name);
    const processes = printed.map((stdout) => ended({ stdout }));
    return { ...resultOfPeers(processes, filesOf(files)), conduct };
  }

  test('must not hold one lock, even if nothing comes of it', () => {
    const judge = judgeOf({}, [pair({}, [])], { locks: new Set(['/lock']) });
    expect(judge.judge(pair({}, ['/lock']))).toMatchObject({ verdict: 'silent', doubled: '/lock' });
    expect(judge.judge(pair({}, ['/other'])).verdict).toBe('harmless');
  });

  test('may both fill a cache, but not through one name', () => {
    const cache = { cache: '1' };
    const judge = judgeOf({}, [pair(cache, [], ['filled', '']), pair(cache, [], ['', 'filled'])]);
    const both = (doubled) => judge.judge(pair(cache, doubled, ['filled', 'filled']));
    expect(both([]).allowance).toBe('done-twice');
    expect(both(['/draft']).verdict).toBe('silent');
  });
});

describe('an action of explore', () => {
  /** The program changes every path in these ways, one at each point. */
  function chosen(action, allowance, ways = []) {
    const touches = ways.map((how, point) => ({ how, point, worked: true }));
    const history = { touchesOf: () => touches, isLog: () => false };
    return { actions: [action], allows: [allowance], point: 1, history };
  }
  const faulty = (start, final) => judgeOf(start, [run(final)], { hasFault: true });

  test('lets a retry say so, but not leave other files', () => {
    const retry = chosen({ fail: 'EIO' }, 'retry');
    const verdictOn = (a) =>
      faulty({}, { a: 'new' }).judge(run({ a }, { stdout: 'EIO' }), retry).verdict;
    expect(['new', 'wrong'].map(verdictOn)).toEqual(['harmless', 'silent']);
  });

  test('lets a kill leave an earlier version, but not a power cut a part of it', () => {
    const judge = faulty({ a: 'old' }, { a: 'second' });
    const stop = chosen({ kill: true }, 'between-steps', ['replace', 'replace']);
    expect(judge.judge(run({ a: 'first' }, killed), stop).verdict).toBe('reported');
    expect(judge.judge({ ...run({ a: '' }, killed), lost: ['/a'] }, stop).verdict).toBe('damage');
  });

  test('lets a kill leave a log with some of its new lines, but not with half of one', () => {
    const judge = faulty({ log: 'a\n' }, { log: 'a\nbb\ncc\n' });
    const stop = chosen({ kill: true }, 'between-steps', ['write', 'write']);
    const verdictOn = (log) => judge.judge(run({ log }, killed), stop).verdict;
    expect(['a\nbb\n', 'a\nb'].map(verdictOn)).toEqual(['reported', 'damage']);
  });

  test('lets a kill leave a rotation half done, unless a log is then nowhere', () => {
    const judge = faulty({ a: 'newer', b: 'older' }, { a: '', b: 'newer', c: 'older' });
    const stop = chosen({ kill: true }, 'between-steps');
    const verdictOn = (files) => judge.judge(run(files, killed), stop).verdict;
    expect([{ a: 'newer', c: 'older' }, { a: 'newer' }].map(verdictOn)).toEqual([
      'reported',
      'damage',
    ]);
  });
});
