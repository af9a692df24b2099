// Runs the same random commands in our shell and in bash, and compares the trees after each.
import * as disk from 'node:fs';
import { basename, dirname } from 'node:path';
import { AT_FDCWD } from '../../fs/index.ts';
// eslint-disable-next-line import-x/no-restricted-paths -- for tests only, so not in the index
import { Random } from '../../fs/testing/random.ts';
import { testShell } from './test-shell.ts';

export const COMMANDS_PER_ROUND = 25;

const start = [
  'mkdir -p a/b d/a e',
  'echo 1 > f; echo 2 > g; echo 3 > a/f; echo 4 > d/f; echo 5 > a/b/g',
  'ln g h; ln -s f l; ln -s a k; ln -s ../f d/l; ln -s none n',
].join('; ');
const names = ['a', 'b', 'd', 'e', 'f', 'f', 'g', 'h', 'k', 'l', 'l', 'n', 'x', 'y'];
/** None has more than one `..`, so no link leads further out than the folder around ours. */
const linkTargets = [...names, '.', '..', '../f', '../a', 'a/f', 'd/l'];
const modes = [
  '700',
  '555',
  '444',
  '300',
  '0',
  '755',
  '750',
  'u-w',
  'go=',
  'a+rX',
  'g=u',
  'u+rwx,o-r',
];
const flags = {
  cp: ['', '', '-r', '-r', '-r', '-a', '-f', '-rf', '-n', '-P', '-p', '-rT'],
  mv: ['', '', '', '', '-f', '-n', '-T'],
  ln: ['', '-f', '-f', '-n', '-fT'],
  'ln -s': ['', '', '-f', '-f', '-fn', '-T'],
  rm: ['', '-r', '-rf', '-f', '-d'],
  rmdir: ['', '-p'],
  mkdir: ['', '-p', '-m 700'],
  touch: ['', '-c'],
  chmod: ['', '', '-R'],
  'echo >': [''],
  'echo >>': [''],
};
const tools = [...Object.keys(flags), 'cp', 'cp', 'cp', 'cp', 'mv', 'mv', 'mv', 'ln -s'];

/** Mostly a path that exists, and now and then with an ending that tools get wrong. */
function randomPath(random, existing) {
  const base = random.chance(70) ? random.pick(existing) : random.pick(names);
  if (random.chance(72)) return base;
  return base + random.pick(['/', '/.', '/..', ...[1, 2, 3].map(() => `/${random.pick(names)}`)]);
}

function randomCommand(random, existing, count) {
  const tool = random.pick(tools);
  const path = () => randomPath(random, existing);
  const first = path();
  const namesakes = existing.filter(
    (other) => other !== first && basename(other) === basename(first),
  );
  const hasTwo = random.chance(30) && !tool.startsWith('echo');
  const sources = hasTwo ? [first, random.pick([...namesakes, ...namesakes, path()])] : [first];
  const destination = hasTwo && random.chance(70) ? random.pick(['a', 'd', 'e', 'k']) : path();
  const paths = /^(cp|mv|ln)$/.test(tool) ? [...sources, destination] : sources;
  const before = { 'ln -s': random.pick(linkTargets), chmod: random.pick(modes) }[tool];
  const words = [
    tool.replace('echo', `echo ${count}0`),
    random.pick(flags[tool]),
    before,
    ...paths,
  ];
  return { tool, paths, line: words.filter(Boolean).join(' ') };
}

/** Whether no step of a path leaves `folder`. */
function staysInside(folder, path) {
  return path.split('/').every((_, at, parts) => {
    try {
      const real = disk.realpathSync.native([folder, ...parts.slice(0, at + 1)].join('/'));
      return `${real}/`.startsWith(`${folder}/`);
    } catch {
      return true;
    }
  });
}

function isCopyIntoItself(folder, paths) {
  const resolve = (path) =>
    disk.existsSync(`${folder}/${path}`) && `${disk.realpathSync.native(`${folder}/${path}`)}/`;
  const destination = resolve(paths.at(-1)) || resolve(dirname(paths.at(-1)));
  return paths
    .slice(0, -1)
    .some((source) => resolve(source) && destination.startsWith(resolve(source)));
}

