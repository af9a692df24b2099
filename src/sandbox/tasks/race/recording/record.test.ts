import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { escapeName } from '../../../../fs/index.ts';
import { replay, sweep } from '../../../../race/index.ts';
import { BUFFER, ROOT, script } from '../../../../wasi/testing/script.ts';
import { runReader } from '../readers/index.ts';
import { recordingSchema } from './schema.ts';
import { numbered, specOf } from '../testing/specs.ts';
import { launchOf } from '../launch.ts';
import { record } from './record.ts';

const printed = ({ output }) => output.map(({ text }) => text).join('');
const decode = ({ stdout, stderr }) => Buffer.concat([stdout, stderr]).toString();
const nameOf = ({ nodes }, node) => nodes[node].places.at(-1).name;

function pathsLeft({ nodes }) {
  const pathOf = (node) =>
    node === 0 ? '' : `${pathOf(nodes[node].places.at(-1).parent)}/${nameOf({ nodes }, node)}`;
  return nodes.flatMap(({ removed }, node) => (node && !removed ? [pathOf(node)] : [])).sort();
}

const pathsOf = (fs) =>
  [...fs.inspect()]
    .slice(1)
    .map(({ path }) => escapeName(path))
    .sort();

const takenNames = (recording) =>
  recording.fills.flatMap(({ records }) =>
    records.flatMap(({ node, takenAt }) =>
      node === null || takenAt === null ? [] : [nameOf(recording, node)],
    ),
  );

const paths = fc.subarray(['a.conf', 'b', 'é\n', 'sub/', 'sub/c', 'deep/er/d.conf', 'e', 'f.conf']);
const target = fc.constantFrom('/data', '/data/a.conf', '/data/b', '/data/sub', '/data/x', '/y');
const action = fc.oneof(
  target.map((deleteTree) => ({ deleteTree })),
  target.map((recreateDir) => ({ recreateDir })),
  target.map((writeFile) => ({ writeFile })),
  target.map((makeDir) => ({ makeDir })),
  fc.record({ rename: target, to: target }, { noNullPrototype: true }),
  target.map((symLink) => ({ symLink, to: '/data/deep' })),
  fc.constantFrom({ kill: true }, { short: true }, { run: {} }),
  fc.constantFrom('EIO', 'EINTR', 'ENOENT', 'EXDEV').map((fail) => ({ fail })),
);
const settings = fc.record({
  platform: fc.constantFrom(
    'linux',
    'freebsd-12',
    'freebsd-14',
    'index-cookies',
    'linux-ext4',
    'unknown-types',
  ),
  policy: fc.constantFrom('crash', 'quiet', 'report'),
  buffer: fc.constantFrom(1, 24, 48, 100, 1024),
});
const options = { seed: 5, numRuns: 120 };

describe('a portable reader', () => {
  const ids = ['list', 'list-recheck', 'load-config', 'unlink-all', 'delete-tree', 'three-ways'];

  test('has the run and the verdict that a sweep has before the same raw call', async () => {
    const check = async (id, paths, settings, action, choice) => {
      const spec = specOf(`portable:${id}`, paths, settings);
      const calls = (await record(spec)).steps.filter(({ kind }) => kind === 'call');
      const points = calls.flatMap(({ isPoint }, call) => (isPoint ? [call] : []));
      const point = choice % points.length;
      const recording = await record({ ...spec, actions: [{ before: points[point], action }] });
      let left;
      const expected = await replay((fs) => runReader(id, spec, fs, console.log), {
        fs: (await launchOf(spec)).options.fs,
        actions: [{ before: point, action }],
        onEnd: (fs) => (left = pathsOf(fs)),
      });
      v.parse(recordingSchema, recording);
      expect(printed(recording).replace(/^\[2\] .*\n/gm, '')).toBe(decode(expected));
      expect(recording.ending.exitCode).toBe(expected.exitCode);
      expect(pathsLeft(recording)).toEqual(left);

      const { program, options } = await launchOf(spec);
      const { outcomes } = await sweep(program, { ...options, action, from: point, maxPoints: 1 });
      // An action that does nothing leaves a run undisturbed, and that is held against linux instead.
      if (recording.against !== 'linux' && recording.against !== null) {
        expect(recording.verdict).toBe(outcomes[0].verdict);
      }
    };
    const id = fc.constantFrom(...ids);
    await fc.assert(fc.asyncProperty(id, paths, settings, action, fc.nat(), check), options);
  });

  test('shows what each layer made of a read of a removed directory', async () => {
    const actions = [{ before: 3, action: { deleteTree: '/data' } }];
    const { steps } = await record(specOf('portable:three-ways', ['a'], { actions }));
    const reads = steps.filter(({ name }) => name === 'getdents64');
    expect(reads.map(({ layers }) => layers.map(({ text }) => text))).toEqual([
      ['getdents64 = -2', 'not used', 'not used'],
      ['getdents64 = -2', 'ENOENT', 'not used'],
      ['getdents64 = -2', 'ENOENT', 'next() → end of iteration'],
    ]);
  });

  test('has a failure wait for the next raw call, past entries from the buffer', async () => {
    const actions = [{ before: 3, action: { fail: 'EIO' } }];
    const { steps } = await record(specOf('portable:list', ['a', 'b'], { actions }));
    expect(steps.slice(4, -1).map(({ kind, result }) => result || kind)).toEqual([
      'action',
      'a',
      'b',
      'EIO',
    ]);
  });
});

