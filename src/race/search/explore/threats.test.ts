import { redirected } from '../../../node/redirect/index.ts';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { FileSystem } from '../../../fs/index.ts';
import { assertSafe, explore, formatReport, replay, sweep } from '../../index.ts';
import { read, replaceFile, startingFiles, unless, writeSynced } from '../../testing/pairs.ts';
import { threatFiles, threatPairs } from '../../testing/threats.ts';

function treeOf(files) {
  const fs = new FileSystem();
  for (const [path, contents] of Object.entries(files)) {
    if (path.includes('/')) fs.root.makePath(path.slice(0, path.lastIndexOf('/')));
    fs.root.writeFile(path, contents);
  }
  return fs;
}

const programOf = (code) =>
  redirected(() => new Function('require', code)(createRequire(import.meta.url)));
const foundIn = ({ findings, unproved }) => [
  ...findings.map(({ cause, threats }) => `${cause} ${threats}`),
  ...unproved,
];

describe.each(threatPairs)('$name', ({ racy, twin, finds, only, cure = '', story = '' }) => {
  const options = { fs: treeOf(threatFiles), only };

  test('is one finding, with evidence', async () => {
    const result = await explore(programOf(racy), options);
    expect(foundIn(result), formatReport(result)).toEqual(finds);
    const [finding] = result.findings;
    expect([finding.cure, finding.story]).toEqual([
      expect.stringMatching(cure),
      expect.stringMatching(story),
    ]);
    expect(finding.files.length > 0 || finding.stderr !== '').toBe(true);
    for (const threat of finding.threats) {
      expect(
        foundIn(await explore(programOf(racy), { ...options, only: [threat] })),
        threat,
      ).toHaveLength(1);
    }
  });

  test('is found again by a sweep of its action', async () => {
    const [{ actions, point, cause }] = (await explore(programOf(racy), options)).findings;
    if (point === null) return expect(finds[0]).toMatch(/copy|exposed/);
    const again = await sweep(programOf(racy), {
      fs: options.fs,
      action: actions,
      from: point,
      maxPoints: 1,
    });
    expect(again.findings.map((one) => one.cause)).toEqual([
      // A sweep allows a log nothing, so it never comes to the next start.
      cause === 'torn-log' ? 'unsafe-rewrite' : cause,
    ]);
  });

  test('passes once its cure is followed', async () =>
    assertSafe(await explore(programOf(twin), options)));
});

test.each([
  [
    'removing listed files, one of which may be gone',
    `const names = fs.readdirSync('notes');
    for (const name of names) fs.rmSync('notes/' + name, { force: true });
    console.log(names);`,
  ],
  [
    'a log that is rotated by its size',
    `const { size } = fs.statSync('app.log', { throwIfNoEntry: false }) ?? { size: 0 };
    fs.appendFileSync('app.log', 'a line\\n');
    if (size > 5) fs.renameSync('app.log', 'old.log');`,
  ],
])('another process is no threat to %s', async (_, code) => {
  const program = programOf(`const fs = require('node:fs'); ${code}`);
  assertSafe(await explore(program, { fs: treeOf(threatFiles), only: ['others'] }));
});

describe('a power cut', () => {
  const fs = startingFiles();
  const save = ({ root }) => (root.writeFile('draft', 'new'), root.rename('draft', 'settings'));

  test('can come after the last call', async () => {
    const { findings, calls } = await sweep(save, { fs, action: { powerCut: true } });
    expect([findings.map(({ points }) => points), calls.at(-1)]).toEqual([[[4]], 'the end']);
  });

  test.each([
    [{}, ''],
    [{ unsynced: 'zeros' }, '\0\0\0'],
    [{ unsynced: 'there' }, 'new'],
    [{ only: '/count' }, 'new'],
  ])('with %j leaves %j, and the starting files whole', async (options, left) => {
    let tree;
    const actions = [{ before: 4, action: { powerCut: true, ...options } }];
    await replay(save, { fs, actions, onEnd: (final) => (tree = final) });
    expect([read(tree.root, 'settings'), read(tree.root, 'count')]).toEqual([left, '1']);
  });

  test.each([
    [{ powerCut: true, unsynced: 'lost' }, 'one of absent, zeros, old, there'],
    [[{ powerCut: true }, { run: {} }], 'one process'],
  ])('refuses %j', (action, why) => expect(sweep(save, { fs, action })).rejects.toThrow(why));

  test('that takes only new work is no finding', async () => {
    const { threats } = await explore(({ root }) => root.writeFile('report', 'new'), { fs });
    expect([threats.kill, threats.power]).toEqual(['survived', 'survived']);
  });
});

