import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { AT_REMOVEDIR, AT_SYMLINK_NOFOLLOW } from '../../fs/index.ts';
import { cases, plant, release } from './testing/cases.ts';
import { enterRealFolder, isModelledNode, oursIn } from './testing/twin.ts';

const canTrace =
  isModelledNode && process.arch === 'x64' && spawnSync('strace', ['true']).status === 0;
if (!canTrace)
  process.stderr.write(
    'Skipping the comparison of calls: it needs strace and Node 20, 22, 24 or 26.\n',
  );

/** The raw calls that stand for a system call of another name. */
const standIns = {
  access: 'faccessat',
  chmod: 'fchmodat',
  mkdir: 'mkdirat',
  link: 'linkat',
  readlink: 'readlinkat',
  rename: 'renameat',
  symlink: 'symlinkat',
  unlink: 'unlinkat',
  pread64: 'pread',
  pwrite64: 'pwrite',
  readv: 'read',
  writev: 'write',
  preadv: 'pread',
  pwritev: 'pwrite',
  fdatasync: 'fsync',
  chown: 'stat',
  lchown: 'lstat',
  fchown: 'fstat',
  statfs: 'stat',
};
const watched = [
  ...Object.keys(standIns),
  ...['openat', 'close', 'read', 'write', 'statx', 'fstat', 'newfstatat', 'getdents64', 'rmdir'],
  ...['ftruncate', 'fsync', 'fchmod', 'utimensat', 'copy_file_range'],
  ...['stat', 'lstat', 'unlinkat', 'fchmodat', 'sendfile'],
];
const countsBytes = /^p?(read|write)$/;

/** Each call as its name, the last name in its path, and its errno or count of bytes. */
function step(name, path, outcome) {
  const last = path?.replace(/[^ -~]+|(\\\d+)+/g, '?').replace(/^.*\/(?=.)/, '');
  const result = /^E/.test(outcome) || countsBytes.test(name) ? outcome : '';
  return [name, last, result].filter(Boolean).join(' ');
}

function stepsOfLine(line) {
  const [, call, args, result, errno] =
    /^\d+ +(\w+)\((.*)\) += (-?\d+)\S* ?(E\w+)?/.exec(line) ?? [];
  // Node's threads wake each other through descriptors of their own.
  if (!call || /^\d+<(anon_inode|pipe|socket)/.test(args)) return [];
  // V8 looks at the machine when it likes.
  if (/["<]\/(sys|proc)\//.test(args)) return [];
  if (call === 'copy_file_range' || call === 'sendfile') {
    return errno ? [`pread ${errno}`] : [`pread ${result}`, `write ${result}`];
  }
  const isOnFd = /^\d/.test(args) && !['openat', 'unlinkat'].includes(call);
  let name = standIns[call] ?? call;
  if (call === 'statx' || call === 'newfstatat') {
    name = isOnFd ? 'fstat' : args.includes('AT_SYMLINK_NOFOLLOW') ? 'lstat' : 'stat';
  }
  if (call === 'unlinkat' && args.includes('AT_REMOVEDIR')) name = 'rmdir';
  if (call === 'utimensat' && isOnFd) name = 'futimens';
  return [step(name, isOnFd ? undefined : /"(.*?)"/.exec(args)?.[1], errno ?? result)];
}

function stepOfRecord({ call, args, errno, result }) {
  let name = call;
  if (call === 'fstatat') name = args[3] & AT_SYMLINK_NOFOLLOW ? 'lstat' : 'stat';
  if (call === 'unlinkat' && args[2] & AT_REMOVEDIR) name = 'rmdir';
  const path = /at$/.test(call) ? args.find((arg) => typeof arg === 'string' || arg?.buffer) : '';
  return step(name, Buffer.from(path ?? '').toString('latin1'), errno ?? String(result));
}

/** The calls of each case, with those that another thread cut in two joined again. */
function traceReal(folder) {
  const script = fileURLToPath(new URL('testing/run-cases.ts', import.meta.url));
  const options = ['-f', '-y', '--seccomp-bpf', '-o', `${folder}/trace`, `-etrace=${watched}`];
  const node = [process.execPath, '--import', 'tsx', script, folder];
  execFileSync('strace', [...options, ...node], {
    cwd: import.meta.dirname,
    env: { ...process.env, UV_THREADPOOL_SIZE: '1', UV_USE_IO_URING: '0', TSX_DISABLE_CACHE: '1' },
  });
  const begun = new Map();
  const steps = [];
  let current;
  for (let line of readFileSync(`${folder}/trace`, 'latin1').split('\n')) {
    const thread = parseInt(line);
    if (line.endsWith(' <unfinished ...>')) begun.set(thread, line.replace(/ <unfinished.*/, ''));
    line = line.replace(/^.*? resumed>/, () => begun.get(thread));
    if (line.includes('/begin-case-')) current = steps[/case-(\d+)/.exec(line)[1]] = [];
    else if (line.includes('/end-case')) current = undefined;
    else current?.push(...stepsOfLine(line));
  }
  return steps;
}

test.skipIf(!canTrace)('makes the calls that strace sees Node make, in their order', async () => {
  using folder = enterRealFolder();
  const expected = traceReal(folder.path);
  expect(expected.flat().length).toBeGreaterThan(2 * cases.length);

  for (const [index, { name, run }] of cases.entries()) {
    // One raw call stands for all that the C library's realpath makes.
    const resolvesLink = release >= 22 && /cp \["links","new",{"recursive":true}/.test(name);
    if (/realpath\.native|promise realpath/.test(name) || resolvesLink || name === 'a URL')
      continue;
    const { fs, ours } = oursIn(`${folder.path}/${index}`);
    plant(ours, '.', name);
    const steps = [];
    // Node asks for the working directory once, and remembers it.
    fs.trace((record) => record.call !== 'getcwd' && steps.push(stepOfRecord(record)));
    await (async () => run(ours))().catch(() => {});
    await new Promise(setImmediate);
    // The native rm takes entries in the disk's own order. `one` has no choice of order.
    if (release >= 24 && /^sync rm(dir)? \["d"/.test(name))
      for (const list of [steps, expected[index]]) list.sort();
    expect.soft(steps, name).toEqual(expected[index]);
  }
});