const realTree = {
  stat: (path) => disk.lstatSync(path),
  chmod: disk.chmodSync,
  list: (path) => disk.readdirSync(path),
  read: (path) => disk.readFileSync(path, 'utf8'),
  readLink: (path) => disk.readlinkSync(path),
};

const ourTree = ({ root, sys }) => ({
  stat: (path) => root.statFile(path, { noFollow: true }),
  chmod: (path, mode) => sys.fchmodat(AT_FDCWD, path, mode),
  list(path) {
    const dir = root.openIterableDir(path);
    const found = [...dir.iterate()].map(({ name }) => name);
    dir.close();
    return found;
  },
  read: (path) => Buffer.from(root.readFile(path)).toString(),
  readLink: (path) => Buffer.from(sys.readlinkat(AT_FDCWD, path).value).toString(),
});

/** A line for each name: its mode, what it holds, and the first name that the same file had. */
function describeTree(tree, top) {
  const lines = [];
  const firstNames = new Map();
  function visit(name) {
    const path = top + name;
    const { mode, ino } = tree.stat(path);
    const kind = mode & disk.constants.S_IFMT;
    if (!firstNames.has(ino)) firstNames.set(ino, name);
    const head = `${name} ${mode.toString(8)} ${firstNames.get(ino)}`;
    if (kind === disk.constants.S_IFLNK) return lines.push(`${head} -> ${tree.readLink(path)}`);
    tree.chmod(path, 0o700);
    lines.push(
      kind === disk.constants.S_IFREG ? `${head} ${JSON.stringify(tree.read(path))}` : head,
    );
    if (kind === disk.constants.S_IFDIR) {
      for (const inner of tree.list(path).sort()) visit(`${name}/${inner}`);
    }
    tree.chmod(path, mode & 0o7777);
  }
  visit('');
  return lines;
}

/**
 * Returns how each command ended, such as `mv failed`, or throws at the first difference. `rewrite`
 * changes what our shell is given, to show that a difference is found.
 */
export async function compareRound(real, seed, rewrite = (line) => line) {
  const random = new Random(seed);
  const ours = testShell();
  const top = `${real.folder}/${seed}`;
  const opening = `mkdir -p work && cd work && { ${start}; }`;
  const made = await real.run(`cd '${real.folder}' && mkdir ${seed} && cd ${seed} && ${opening}`);
  if (made.status !== 0) throw new Error(made.stderr);
  await ours.run(`mkdir -p top/work; cd top/work; ${start}`);

  const history = [];
  const outcomes = [];
  let tree = describeTree(realTree, top);
  while (history.length < COMMANDS_PER_ROUND) {
    const existing = tree.flatMap((line) => /^\/work\/(\S+)/.exec(line)?.[1] ?? []);
    const { tool, paths, line } = randomCommand(random, [...existing, 'x'], history.length);
    if (!paths.every((path) => staysInside(`${top}/work`, path))) continue;
    history.push(line);
    const printed = await ours.run(rewrite(line));
    const hasFailed = (await ours.run('echo $?')) !== '0\n';
    // GNU starts on such a copy, and may go on until its paths are too long. We refuse it first.
    if (printed.includes('into itself') && isCopyIntoItself(`${top}/work`, paths)) break;
    const { status, stderr } = await real.run(line);
    // GNU leaves out a directory that it meets a second time, and we copy it.
    if (/will not create hard link .* to directory/.test(stderr)) break;

    tree = describeTree(realTree, top);
    const ourLines = describeTree(ourTree(ours.fs), '/top');
    const only = (first, second) => first.filter((entry) => !second.includes(entry));
    const [missing, extra] = [only(tree, ourLines), only(ourLines, tree)];
    // Versions of coreutils differ on whether a file that -n keeps is a failure.
    const endsAlike = hasFailed === (status !== 0) || /^(cp|mv) -n/.test(line);
    if (!endsAlike || missing.length + extra.length > 0) {
      const report = [`GNU: ${status} ${stderr}`, ...missing, `Ours: ${printed}`, ...extra];
      throw new Error([`Seed ${seed}: ${history.join('; ')}`, ...report].join('\n'));
    }
    outcomes.push(`${tool} ${hasFailed ? 'failed' : 'ok'}`, ...(stderr.match(notable) ?? []));
  }
  return outcomes;
}

const notable = /same file|just-created|dangling symlink|Permission denied|not empty/g;
