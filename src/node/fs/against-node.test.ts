/* eslint-disable import-x/no-restricted-paths -- The comparison with the kernel is shared. */
import real from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AT_FDCWD } from '../../fs/index.ts';
import { compareRound } from '../../fs/testing/kernel/compare.ts';
import { runAsNobody, usableFolders } from '../../fs/testing/kernel/host.ts';
import { nodeSystem } from '../../fs/testing/kernel/real-system.ts';
import { Random } from '../../fs/testing/random.ts';
import { createNodeFs } from '../index.ts';
import { callIn, cases, forms, plant, release } from './testing/cases.ts';
import { describeOutcome, describeTree } from './testing/describe.ts';
import { enterRealFolder, isModelledNode, oursIn } from './testing/twin.ts';

const rounds = Number(process.env.STDLAB_NODE_ROUNDS ?? 10);
const folders = usableFolders();
process.noDeprecation = true;

describe.skipIf(!isModelledNode)('beside the real node:fs', () => {
  test('each case gives the same result or error, and leaves the same tree', async () => {
    for (const { name, run } of cases) {
      using folder = enterRealFolder();
      const seen = [];
      for (const fs of [oursIn(folder.path).ours, real]) {
        plant(fs, '.', name);
        seen.push({ ...(await describeOutcome(() => run(fs))), tree: describeTree(fs) });
      }
      expect.soft(seen[0], name).toEqual(seen[1]);
    }
  });

  test('has every name, and the same constants', () => {
    const { ours } = oursIn('/');
    const missing = (from, own) => Object.keys(from).filter((name) => from[name] && !own[name]);
    expect(missing(real, ours)).toEqual([]);
    expect(missing(real.promises, ours.promises)).toEqual([]);
    if (process.arch === 'x64') expect(real.constants).toMatchObject(ours.constants);
  });

  test.skipIf(!real.globSync)('glob finds the same paths', () => {
    using folder = enterRealFolder();
    const { ours } = oursIn(folder.path);
    for (const fs of [ours, real]) {
      plant(fs, '.', '');
      fs.writeFileSync('d/.hidden', '');
    }
    const patterns = [
      '*',
      '**',
      'd/**',
      '**/c',
      '**/t*/*',
      'd/.*',
      '*/*',
      '{f,nope,d/b}',
      './d/?',
      'd/[A-Z]',
      'ld/*',
      'd/*/',
      '**/',
      'd/../f',
      'f/*',
      'dangling',
      `${folder.path}/o*/*`,
      ['d/*', 'd/b'],
    ];
    const options = [{}, { cwd: 'one' }, { exclude: ['d/sub', '**/three'] }];
    for (const pattern of patterns) {
      for (const one of options) {
        const [actual, expected] = [ours, real].map((fs) => fs.globSync(pattern, one).sort());
        expect.soft(actual, `${pattern} ${JSON.stringify(one)}`).toEqual(expected);
      }
    }
  });

  /** No path or link has a `..` or starts at the root, so nothing leads out of the folder. */
  function randomCall(random) {
    const name = () => random.pick(['a', 'b', 'c']);
    const path = () => Array.from({ length: random.pick([1, 1, 2, 2, 3]) }, name).join('/');
    const maybe = () => random.chance(70);
    return random.pick([
      () => ['mkdir', path(), { recursive: maybe() }],
      () => ['mkdir', path(), { recursive: true }],
      () => ['writeFile', path(), path(), { flag: random.pick(['w', 'wx', 'a', 'r+']) }],
      () => ['symlink', path(), path()],
      () => ['rm', path(), { recursive: maybe(), force: maybe() }],
      () => [
        'cp',
        path(),
        path(),
        { recursive: maybe(), force: maybe(), verbatimSymlinks: maybe() },
      ],
      () => ['copyFile', path(), path(), random.below(2)],
      () => ['rename', path(), path()],
      () => ['readdir', path(), { recursive: maybe(), withFileTypes: true }],
      () => [random.pick(['realpath', 'realpath.native', 'readFile', 'truncate']), path()],
    ])();
  }

  test('random calls in all three forms agree', { timeout: 0 }, async () => {
    const outcomes = new Set();
    for (let seed = 0; seed < 3 * rounds; seed++) {
      using folder = enterRealFolder();
      const { ours } = oursIn(folder.path);
      const random = new Random(seed);
      for (let step = 0; step < 100; step++) {
        const [form, call] = [random.pick(forms), randomCall(random)];
        // Some of these would abort the process.
        if (release >= 22 && form === 'sync' && call[0] === 'cp') continue;
        const [actual, expected] = [
          await describeOutcome(() => callIn(form, ours, ...call)),
          await describeOutcome(() => callIn(form, real, ...call)),
        ];
        // How far a copy gets before it fails inside a directory depends on the disk's order.
        const failedAt = expected.error?.dest ?? expected.error?.path ?? '';
        if (call[0] === 'cp' && call.slice(1, 3).some((end) => failedAt.startsWith(`${end}/`)))
          break;
        // Both ends are looked at on two threads, so of two failures either may be the one reported.
        const ends = [actual.error?.path, failedAt];
        if (
          call[0] === 'cp' &&
          form !== 'sync' &&
          ends[0] === call[1] &&
          ends[1] === call[2] &&
          call[1] !== call[2] &&
          [actual, expected].every(({ error }) => error.syscall === 'lstat')
        )
          continue;
        const what = `seed ${seed}, step ${step}: ${form} ${JSON.stringify(call)}`;
        expect([actual, describeTree(ours)], what).toEqual([expected, describeTree(real)]);
        outcomes.add(`${call[0]} ${expected.error?.code ?? 'ok'}`);
      }
    }
    const wanted = ['cp ok', 'rm ok', 'cp ERR_FS_CP_EINVAL', 'rm ERR_FS_EISDIR', 'mkdir ENOTDIR'];
    expect([...outcomes]).toEqual(expect.arrayContaining(wanted));
  });
});

/** Our node:fs, on raw calls that take `/proc/self/fd/N/rest` for `rest` from descriptor N. */
function throughNodeFs(fs) {
  function withoutProc(args) {
    for (const [index, path] of args.entries()) {
      if (args[index - 1] !== AT_FDCWD || !(path instanceof Uint8Array)) continue;
      const [prefix, fd] = /^\/proc\/self\/fd\/(\d+)\//.exec(Buffer.from(path).toString());
      args.splice(index - 1, 2, Number(fd), path.subarray(prefix.length));
    }
    return args;
  }
  const calls = Object.entries(fs.raw).map(([name, call]) => [
    name,
    (...args) => call(...withoutProc(args)),
  ]);
  return nodeSystem(createNodeFs({ raw: Object.fromEntries(calls) }), '/', fs.raw.umask);
}

describe.skipIf(folders.length === 0)('the random comparison with the kernel', () => {
  runAsNobody();

  test.for(folders)('passes through this layer on $type', { timeout: 0 }, ({ folder }) => {
    const outcomes = Array.from({ length: rounds }, (_, round) =>
      compareRound(folder, 100 + round, {}, throughNodeFs),
    );
    expect(outcomes.flat()).toEqual(
      expect.arrayContaining(['rename ok', 'open EACCES', 'list ok']),
    );
  });

  test('tells FreeBSD from Linux', () => {
    const options = { platform: 'freebsd-14' };
    expect(() => compareRound(folders[0].folder, 1, options, throughNodeFs)).toThrow(
      /Ours: (EPERM|EMLINK)/,
    );
  });
});
