import { redirected } from 'stdlab/node/redirect';
import { spawnSync } from 'node:child_process';
import nodeFs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { compileFunction } from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { FileSystem } from '../../../fs/index.ts';
import { createNodeFs } from '../../../node/index.ts';
import { assertSafe, explore, formatReport, replay } from '../../index.ts';
import { orderFiles, orderPairs } from '../../testing/orders.ts';
import { read } from '../../testing/pairs.ts';

const require = createRequire(import.meta.url);
const fs = new FileSystem();
for (const [path, contents] of Object.entries(orderFiles)) fs.root.writeFile(path, contents);

function scriptOf(source) {
  const main = compileFunction(source, ['require'], { filename: '/script.js' });
  return redirected(() => main(require));
}
const racyOf = (name) => orderPairs.find((pair) => pair.name === name).racy;
const lineOf = (source, site) => source.split('\n')[site.frames[0].line - 1];

describe.each(orderPairs)('$name', ({ threat, cause, racy, twin }) => {
  test('is one finding, which its schedule makes again', async () => {
    const result = await explore(scriptOf(racy), { fs, only: [threat] });
    expect(result.findings, formatReport(result)).toMatchObject([{ cause, threats: [threat] }]);
    expect(result.threats[threat]).toBe('found');
    const [{ schedule, exitCode, stderr, files, before, after }] = result.findings;
    expect([before.frames[0].file, after.frames[0].file]).toEqual(['/script.js', '/script.js']);

    let tree;
    const run = await replay(scriptOf(racy), { fs, schedule, onEnd: (left) => (tree = left) });
    const complaints = [run, ...run.others].map((one) => Buffer.from(one.stderr)).join('');
    expect([run.exitCode, complaints]).toEqual([exitCode, stderr]);
    for (const { path, diff } of files.filter(({ change }) => change === 'changed')) {
      expect(read(tree.root, path)).toContain(/^\+(.*)/m.exec(diff)[1]);
    }
  });

  test('has a twin that is left alone', async () => {
    assertSafe(await explore(scriptOf(twin), { fs, only: [threat] }));
  });
});

test('a missing await is shown by the call that was overtaken, and the one that failed', async () => {
  const source = racyOf('a mkdir that is not awaited');
  const [{ before, after }] = (await explore(scriptOf(source), { fs, only: ['itself'] })).findings;
  expect([lineOf(source, before), lineOf(source, after)]).toEqual([
    expect.stringContaining('mkdir'),
    expect.stringContaining('writeFile'),
  ]);
});

test('a cache that two copies both fill passes every threat that has to do with others', async () => {
  const { twin } = orderPairs.find(({ name }) => name.includes('cache'));
  const result = await explore(scriptOf(twin), { fs, only: ['copy', 'others'] });
  expect(result.findings.filter(({ cause }) => cause !== 'vanished')).toEqual([]);
  expect(result.allowances).toContain('done-twice');
});

describe('a function that overlaps its calls', () => {
  const exploring = (code) =>
    explore((files) => code(createNodeFs(files).promises), { fs, only: ['itself'] });
  const many = (count, each) =>
    Promise.all(Array.from({ length: count }, (_, index) => each(index)));
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  test.each([
    ['reads', (node) => many(5, () => node.readFile('count', 'utf8'))],
    [
      'atomic saves, of which the last wins',
      (node) =>
        many(12, (n) => node.writeFile(`t${n}`, `${n}`).then(() => node.rename(`t${n}`, 'state'))),
    ],
    [
      'lines of a log',
      (node) =>
        many(3, (n) =>
          node.appendFile('log', `${n}a\n`).then(() => node.appendFile('log', `${n}b\n`)),
        ),
    ],
    [
      'writes, and then a listing',
      (node) => many(8, (n) => node.writeFile(`f${n}`, 'x')).then(() => node.readdir('.')),
    ],
    [
      'results that are saved as they come',
      async (node) => {
        const found = {};
        await Promise.all(
          Object.keys(orderFiles).map(
            async (name) =>
              (found[name] =
                name === 'count'
                  ? await node.readFile(name, 'utf8')
                  : (await node.stat(name)).size),
          ),
        );
        await node.writeFile('index', JSON.stringify(found));
      },
    ],
    [
      'calls that each have a timeout',
      (node) =>
        many(3, async (n) => {
          let timer;
          const late = new Promise(
            (_, reject) => (timer = setTimeout(reject, 1000, new Error('late'))),
          );
          await Promise.race([node.appendFile('log', `${n}\n`), late]).finally(() =>
            clearTimeout(timer),
          );
        }),
    ],
    [
      'tasks that poll for a lock',
      (node) =>
        many(2, async () => {
          while (
            await node.mkdir('lock').then(
              () => false,
              () => true,
            )
          )
            await sleep(1);
          await node.writeFile('count', `${Number(await node.readFile('count')) + 1}`);
          await node.rmdir('lock');
        }),
    ],
  ])('is left alone for %s', async (_, code) => assertSafe(await exploring(code)));

  test('needs few runs for fifty writes to different files', async () => {
    const result = await exploring((node) => many(50, (n) => node.writeFile(`f${n}`, 'x')));
    expect([result.threats.itself, result.summary]).toEqual([
      'survived',
      expect.stringContaining('every order'),
    ]);
    expect(result.runsMade).toBeLessThanOrEqual(5);
  });

  test('is found among fifty increments, by a search that says it met its bound', async () => {
    const increment = async (node) =>
      node.writeFile('count', `${Number(await node.readFile('count')) + 1}`);
    const { findings, summary } = await exploring((node) => many(50, () => increment(node)));
    expect(findings).toMatchObject([{ cause: 'lost-update' }]);
    expect(summary).toMatch(/met its bound after \d+ orders/);
  });

  test('is found if one chain needs another through memory alone', async () => {
    const { findings } = await exploring(async (node) => {
      let first;
      await Promise.all([
        node.stat('count').then((stat) => (first = stat)),
        node.stat('state').then(() => first.size),
      ]);
    });
    expect(findings).toMatchObject([{ verdict: 'spurious', cause: 'call-order' }]);
  });
});

