// Node's own functions hide some errors and make calls of their own, which `explore` has to allow for.
import { expect, test } from 'vitest';
import { createNodeFs } from '../../../node/index.ts';
import { explore } from '../../index.ts';
import { startingFiles } from '../../testing/pairs.ts';

const saveListing = (to) => (node) => {
  const draft = `listing.${Math.random()}`;
  node.writeFileSync(draft, node.readdirSync('data').join('\n'), { flush: true });
  node.renameSync(draft, to);
};

test.each([
  ['printing a listing', (node) => node.readdirSync('data'), []],
  ['saving one as a new file', saveListing('index'), []],
  ['saving one over an old file', saveListing('settings'), ['damage cut-listing']],
  ['reading a file', (node) => node.promises.readFile('settings', 'utf8'), []],
  [
    'making a path, and a file there',
    (node) => void (node.mkdirSync('a/b', { recursive: true }), node.writeFileSync('a/b/c', 'hi')),
    [],
  ],
  [
    'counting in a file that is not there yet',
    (node) => {
      const old = node.existsSync('tally') ? node.readFileSync('tally', 'utf8') : '';
      node.writeFileSync('tally', `${Number(old) + 1}\n`);
    },
    ['damage check-then-create'],
  ],
  [
    'making a marker unless it is there',
    (node) => node.existsSync('marker') || node.closeSync(node.openSync('marker', 'a')) || true,
    [],
  ],
  ['removing a file that has to be there', (node) => node.rmSync('settings'), []],
  [
    'taking a job by removing it, which two can do at once',
    (node) => [node.readFileSync('incoming', 'utf8'), node.rmSync('incoming')],
    ['silent shared-job', 'silent lost-update'],
  ],
  ['appending a line', (node) => node.appendFileSync('settings', 'a line\n'), []],
  [
    'ignoring a callback’s error',
    (node) => new Promise((done) => node.mkdir('out', () => done())),
    ['silent ignored-error'],
  ],
])('%s', async (_, script, expected) => {
  const { findings, unproved } = await explore((fs) => script(createNodeFs(fs)), {
    fs: startingFiles(),
  });
  expect([findings.map(({ verdict, cause }) => `${verdict} ${cause}`), unproved]).toEqual([
    expected,
    [],
  ]);
});

async function causesOf(script, files = {}) {
  const fs = startingFiles();
  for (const [path, contents] of Object.entries(files)) fs.root.writeFile(path, contents);
  const program = (fs, { seed }) => script(createNodeFs(fs, { seed }).promises);
  const { findings, unproved } = await explore(program, { fs });
  return [...findings.map(({ cause }) => cause), ...unproved];
}

test('calls that overlap may print in any order, but must not need one', async () => {
  const printing = ({ readFile }) =>
    Promise.all(
      [...'abc'].map(async (name) => console.log(await readFile(`data/${name}.txt`, 'utf8'))),
    );
  const hasty = ({ mkdir, writeFile }) => Promise.all([mkdir('out'), writeFile('out/a', 'x')]);
  expect([await causesOf(printing), await causesOf(hasty)]).toEqual([[], ['call-order']]);
});

test.each([
  ['[]', (list) => [...list, 'ours']],
  ['{}', (map) => ({ ...map, ours: true })],
  ['{"theme":"dark","size":1}', (settings) => ({ ...settings, size: 5 })],
  ['{"theme":"dark"}', ({ theme }) => ({ theme, ours: true })],
])('a lost update to %s is found, though its layout is not kept', async (json, update) => {
  const save = async ({ readFile, writeFile, rename }) => {
    const draft = `new.${Math.random()}`;
    await writeFile(draft, JSON.stringify(update(JSON.parse(await readFile('json', 'utf8')))), {
      flush: true,
    });
    await rename(draft, 'json');
  };
  expect(await causesOf(save, { json })).toEqual(['lost-update']);
});

test('a save may keep the mode of the file that it replaces', async () => {
  const save = async ({ stat, writeFile, rename }) => {
    const draft = `new.${Math.random()}`;
    await writeFile(draft, 'text', { flush: true, mode: (await stat('settings')).mode });
    await rename(draft, 'settings');
  };
  expect(await causesOf(save)).toEqual([]);
});

test('a listed file that goes is one finding, shown at the call that misses it', async () => {
  const sizes = (fs) => {
    const { readdirSync, statSync } = createNodeFs(fs);
    return readdirSync('data').map((name) => statSync(`data/${name}`).size);
  };
  expect((await explore(sizes, { fs: startingFiles() })).findings).toMatchObject([
    { cause: 'vanished', after: { call: expect.stringMatching(/^fstatat.*ENOENT/) } },
  ]);
});
