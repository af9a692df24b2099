import { FileSystem } from '../../../../fs/index.ts';
import { ENTRIES_DIRECTORY, numberedEntries } from './entries.ts';
import { plainState, type RaceState, type Subject } from './state.ts';

/** A set-up and a step to open on. What then happens is up to the run. */
interface Scenario extends Partial<Pick<RaceState, 'actions' | 'schedule' | 'step' | 'view'>> {
  id: string;
  title: string;
  /** What to look at. */
  hint: string;
  subject?: Partial<Subject>;
}

/** What Check your code opens on. */
export const FIRST_CODE = `import fs from 'node:fs';

for (const name of fs.readdirSync('data')) {
  console.log(name, fs.statSync(\`data/\${name}\`).size);
}
`;

const deleteTree = ENTRIES_DIRECTORY;
const namesOf = (names: string, suffix: string): Subject['tree'] => ({
  entries: names.replace(/\S+/g, `$&${suffix}`).replaceAll(' ', '\n'),
});

const sources = import.meta.glob<string>('./*.js', {
  base: '../../../../../content/examples/race',
  query: '?raw',
  import: 'default',
  eager: true,
});

/** A Node script from `content/examples/race/`, and the files that it starts on. */
function scriptOn(name: string, files: Record<string, string>): Partial<Subject> {
  const fs = new FileSystem({ clock: () => 0 });
  fs.root.makeDir(ENTRIES_DIRECTORY);
  for (const [path, contents] of Object.entries(files)) {
    fs.root.makePath(path.slice(0, path.lastIndexOf('/')));
    fs.root.writeFile(path, contents);
  }
  return {
    reader: { kind: 'code', code: sources[`./${name}.js`], args: '' },
    tree: { snapshot: fs.save() },
  };
}

/** Our own code may run unasked, where a visitor's waits for Run. */
export function isScenarioCode(code: string): boolean {
  return Object.values(sources).includes(code);
}

export const defaultSubject: Subject = {
  tree: namesOf('a b c d e f', '.txt'),
  directory: ENTRIES_DIRECTORY,
  reader: { kind: 'portable', id: 'list' },
  platform: 'linux',
  policy: 'quiet',
  // `.` and `..`, and four short names.
  buffer: 176,
};

