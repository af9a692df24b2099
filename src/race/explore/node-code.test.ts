// Node's own functions hide some errors and make calls of their own, which `explore` has to allow for.
import { expect, test } from 'vitest';
import { createNodeFs } from '../../node/index.ts';
import { explore } from '../index.ts';
import { startingFiles } from '../testing/pairs.ts';

const saveListing = (to) => (node) => {
  node.writeFileSync('listing.tmp', node.readdirSync('data').join('\n'));
  node.renameSync('listing.tmp', to);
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
