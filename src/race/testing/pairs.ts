// Racy programs, each beside a twin that does the same job correctly.
import { AT_FDCWD, decodeDirents, FileSystem, SEEK_END } from '../../fs/index.ts';

const decoder = new TextDecoder();
export const read = (dir, path) => decoder.decode(dir.readFile(path));

/** What `work` returns, or undefined if it fails with one of these errnos. */
export function unless(errnos, work) {
  try {
    return work() ?? true;
  } catch (error) {
    if (errnos.includes(error.errno)) return undefined;
    throw error;
  }
}

export const exists = (root, path) => unless(['ENOENT'], () => root.statFile(path));

export function namesIn(root, path, onRemoved = 'throw') {
  const dir = root.openIterableDir(path);
  return [...dir.iterate({ onRemoved, bufferSize: 80 })].map(({ name }) => name).sort();
}

export function replaceFile(root, path, contents) {
  const file = root.atomicFile(path);
  file.file.writeAll(contents);
  file.finish();
}

export function writeSynced(root, path, contents, options) {
  const file = root.createFile(path, options);
  file.writeAll(contents);
  file.sync();
  file.close();
}

function withLock(root, work) {
  root.makeDir('lock');
  work();
  root.deleteDir('lock');
}

export const increment = (root) => replaceFile(root, 'count', `${Number(read(root, 'count')) + 1}`);

function incrementThrough(root, name) {
  const file = root.createFile(name, { exclusive: true });
  file.writeAll(`${Number(read(root, 'count')) + 1}`);
  file.sync();
  root.rename(name, 'count');
}

function breakLockAfter(milliseconds, { root }, { sleep }) {
  const take = () => unless(['EEXIST'], () => root.makeDir('lock'));
  for (let tries = 0; !take() && tries < 10; tries++) sleep(milliseconds / 10);
  increment(root);
  unless(['ENOENT'], () => root.deleteDir('lock'));
}

function writeDefaults(root, options) {
  if (exists(root, 'home/me/prefs')) return;
  root.makePath('home/me');
  const draft = `home/me/prefs.${Math.random()}`;
  root.writeFile(draft, 'defaults');
  if (!options.exclusive) return root.rename(draft, 'home/me/prefs');
  unless(['EEXIST'], () => root.hardLink(draft, 'home/me/prefs'));
  root.deleteFile(draft);
}

function appendEach(root, ...pieces) {
  const file = root.openFile('settings', { access: 'write', append: true });
  for (const piece of pieces) file.writeAll(piece);
}

function useScratch(root, name) {
  if (exists(root, name)) return;
  writeSynced(root, name, 'x', { exclusive: true });
  root.rename(name, 'settings');
}

function cached(root, fill) {
  const known = unless(['ENOENT'], () => read(root, 'cache'));
  if (known === undefined) unless(['EEXIST'], fill);
  return JSON.parse(read(root, 'cache'));
}

function readOrSay(root) {
  try {
    return read(root, 'settings');
  } catch (error) {
    console.log('Could not read it:', error.errno);
  }
}

export function startingFiles() {
  const fs = new FileSystem();
  for (const path of ['data/sub', 'secret', 'spool']) fs.root.makePath(path);
  const files = {
    'data/a.txt': 'one',
    'data/b.txt': 'three',
    'data/c.txt': 'eleven',
    'data/sub/key': 'old',
    'secret/key': 'keep',
    'spool/job': 'work',
    count: '1',
    settings: 'old settings',
    incoming: 'new settings',
  };
  for (const [path, contents] of Object.entries(files)) fs.root.writeFile(path, contents);
  return fs;
}

const sameAgain = { run: {} };

/**
 * `verdict` is the worst that the action earns the racy program. `cause` is what `explore` blames.
 * A twin whose lock `neverGoesStale` is right but for a crash.
 */
