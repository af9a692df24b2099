// For each allowance, a twin that needs it, and a racy program like it that it must not cover.
import { createNodeFs } from '../../node/index.ts';
import { exists, increment, namesIn, read, replaceFile, unless } from './pairs.ts';

const take = (root) => unless(['EEXIST'], () => root.makeDir('lock'));
const append = (root, text) => root.writeFile('settings', text, { append: true, truncate: false });

function timedRead(root, onError) {
  const began = Date.now();
  let text = unless(['EMFILE', 'EIO'], () => read(root, 'settings'));
  text ??= (Date.now(), onError());
  console.log(`read ${text} in ${Date.now() - began} ms`);
}

function whileWaiting({ root }, { sleep }, work) {
  while (!take(root)) {
    console.log('waiting');
    sleep(10);
  }
  work();
  root.deleteDir('lock');
}

function claimJobs(root, tell) {
  const names = namesIn(root, 'data');
  const mine = names.filter((name) =>
    unless(['ENOENT'], () => root.rename(`data/${name}`, `spool/${name}`)),
  );
  console.log(`found ${names.length}`);
  for (const name of tell(names, mine)) console.log('did', name);
}

function fillCache(root, contents) {
  if (exists(root, 'cache')) return 'hit';
  replaceFile(root, 'cache', contents);
  return 'miss';
}

function readOrSay(root) {
  try {
    return read(root, 'settings');
  } catch (error) {
    console.log('Could not read it:', error.errno);
  }
}

function walk(root, path, skips) {
  for (const { name, kind } of [...root.openIterableDir(path).iterate({ onRemoved: 'throw' })]) {
    console.log(`${path}/${name}`);
    if (kind === 'directory') unless(skips, () => walk(root, `${path}/${name}`, skips));
  }
}

function emptyOut(root, afterwards) {
  const dir = root.openIterableDir('spool', { noFollow: true });
  const names = [];
  do {
    for (const { name } of [...dir.iterate()])
      if (unless(['ENOENT'], () => dir.deleteFile(name))) names.push(name);
  } while (!unless(['ENOTEMPTY'], () => unless(['ENOENT'], () => root.deleteDir('spool')) ?? true));
  console.log(names.sort().join());
  afterwards?.(names);
}

function markUnlessLink(root, isSame) {
  const seen = root.statFile('settings', { noFollow: true });
  if (seen.kind !== 'file') throw new Error('a link');
  const file = root.openFile('settings', { access: 'write' });
  if (isSame(seen, file.stat())) file.write('+');
  else console.log('skipped');
}

/** Looks for a free number in one listing. */
const numbered = (root) => `spool/${namesIn(root, 'spool').length}`;

export const allowancePairs = {
  times: {
    threat: 'errors',
    twin: ({ root }) => timedRead(root, () => read(root, 'settings')),
    racy: ({ root }) => timedRead(root, () => 'defaults'),
  },
  'any-order': {
    threat: 'copy',
    twin: ({ root, pid }) =>
      ['began', 'ended'].forEach((word) => append(root, `\n${pid} ${word}\n`)),
    racy: ({ root, pid }) =>
      [`\n${pid} began`, ' and ended\n'].forEach((half) => append(root, half)),
  },
  'not-done': {
    action: { makeDir: '/lock' },
    twin: ({ root }) => (root.makeDir('lock'), increment(root), root.deleteDir('lock')),
    racy: ({ root }) => exists(root, 'lock') || (root.makeDir('lock'), root.deleteDir('lock')),
  },
  waited: {
    threat: 'copy',
    twin: (fs, run) => whileWaiting(fs, run, () => increment(fs.root)),
    racy(fs, run) {
      const count = read(fs.root, 'count');
      whileWaiting(fs, run, () => (console.log(count), increment(fs.root)));
    },
  },
  'kept-out': {
    threat: 'copy',
    twin: ({ root }) => (take(root) ? (increment(root), root.deleteDir('lock')) : 'busy'),
    racy: ({ root }) => void (take(root) && (increment(root), root.deleteDir('lock'))),
  },
  'shared-work': {
    threat: 'copy',
    twin: ({ root }) => claimJobs(root, (_, mine) => mine),
    racy: ({ root }) => claimJobs(root, (all) => all),
  },
  'shared-removal': {
    threat: 'copy',
    twin: (fs) => createNodeFs(fs).rmSync('incoming'),
    racy: (fs) => [read(fs.root, 'incoming'), createNodeFs(fs).rmSync('incoming')],
  },
  'done-twice': {
    threat: 'copy',
    twin: ({ root }) => fillCache(root, 'the same'),
    racy: ({ root, pid }) => fillCache(root, `leader ${pid}`),
  },
  retry: {
    threat: 'errors',
    twin: ({ root }) => readOrSay(root) ?? read(root, 'settings'),
    racy: ({ root }) => readOrSay(root) ?? 'defaults',
  },
  'between-steps': {
    threat: 'kill',
    twin: ({ root }) => ['begun', 'done'].forEach((text) => replaceFile(root, 'settings', text)),
    racy: ({ root }) => (
      replaceFile(root, 'settings', 'begun'),
      root.writeFile('settings', 'done')
    ),
  },
  'skipped-subdirectory': {
    threat: 'others',
    twin: ({ root }) => walk(root, 'data', ['ENOENT']),
    racy: ({ root }) => walk(root, 'data', []),
  },
  'saved-back': {
    threat: 'others',
    twin: ({ root }) => exists(root, 'settings') && replaceFile(root, 'settings', 'new'),
    racy: ({ root }) =>
      exists(root, 'settings') &&
      (root.deleteFile('settings'), replaceFile(root, 'settings', 'new')),
  },
  'own-removal': {
    threat: 'others',
    twin: ({ root }) => emptyOut(root),
    racy: ({ root }) => emptyOut(root, (names) => replaceFile(root, 'settings', names.join())),
  },
  'hidden-end': {
    threat: 'others',
    twin: (fs) => createNodeFs(fs).readdirSync('data'),
    racy: (fs) => replaceFile(fs.root, 'settings', createNodeFs(fs).readdirSync('data').join()),
  },
  'remade-directory': {
    threat: 'others',
    twin: ({ root }) => namesIn(root, 'data'),
    racy: ({ root }) => namesIn(root, 'data', 'end'),
  },
  'own-name': {
    threat: 'others',
    twin: ({ root }) => replaceFile(root, 'spool/index', namesIn(root, 'spool').join()),
    racy: ({ root }) => root.writeFile(numbered(root), 'ours'),
  },
  'link-refused': {
    threat: 'hostile',
    twin: ({ root }) => markUnlessLink(root, (seen, opened) => seen.ino === opened.ino),
    racy: ({ root }) => markUnlessLink(root, (seen, opened) => seen.kind === opened.kind),
  },
};
