import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { parseWithBytes } from '../../../shared/links/json-with-bytes.ts';
import { fragmentFor, stateInFragment } from '../../../shared/links/lab-link.ts';
import { LinkError } from '../../../shared/links/link-error.ts';
import { marksOf, runOf } from '../testing/runs.ts';
import { embedContent, stateFromLink } from './links.ts';
import { scenarios, stateOf } from './scenarios.ts';
import { raceStateSchema } from './state.ts';

const lab = { kind: 'race', schema: raceStateSchema, fromLink: stateFromLink };
const open = (fragment) => stateInFragment(lab, fragment);

test('every scenario opens by its id, and comes back from a shared link', async () => {
  for (const scenario of scenarios) {
    const state = await open(`scenario=${scenario.id}&entries=ignored`);
    expect(state).toEqual(stateOf(scenario));
    expect(await open(await fragmentFor(state))).toEqual(state);
  }
});

test('settings go on top of a scenario or of entries', async () => {
  expect(await open('entries=a%0Ab&platform=freebsd-12&policy=crash&buffer=65536')).toMatchObject({
    subject: { tree: { entries: 'a\nb' }, platform: 'freebsd-12', policy: 'crash', buffer: 65536 },
    actions: [],
  });
  expect(await open('policy=report&step=0')).toMatchObject({ scenario: scenarios[0].id, step: 0 });
  expect(await open('theme=dark')).toBeUndefined();
});

test('Wasmer’s file system brings the WASI program that does the same job', async () => {
  const { subject } = await open('scenario=delete-tree-writer&platform=wasmer');
  expect(subject.reader).toEqual({ kind: 'guest', id: 'remove' });
});

test.each([
  ['scenario=nope', 'There are: deleted-buffered'],
  ['platform=macos', 'No platform is named "macos"'],
  ['buffer=0', 'from 1 to 65,536'],
  ['buffer=65537', 'from 1 to 65,536'],
  ['step=-1', 'whole number'],
  ['entries=a%0Aa', 'that name is taken'],
])('%s is refused', async (fragment, cause) => {
  await expect(open(fragment)).rejects.toThrow(cause);
});

test('any link gives a valid state, none, or an error for the visitor', async () => {
  const name = fc.constantFrom(
    'scenario',
    'entries',
    'platform',
    'policy',
    'buffer',
    'step',
    'view',
  );
  const value = fc.oneof(
    fc.string(),
    fc.constantFrom('wasmer', 'half-config', '24', 'sweep', '%ff'),
  );
  const check = async (pairs) => {
    const state = await open(pairs.map((pair) => pair.join('=')).join('&')).catch((error) => {
      expect(error).toBeInstanceOf(LinkError);
    });
    if (state) v.parse(raceStateSchema, state);
  };
  const pairs = fc.array(fc.tuple(name, value), { maxLength: 3 });
  await fc.assert(fc.asyncProperty(pairs, check), { seed: 5, numRuns: 500 });
});

test('an embed’s content alone restores only a plain listing', async () => {
  const state = await open('entries=a%0Ab');
  expect(embedContent(state)).toEqual({ text: 'a\nb', exact: true });
  expect(embedContent({ ...state, step: 0 }).exact).toBe(false);
});

test('a state of the first version still opens, and runs as it did', async () => {
  const json = readFileSync(new URL('fixtures/state-v1.json', import.meta.url), 'utf8');
  const { subject, actions } = v.parse(raceStateSchema, parseWithBytes(json));
  const run = await runOf(subject, ...actions.map(({ before, action }) => [before, action]));
  expect(marksOf(run)).toBe('a:read b:old-name sub:missed');
  expect(run.recording.thrown.code).toBe('DirNotFound');
});

test('a state with code, input and the later actions opens whole', () => {
  const state = parseWithBytes(
    readFileSync(new URL('fixtures/state-v1-code.json', import.meta.url), 'utf8'),
  );
  expect(v.parse(raceStateSchema, state)).toEqual(state);
});

test('a link with code goes to Check your code, unless it names a part of the stepper', async () => {
  const links = [
    'code=1',
    'code=1&view=findings',
    'code=1&step=2',
    'code=1&view=calls',
    'entries=a',
  ];
  const states = await Promise.all(links.map(open));
  expect(states.map(({ checks }) => checks)).toEqual([true, true, undefined, undefined, undefined]);
});

test('a state that checks code, and has a power cut, opens whole', () => {
  const state = parseWithBytes(
    readFileSync(new URL('fixtures/state-v1-checks.json', import.meta.url), 'utf8'),
  );
  expect(v.parse(raceStateSchema, state)).toEqual(state);
});

test('a link can bring code, which works on the entries beside it', async () => {
  const { subject } = await open('code=console.log(1)&entries=x');
  expect(subject).toMatchObject({
    reader: { kind: 'code', code: 'console.log(1)' },
    tree: { entries: 'x' },
  });
});