export const pairs = [
  {
    name: 'a lister that takes a removed directory for a finished one',
    action: { deleteTree: '/data' },
    verdict: 'silent',
    cause: 'cut-listing',
    racy: ({ root }) => namesIn(root, 'data', 'end'),
    twin: ({ root }) => namesIn(root, 'data'),
  },
  {
    name: 'a lister that checks afterwards that the directory exists',
    action: { recreateDir: '/data' },
    verdict: 'silent',
    cause: 'cut-listing',
    racy: ({ root }) => [namesIn(root, 'data', 'end'), root.access('data')],
    twin({ root }) {
      for (;;) {
        const names = unless(['ENOENT'], () => [root.access('data'), namesIn(root, 'data')][1]);
        if (names) return names;
        root.access('data');
      }
    },
  },
  {
    name: 'a lister that counts in one pass and names in another',
    action: { writeFile: '/data/new.txt' },
    verdict: 'silent',
    cause: 'late-entry',
    racy: ({ root }) => [namesIn(root, 'data').length, namesIn(root, 'data')],
    twin({ root }) {
      const names = namesIn(root, 'data');
      return [names.length, names];
    },
  },
  {
    name: 'a sum of sizes that expects each listed file to stay',
    action: { deleteTree: '/data/b.txt' },
    verdict: 'spurious',
    cause: 'vanished',
    racy: ({ root }) => namesIn(root, 'data').map((name) => root.statFile(`data/${name}`).size),
    twin: ({ root }) =>
      namesIn(root, 'data').flatMap((name) => exists(root, `data/${name}`)?.size ?? []),
  },
  {
    name: 'reading a file if it exists',
    action: { rename: '/settings', to: '/settings.bak' },
    verdict: 'spurious',
    cause: 'vanished',
    racy: ({ root }) => (exists(root, 'settings') ? read(root, 'settings') : 'defaults'),
    twin: ({ root }) => unless(['ENOENT'], () => read(root, 'settings')) ?? 'defaults',
  },
  {
    name: 'a counter with no lock',
    neverGoesStale: true,
    action: sameAgain,
    verdict: 'damage',
    cause: 'lost-update',
    racy: ({ root }) => increment(root),
    twin: ({ root }) => withLock(root, () => increment(root)),
  },
  {
    name: 'a counter that is read before the lock is taken',
    neverGoesStale: true,
    action: sameAgain,
    verdict: 'damage',
    cause: 'lost-update',
    racy({ root }) {
      const count = Number(read(root, 'count'));
      withLock(root, () => replaceFile(root, 'count', `${count + 1}`));
    },
    twin({ root }) {
      while (!unless(['EEXIST'], () => root.makeDir('lock')));
      increment(root);
      root.deleteDir('lock');
    },
  },
  {
    name: 'a lock that is ignored when it is taken',
    neverGoesStale: true,
    action: sameAgain,
    verdict: 'damage',
    cause: 'lost-update',
    racy({ root }) {
      unless(['EEXIST'], () => root.makeDir('lock'));
      increment(root);
      unless(['ENOENT'], () => root.deleteDir('lock'));
    },
    twin({ root }) {
      if (!unless(['EEXIST'], () => root.makeDir('lock'))) return 'busy';
      increment(root);
      root.deleteDir('lock');
      return 'done';
    },
  },
  {
    name: 'an async counter whose lock is ignored',
    neverGoesStale: true,
    action: sameAgain,
    verdict: 'damage',
    cause: 'lost-update',
    async racy({ root }) {
      unless(['EEXIST'], () => root.makeDir('lock'));
      await null;
      increment(root);
      unless(['ENOENT'], () => root.deleteDir('lock'));
    },
    async twin({ root }) {
      while (!unless(['EEXIST'], () => root.makeDir('lock'))) await null;
      increment(root);
      root.deleteDir('lock');
    },
  },
  {
    name: 'a counter whose new file is claimed under a random name, where a fixed one is a lock',
    neverGoesStale: true,
    action: sameAgain,
    verdict: 'damage',
    cause: 'lost-update',
    racy: ({ root }) => incrementThrough(root, `count.${Math.random()}`),
    twin: ({ root }) => incrementThrough(root, 'count.lock'),
  },
  {
    name: 'a scratch directory that looks like a lock, and a lock that holds its owner’s name',
    neverGoesStale: true,
    action: sameAgain,
    verdict: 'damage',
    cause: 'lost-update',
    racy({ root }) {
      const scratch = `scratch.${Math.random()}`;
      root.makeDir(scratch);
      increment(root);
      root.deleteDir(scratch);
    },
    twin({ root }) {
      if (exists(root, 'lock') || !unless(['EEXIST'], () => root.makeDir('lock'))) return 'busy';
      root.writeFile('lock/owner', 'me');
      increment(root);
      root.deleteFile('lock/owner');
      root.deleteDir('lock');
      return 'done';
    },
  },
  {
    name: 'a lock that is broken after a moment, where its twin waits until it must be stale',
    action: sameAgain,
    verdict: 'damage',
    cause: 'lost-update',
    racy: (fs, run) => breakLockAfter(100, fs, run),
    twin: (fs, run) => breakLockAfter(10_000, fs, run),
  },
  {
    name: 'workers that take a job after doing it',
    action: sameAgain,
    verdict: 'silent',
    racy({ root }) {
      for (const name of namesIn(root, 'data')) {
        console.log('did', name);
        unless(['ENOENT'], () => root.rename(`data/${name}`, `spool/${name}`));
      }
    },
    twin({ root }) {
      for (const name of namesIn(root, 'data')) {
        if (unless(['ENOENT'], () => root.rename(`data/${name}`, `spool/${name}`)))
          console.log('did', name);
      }
    },
  },
  {
    name: 'a job that is numbered by counting the others',
    cause: 'check-then-create',
    racy: ({ root }) => root.writeFile(`spool/${namesIn(root, 'spool').length}`, 'ours'),
    twin({ root }) {
      let number = namesIn(root, 'spool').length;
      const claim = () => root.writeFile(`spool/${number++}`, 'ours', { exclusive: true });
      while (!unless(['EEXIST'], claim));
    },
  },
  {
    name: 'writing defaults, unless they exist, in a directory that is yet to be made',
    action: { writeFile: '/home/me/prefs', contents: 'theirs' },
    verdict: 'silent',
    cause: 'check-then-create',
    racy: ({ root }) => writeDefaults(root, {}),
    twin: ({ root }) => writeDefaults(root, { exclusive: true }),
  },
  {
    name: 'writing at the end that a file had',
    action: { writeFile: '/settings', contents: 'old settings, and theirs' },
    verdict: 'damage',
    cause: 'lost-update',
    racy({ root, sys }) {
      const file = root.openFile('settings', { access: 'write' });
      sys.lseek(file.fd, 0, SEEK_END);
      file.write('+');
    },
    twin: ({ root }) =>
      void root.openFile('settings', { access: 'write', append: true }).write('+'),
  },
  {
    name: 'a line of a log that is written in two halves',
    cause: 'unsafe-rewrite',
    racy: ({ root }) => appendEach(root, 'began', ' and ended\n'),
    twin: ({ root }) => appendEach(root, 'began\n', 'ended\n'),
  },
  {
    name: 'progress that is saved twice',
    cause: 'unsafe-rewrite',
    racy: ({ root }) => (
      replaceFile(root, 'settings', 'begun'),
      root.writeFile('settings', 'done')
    ),
    twin: ({ root }) => ['begun', 'done'].forEach((text) => replaceFile(root, 'settings', text)),
  },
  {
    name: 'changing a mode by path after checking for a link',
    action: { symLink: '/settings', to: '/secret/key' },
    verdict: 'damage',
    cause: 'swapped-link',
    racy({ root, raw }) {
      if (root.statFile('settings', { noFollow: true }).kind !== 'file') throw new Error('a link');
      if (raw.fchmodat(AT_FDCWD, 'settings', 0o666) < 0) throw new Error('chmod');
    },
    twin: ({ root, raw }) => raw.fchmod(root.openFile('settings', { noFollow: true }).fd, 0o666),
  },
  {
    name: 'a log that is rewritten to add a line',
    action: {
      run: ({ root }) => root.writeFile('settings', '+theirs', { append: true, truncate: false }),
    },
    verdict: 'damage',
    cause: 'lost-update',
    racy: ({ root }) => replaceFile(root, 'settings', `${read(root, 'settings')}+ours`),
    twin: ({ root }) =>
      void root.openFile('settings', { access: 'write', append: true }).write('+'),
  },
  {
    name: 'making a directory if it is missing',
    action: { makeDir: '/out' },
    verdict: 'spurious',
    cause: 'check-then-create',
    racy: ({ root }) =>
      void (exists(root, 'out') || root.makeDir('out'), replaceFile(root, 'out/f', 'x')),
    twin: ({ root }) =>
      void (unless(['EEXIST'], () => root.makeDir('out')), replaceFile(root, 'out/f', 'x')),
  },
  {
    name: 'a lock that takes EEXIST for success',
    action: { makeDir: '/lock' },
    verdict: 'silent',
    cause: 'check-then-create',
    racy: ({ root }) =>
      exists(root, 'lock') ? 'lost' : (unless(['EEXIST'], () => root.makeDir('lock')), 'won'),
    twin: ({ root }) => (unless(['EEXIST'], () => root.makeDir('lock')) ? 'won' : 'lost'),
  },
  {
    name: 'writing defaults unless the file exists',
    action: { writeFile: '/prefs', contents: 'theirs' },
    verdict: 'damage',
    cause: 'check-then-create',
    racy: ({ root }) => void (exists(root, 'prefs') || replaceFile(root, 'prefs', 'defaults')),
    twin({ root }) {
      if (exists(root, 'prefs')) return;
      const draft = `prefs.${Math.random()}`;
      root.writeFile(draft, 'defaults');
      unless(['EEXIST'], () => root.hardLink(draft, 'prefs'));
      root.deleteFile(draft);
    },
  },
  ...[{ kill: true }, { fail: 'ENOSPC' }].map((action) => ({
    name: `a save that truncates first, under ${Object.keys(action)}`,
    action,
    verdict: 'damage',
    cause: 'unsafe-rewrite',
    racy: ({ root }) => root.writeFile('settings', 'new settings'),
    twin: ({ root }) => replaceFile(root, 'settings', 'new settings'),
  })),
  {
    name: 'a move that removes its destination first',
    action: { deleteTree: '/incoming' },
    verdict: 'damage',
    cause: 'destroy-first',
    racy({ root }) {
      root.statFile('incoming');
      root.deleteFile('settings');
      root.rename('incoming', 'settings');
    },
    twin: ({ root }) => root.rename('incoming', 'settings'),
  },
  {
    name: 'emptying a directory by path after checking it',
    action: { symLink: '/data/sub', to: '/secret' },
    verdict: 'damage',
    cause: 'swapped-link',
    racy({ root }) {
      if (root.statFile('data/sub', { noFollow: true }).kind !== 'directory') return;
      for (const name of namesIn(root, 'data/sub')) root.deleteFile(`data/sub/${name}`);
    },
    twin({ root }) {
      const dir = unless(['ELOOP', 'ENOTDIR', 'ENOENT'], () =>
        root.openIterableDir('data/sub', { noFollow: true }),
      );
      for (const { name } of dir?.iterate() ?? []) unless(['ENOENT'], () => dir.deleteFile(name));
    },
  },
  {
    name: 'appending to a file after checking that it is no link',
    action: { symLink: '/settings', to: '/secret/key' },
    verdict: 'damage',
    cause: 'swapped-link',
    racy({ root }) {
      if (root.statFile('settings', { noFollow: true }).kind !== 'file') throw new Error('a link');
      root.openFile('settings', { access: 'write', append: true }).write('+');
    },
    twin: ({ root }) =>
      void root.openFile('settings', { access: 'write', append: true, noFollow: true }).write('+'),
  },
  {
    name: 'a single write',
    action: { short: true },
    verdict: 'silent',
    cause: 'short-transfer',
    racy: ({ root }) => void root.createFile('report').write('all is well'),
    twin: ({ root }) => root.createFile('report').writeAll('all is well'),
  },
  {
    name: 'a single read',
    action: { short: true },
    verdict: 'silent',
    cause: 'short-transfer',
    racy: ({ root }) => root.openFile('settings').read(new Uint8Array(64)),
    twin: ({ root }) => root.openFile('settings').readAll(new Uint8Array(64)),
  },
  {
    name: 'taking any error for a missing file',
    action: { fail: 'EMFILE' },
    verdict: 'silent',
    cause: 'ignored-error',
    racy: ({ root }) => unless(['ENOENT', 'EMFILE'], () => read(root, 'settings')) ?? 'defaults',
    twin: ({ root }) => unless(['ENOENT'], () => read(root, 'settings')) ?? 'defaults',
  },
  {
    name: 'reading until the size that was measured has come',
    action: { writeFile: '/settings', contents: 'new' },
    verdict: 'hang',
    cause: 'changed-file',
    racy({ root }) {
      const { size } = root.statFile('settings');
      const [file, buffer] = [root.openFile('settings'), new Uint8Array(size)];
      for (let got = 0; got < size;) got += file.read(buffer.subarray(got));
      return decoder.decode(buffer);
    },
    twin: ({ root }) => read(root, 'settings'),
  },
  {
    name: 'a spool that is emptied after its jobs were listed',
    action: { writeFile: '/spool/late' },
    verdict: 'silent',
    cause: 'late-entry',
    racy({ root }) {
      const jobs = namesIn(root, 'spool');
      for (const name of namesIn(root, 'spool'))
        unless(['ENOENT'], () => root.deleteFile(`spool/${name}`));
      return jobs;
    },
    twin({ root }) {
      const dir = root.openIterableDir('spool', { noFollow: true });
      const names = [...dir.iterate({ onRemoved: 'throw' })].map(({ name }) => name);
      return names.filter((name) => unless(['ENOENT'], () => dir.deleteFile(name)));
    },
  },
  {
    name: 'removing a directory once it was seen to be empty',
    action: { writeFile: '/spool/late' },
    verdict: 'spurious',
    cause: 'late-entry',
    racy({ root }) {
      for (const name of namesIn(root, 'spool'))
        unless(['ENOENT'], () => root.deleteFile(`spool/${name}`));
      root.deleteDir('spool');
    },
    twin: ({ root }) => root.deleteTree('spool'),
  },
  {
    name: 'two copies that share a temporary name',
    action: sameAgain,
    verdict: 'spurious',
    cause: 'shared-temporary',
    racy({ root }) {
      writeSynced(root, 'settings.tmp', 'new');
      root.rename('settings.tmp', 'settings');
    },
    twin({ root }) {
      const temporary = `settings.${Math.random()}`;
      writeSynced(root, temporary, 'new');
      root.rename(temporary, 'settings');
    },
  },
  {
    name: 'a scratch file whose name can be foreseen',
    cause: 'check-then-create',
    racy: ({ root }) => useScratch(root, 'scratch'),
    twin: ({ root }) => useScratch(root, `scratch.${Math.random()}`),
  },
  {
    name: 'a save that a reader can see half done',
    action: { run: ({ root }) => read(root, 'settings') },
    verdict: 'silent',
    cause: 'unsafe-rewrite',
    racy: ({ root }) => root.writeFile('settings', 'new settings'),
    twin: ({ root }) => replaceFile(root, 'settings', 'new settings'),
  },
  {
    name: 'a cache that is claimed first and filled afterwards',
    action: sameAgain,
    verdict: 'silent',
    cause: 'unsafe-rewrite',
    racy: ({ root }) => cached(root, () => root.writeFile('cache', '[1]', { exclusive: true })),
    twin: ({ root }) =>
      cached(root, () => {
        const draft = `cache.${Math.random()}`;
        writeSynced(root, draft, '[1]');
        unless(['EEXIST'], () => root.hardLink(draft, 'cache'));
        root.deleteFile(draft);
      }),
  },
  {
    name: 'a mailbox that is read and then removed',
    action: { writeFile: '/incoming', contents: 'newer' },
    verdict: 'silent',
    cause: 'lost-update',
    racy: ({ root }) => [read(root, 'incoming'), root.deleteFile('incoming')],
    twin({ root }) {
      root.rename('incoming', 'taken');
      return [read(root, 'taken'), root.deleteFile('taken')];
    },
  },
  {
    name: 'a lock that is released by a process that never got it',
    neverGoesStale: true,
    action: sameAgain,
    verdict: 'silent',
    cause: 'foreign-unlock',
    racy({ root }) {
      try {
        root.makeDir('lock');
        increment(root);
      } finally {
        root.deleteTree('lock');
      }
    },
    twin({ root }) {
      root.makeDir('lock');
      try {
        increment(root);
      } finally {
        root.deleteTree('lock');
      }
    },
  },
  {
    name: 'an error that is printed and passed over, where its twin tries again',
    cause: 'ignored-error',
    racy: ({ root }) => readOrSay(root) ?? 'defaults',
    twin: ({ root }) => readOrSay(root) ?? read(root, 'settings'),
  },
  {
    name: 'taking the first entry for the oldest',
    cause: 'listing-order',
    racy: ({ root }) =>
      root.openIterableDir('data').iterate({ onRemoved: 'throw' }).next().value.name,
    twin: ({ root }) =>
      [...root.openIterableDir('data').iterate({ onRemoved: 'throw' })].map(({ name }) => name),
  },
  {
    name: 'picking files by d_type',
    cause: 'entry-type',
    racy: (fs) => filesIn(fs, ({ kind }) => kind),
    twin: (fs) =>
      filesIn(fs, ({ kind, name }) =>
        kind === 'unknown' ? fs.root.statFile(`data/${name}`).kind : kind,
      ),
  },
];

function filesIn({ sys }, kindOf) {
  const must = (result) => {
    if (!result.ok) throw new Error(result.errno);
    return result.value;
  };
  const [fd, buffer] = [must(sys.openat(AT_FDCWD, 'data', 0)), new Uint8Array(4096)];
  const entries = decodeDirents(buffer, must(sys.getdents64(fd, buffer)));
  return entries.filter((entry) => kindOf(entry) === 'file').length;
}