describe('on a real disk, with the first process held back at the reported call', () => {
  /** Runs a second copy just before the first call of node:fs on a line. */
  const holdBack = (line) => `
    const fs = require('fs');
    let isDone = process.env.IS_SECOND;
    for (const name of Object.keys(fs).filter((key) => key.endsWith('Sync'))) {
      const real = fs[name];
      fs[name] = (...args) => {
        if (!isDone && new Error().stack.includes('script.js:${line}:')) {
          isDone = true;
          require('child_process').spawnSync(process.execPath, ['script.js'], { env: { IS_SECOND: '1' } });
        }
        return real(...args);
      };
    }`;

  test.each([
    ['a save through a fixed name', { status: 1, stderr: expect.stringMatching(/ENOENT.*rename/) }],
    [
      'a lost update that only reorders lines, after calls that overlap',
      { status: 0, queue: 'b\nc\na\n' },
    ],
  ])('%s goes wrong as reported', async (name, expected) => {
    const source = racyOf(name);
    const [{ after }] = (await explore(scriptOf(source), { fs, only: ['copy'] })).findings;
    const cwd = nodeFs.mkdtempSync(`${tmpdir()}/stdlab-orders-`);
    onTestFinished(() => nodeFs.rmSync(cwd, { recursive: true }));
    const files = { ...orderFiles, 'script.js': source, 'hold.js': holdBack(after.frames[0].line) };
    for (const [path, contents] of Object.entries(files))
      nodeFs.writeFileSync(`${cwd}/${path}`, contents);
    const run = spawnSync(process.execPath, ['-r', './hold.js', 'script.js'], {
      cwd,
      encoding: 'utf8',
    });
    expect({ ...run, queue: nodeFs.readFileSync(`${cwd}/queue`, 'utf8') }).toMatchObject(expected);
  });
});

describe('an exit while calls are under way', () => {
  const search = (source) =>
    explore(scriptOf(`const fsp = require('node:fs/promises');\n${source}`), {
      fs,
      only: ['itself'],
    });

  test('is found at the call that it cuts off', async () => {
    const { findings } = await search(
      "fsp.appendFile('queue', 'd\\n');\nfsp.readFile('count').then(() => process.exit(0));",
    );
    expect(findings).toMatchObject([{ cause: 'early-exit', files: [{ path: '/queue' }] }]);
    expect(findings[0].site.frames[0].line).toBe(2);
  });

  test.each([
    "Promise.all([fsp.appendFile('queue', 'd'), fsp.readFile('count')]).then(() => process.exit(0));",
    "Promise.race([fsp.readFile('state'), fsp.readFile('count')]).then(() => process.exit(0));",
  ])('is not in %s', async (source) => assertSafe(await search(source)));
});

test('a short read is not blamed for the order of calls that it leads to', async () => {
  const source = `const fsp = require('node:fs/promises');
    let total = 0;
    const add = async (name) => (total += (await fsp.readFile(name)).length);
    Promise.all(['state', 'queue'].map(add)).then(() => console.log(total));`;
  assertSafe(await explore(scriptOf(source), { fs, only: ['errors'] }));
});

test('a run that fits no pattern is not a second finding beside one that does', async () => {
  const source = `const fs = require('node:fs');
    const [count, state] = ['count', 'state'].map((name) => fs.readFileSync(name, 'utf8'));
    if (Number(count) !== state.length - 2) throw new Error('out of step');
    for (const [name, text] of [['count', Number(count) + 1], ['state', state + '!']]) {
      fs.writeFileSync(name + process.pid, String(text));
      fs.renameSync(name + process.pid, name);
    }`;
  const { findings } = await explore(scriptOf(source), { fs, only: ['copy'] });
  expect(findings.map(({ cause }) => cause)).toEqual(['lost-update']);
});

test.each([
  ['the last of two saves wins', "save('a', 'state'); save('b', 'state');", true],
  ['two saves to two files', "save('a', 'state'); save('b', 'count');", false],
])('the summary tells whether the result depends on the order: %s', async (_, calls, depends) => {
  const source = `const fsp = require('node:fs/promises');
    const save = (text, to) => fsp.writeFile(text, text).then(() => fsp.rename(text, to)).then(() => console.log(text));
    ${calls}`;
  const { findings, summary } = await explore(scriptOf(source), { fs, only: ['itself'] });
  expect([findings, summary.includes('depends on which')]).toEqual([[], depends]);
});