describe('a WASI program', () => {
  test('leaves the tree that its recording says, whatever interferes', async () => {
    const id = fc.constantFrom('list', 'load-config', 'unlink-all', 'remove', 'copy');
    const placed = fc.array(fc.record({ before: fc.nat(12), action }), { maxLength: 4 });
    const check = async (id, paths, settings, placed) => {
      const actions = placed.toSorted((a, b) => a.before - b.before);
      const link = (fs) => fs.root.symLink('sub', 'data/link');
      const spec = specOf(`guest:${id}`, paths, { ...settings, actions }, link);
      const recording = await record(spec);
      const { program, options } = await launchOf(spec);
      let left;
      await replay(program, { ...options, actions, onEnd: (fs) => (left = pathsOf(fs)) });
      v.parse(recordingSchema, recording);
      expect(pathsLeft(recording)).toEqual(left);
    };
    await fc.assert(fc.asyncProperty(id, paths, settings, placed, check), options);
  });

  test.each(['linux', 'index-cookies', 'wasmer'])(
    'is recorded as taking just the names that it prints, on %s',
    async (platform) => {
      const actions = [
        { before: 2, action: { writeFile: '/data/a' } },
        { before: 4, action: { deleteTree: '/data/f1' } },
      ];
      const recording = await record(specOf('guest:list', numbered(12), { platform, actions }));
      expect(takenNames(recording).length).toBeGreaterThan(10);
      expect(takenNames(recording)).toEqual(printed(recording).trim().split('\n'));
    },
  );

  test('takes a name when it uses it, if that shows the name to have gone', async () => {
    const actions = [{ before: 2, action: { deleteTree: '/data/a.conf' } }];
    const { fills, steps } = await record(specOf('guest:load-config', ['a.conf'], { actions }));
    expect(steps[fills[0].records[2].takenAt]).toMatchObject({ name: 'path_open', failed: true });
  });

  test('is followed through a symbolic link to the directory that it lists', async () => {
    const link = (fs) => fs.root.symLink('data/../data', 'way');
    const recording = await record(specOf('guest:list', ['a'], { directory: '/way/.' }, link));
    expect(takenNames(recording)).toEqual(['a']);
  });

  test('is not said to ignore a failure that it also has undisturbed, or makes good', async () => {
    const look = (path) => ['path_filestat_get', ROOT, 0, path, BUFFER];
    const bytes = script([
      look('nothing'),
      look('data/a'),
      look('data/b'),
      look('data/b'),
      ['path_create_directory', ROOT, 'out'],
    ]);
    const ignoredAfter = async (...actions) => {
      const reader = { kind: 'program', bytes, args: ['x'] };
      return (await record(specOf('program', ['a', 'b'], { reader, actions }))).ignored;
    };
    const fail = (before, fail) => ({ before, action: { fail } });
    expect(await ignoredAfter()).toEqual([]);
    expect(await ignoredAfter(fail(1, 'EIO'), fail(2, 'EINTR'), fail(4, 'ENOSPC'))).toEqual([
      'EIO',
      'ENOSPC',
    ]);
  });

  test('can have a bundled program or a function run beside it', async () => {
    for (const run of [{ command: ['remove', 'data'] }, { code: "fs.root.deleteTree('data')" }]) {
      const spec = specOf('guest:list', numbered(9), { actions: [{ before: 2, action: { run } }] });
      const recording = await record(spec);
      expect([pathsLeft(recording), recording.verdict]).toEqual([[], 'silent']);
    }
    const actions = [{ before: 0, action: { run: { command: ['nope'] } } }];
    await expect(record(specOf('guest:list', [], { actions }))).rejects.toThrow(
      'Cannot run "nope"',
    );
  });

  test('shows the raw call that does the work, its own and a second copy’s', async () => {
    const bytes = script([['path_create_directory', ROOT, 'data/out']]);
    const reader = { kind: 'program', bytes, args: ['x'] };
    const actions = [{ before: 0, action: { run: {} } }];
    const { steps } = await record(specOf('program', [], { reader, actions }));
    const calls = steps.filter(({ isPoint }) => isPoint);
    expect(calls.map(({ kind, layers }) => [kind, layers[0].text])).toEqual([
      ['other', 'mkdirat = 0'],
      ['call', 'mkdirat = -17'],
    ]);
  });

  test('keeps its complaint when its output is cut', async () => {
    const compile = async () => ({ program: chatter, options: {} });
    const chatter = (_fs, { write }) => {
      write('stdout', 'x'.repeat(200_001));
      throw new Error('bad');
    };
    const reader = { kind: 'code', code: '', args: [] };
    expect(await record(specOf('code', [], { reader }), compile)).toMatchObject({
      isOutputCut: true,
      complaint: 'Error: bad',
    });
  });

  test('that is no module gets the library’s message', async () => {
    const reader = { kind: 'program', bytes: Buffer.from('(module)'), args: ['x'] };
    await expect(record(specOf('program', [], { reader }))).rejects.toThrow('WebAssembly text');
  });
});