describe('recover', () => {
  const options = { fs: startingFiles(), only: ['kill', 'power'] };
  function journalled({ root }) {
    replaceFile(root, 'journal', 'new');
    writeSynced(root, 'settings', 'new');
    root.deleteFile('journal');
  }
  const redo = ({ root }) =>
    void unless(['ENOENT'], () => root.writeFile('settings', read(root, 'journal')));

  test('has the files judged as it leaves them', async () => {
    assertSafe(await explore(journalled, { ...options, recover: redo }));
    const idle = await explore(journalled, { ...options, recover: () => {} });
    expect(foundIn(idle)).toEqual(['unsafe-rewrite kill,power']);
  });

  test('is a finding if a crash makes it fail', async () => {
    const recover = ({ root }) => void unless(['ENOENT'], () => JSON.parse(read(root, 'new')));
    const { findings } = await explore(({ root }) => root.writeFile('new', '1'), {
      ...options,
      recover,
    });
    expect(findings.map(({ story }) => story)).toEqual([
      expect.stringContaining('the recover program exited with 1'),
    ]);
  });

  test('proves nothing if it fails with no crash', async () => {
    const recover = ({ root }) => read(root, 'journal');
    const { unproved } = await explore(({ root }) => root.writeFile('new', '1'), {
      ...options,
      recover,
    });
    expect(unproved).toEqual([
      expect.stringContaining('with no crash the recover program exited with 1'),
    ]);
  });
});

test('a loop over large files of minified JSON takes few runs, and has short replays', async () => {
  const json = JSON.stringify({ items: Array.from({ length: 9000 }, (_, n) => ({ n })) });
  const names = Array.from({ length: 15 }, (_, n) => `${n}.json`);
  const rewrite = ({ root }) => {
    for (const name of names)
      root.writeFile(name, JSON.stringify({ ...JSON.parse(read(root, name)), v: 2 }));
  };
  const fs = treeOf(Object.fromEntries(names.map((name) => [name, json])));
  const { findings, summary, runsMade } = await explore(rewrite, { fs, skip: ['copy'] });
  expect(findings.map(({ cause }) => cause).sort()).toEqual(['lost-update', 'unsafe-rewrite']);
  for (const { replay, files } of findings)
    expect(replay.length + files[0].diff.length).toBeLessThan(1000);
  expect([summary, runsMade < 100]).toEqual([
    expect.stringContaining('Only a few turns of each loop'),
    true,
  ]);
});

test('the one turn of a loop that is unlike the others is tried', async () => {
  const writeAll = ({ root }) => {
    for (let n = 0; n < 40; n++) root.writeFile(n === 7 ? 'settings' : `new-${n}`, 'text');
  };
  expect(foundIn(await explore(writeAll, { fs: startingFiles(), only: ['kill'] }))).toEqual([
    'unsafe-rewrite kill',
  ]);
});

test('data that is nowhere is not said to be repaired by a run that has nothing left to do', async () => {
  const rotate = `const fs = require('node:fs');
    fs.copyFileSync('app.log', 'app.log.1');
    fs.truncateSync('app.log');`;
  const { findings } = await explore(programOf(rotate), {
    fs: treeOf(threatFiles),
    only: ['power'],
  });
  const losses = findings.filter(({ story }) => /nowhere/.test(story));
  expect(losses).toMatchObject([{ isRepaired: false }]);
});