export const scenarios: readonly Scenario[] = [
  {
    id: 'deleted-buffered',
    title: 'Deleted with entries still buffered',
    hint: 'The directory is gone, but what is in the buffer still comes. Step on to the read that finds out.',
    actions: [{ before: 5, action: { deleteTree } }],
    step: 7,
  },
  {
    id: 'deleted-before-read',
    title: 'Deleted before the first read',
    hint: 'The open worked, so this program thought that the read could not fail. Look at what each layer makes of it, then try another policy.',
    subject: { policy: 'crash' },
    actions: [{ before: 2, action: { deleteTree } }],
    step: 4,
  },
  {
    id: 'deleted-recreated',
    title: 'Deleted and made again',
    hint: 'After the listing, the program checks that /data still exists. Look at which of the two directories answers.',
    subject: { reader: { kind: 'portable', id: 'list-recheck' } },
    actions: [{ before: 7, action: { recreateDir: ENTRIES_DIRECTORY } }],
    step: 10,
  },
  {
    id: 'half-config',
    title: 'A config loader that loads half its files',
    hint: 'Every file that the loader opens is fine, so only the listing could warn it. Look at which settings it never sees.',
    subject: {
      reader: { kind: 'portable', id: 'load-config' },
      tree: namesOf('app cache log auth limits tls', '.conf'),
      buffer: 144,
    },
    actions: [{ before: 18, action: { deleteTree } }],
    step: 20,
  },
  {
    id: 'unlink-while-listing',
    title: 'Unlinking while listing',
    hint: 'Nothing interferes but the program itself. Try linux, index-cookies and Wasmer’s own: a cookie that is an index skips entries as the list shifts.',
    subject: {
      reader: { kind: 'guest', id: 'unlink-all' },
      tree: { entries: numberedEntries(9) },
      buffer: 144,
    },
  },
  {
    id: 'delete-tree-writer',
    title: 'deleteTree against a writer',
    hint: 'A file appears behind the listing, so the directory cannot be removed. Step on to see deleteTree list it again.',
    subject: { reader: { kind: 'portable', id: 'delete-tree' }, tree: namesOf('a b c', '.txt') },
    actions: [{ before: 7, action: { writeFile: `${ENTRIES_DIRECTORY}/late.txt` } }],
    step: 15,
  },
  {
    id: 'ignored-error',
    title: 'An ignored raw error, beside typed and portable',
    hint: 'Three loops read the same removed directory. Look at the output: the raw loop stops at anything not above 0, and so takes -2 for the end.',
    subject: { reader: { kind: 'portable', id: 'three-ways' }, policy: 'report' },
    actions: [{ before: 3, action: { deleteTree } }],
    step: 8,
    view: 'source',
  },
  {
    id: 'wasi-list',
    title: 'A WASI program, deleted between two reads',
    hint: 'list.wasm is a real module, run through @wasmer/wasi. Look at what its second fd_readdir returns, then move the deletion.',
    subject: { reader: { kind: 'guest', id: 'list' }, policy: 'report' },
    actions: [{ before: 2, action: { deleteTree } }],
    step: 4,
    view: 'source',
  },
  {
    id: 'zig-next',
    title: 'Zig’s own iterator',
    hint: 'This is Zig 0.11’s std.fs, compiled. Its second read gets ENOENT. Pick the program “Zig: nextWasi” to hear of it.',
    subject: { reader: { kind: 'guest', id: 'zig-next' }, tree: { entries: numberedEntries(40) } },
    actions: [{ before: 2, action: { deleteTree } }],
    step: 4,
    view: 'source',
  },
  {
    id: 'lost-update',
    title: 'A lost update',
    hint: 'Another process writes 100 after the count was read. One order would end at 101 and the other at 100. Move the write earlier, or later.',
    subject: scriptOn('lost-update', { '/data/count': '1' }),
    actions: [{ before: 4, action: { writeFile: '/data/count', contents: '100' } }],
  },
  {
    id: 'two-winners',
    title: 'A lock with two winners',
    hint: 'Both processes see no lock, and both make it: recursive takes EEXIST for success. Without the check and that option, only one wins.',
    subject: scriptOn('two-winners', {}),
    actions: [{ before: 1, action: { makeDir: '/data/lock' } }],
    step: 3,
  },
  {
    id: 'swapped-link',
    title: 'A directory swapped for a link',
    hint: 'The check saw a directory, but each later call looks the path up again. Watch /secret as you step on.',
    subject: scriptOn('swapped-link', { '/data/cache/old.tmp': 'stale', '/secret/key': 'keep me' }),
    actions: [{ before: 1, action: { symLink: '/data/cache', to: '/secret' } }],
    step: 2,
  },
  {
    id: 'killed-save',
    title: 'Killed while saving',
    hint: 'Opening the file has emptied it already. Write to a temporary file of its own with { flush: true }, rename that, then press Find races.',
    subject: scriptOn('killed-save', { '/data/settings.json': '{"theme":"light"}' }),
    actions: [{ before: 1, action: { kill: true } }],
    step: 2,
  },
  {
    id: 'unsynced-save',
    title: 'A power cut during a save with no fsync',
    hint: 'The new file has the name, but its data is only in the cache. Step on to the cut. Then give writeFileSync { flush: true }, and press Find races.',
    subject: scriptOn('unsynced-save', { '/data/settings.json': '{"theme":"light"}' }),
    actions: [{ before: 4, action: { powerCut: true } }],
    step: 4,
  },
  {
    id: 'two-tasks',
    title: 'Two async tasks in one process',
    hint: 'Both tasks read the count before either writes it. Move the first switch later, until the first task has written.',
    subject: scriptOn('two-tasks', { '/data/count': '1' }),
    // prettier-ignore
    schedule: { chains: [[0, 4], [1, 7], [0, 3]] },
  },
  {
    id: 'shared-temporary',
    title: 'Two copies share a temporary name',
    hint: 'The second copy renames the file that the first has just written. Put process.pid in the name, write with { flush: true }, and press Find races.',
    subject: scriptOn('shared-temporary', { '/data/state': 'old' }),
    // prettier-ignore
    schedule: { processes: [[0, 3], [1, 4], [0, 1]] },
  },
  {
    id: 'deadlock',
    title: 'A deadlock',
    hint: 'One copy holds b and wants a, and the other holds a and wants b. Take the locks in one order in both calls, and neither waits for ever.',
    subject: scriptOn('deadlock', {}),
    // prettier-ignore
    schedule: { processes: [[0, 5], [1, 2], [0, 1]] },
  },
];

export function scenarioNamed(id: string | null): Scenario | undefined {
  return scenarios.find((scenario) => scenario.id === id);
}

export function stateOf(scenario: Scenario): RaceState {
  const plain = plainState({ ...defaultSubject, ...scenario.subject });
  const { id, actions = [], schedule, step = plain.step, view = null } = scenario;
  return { ...plain, scenario: id, actions, schedule, step, view };
}
