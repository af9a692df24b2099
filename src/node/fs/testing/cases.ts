// What the comparisons with the real node:fs run. Each case starts in a fresh copy of one small tree.
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

export const forms = ['sync', 'callback', 'promise'];

/** Calls a function of `fs` in one of its three forms. */
export async function callIn(form, fs, name, ...args) {
  const [base, variant] = name.split('.');
  const pick = (owner) => (variant ? owner[variant] : owner);
  if (form === 'sync') return pick(fs[`${base}Sync`])(...args);
  if (form === 'promise') return fs.promises[base](...args);
  return promisify(pick(fs[base]))(...args);
}

/** `one` has a single entry at each level, because `cp` and `opendir` go in the disk's own order. */
export function plant(fs, root, name) {
  for (const path of ['d/sub', 'd/void', 'one/two', 'empty', 'twin', 'links']) {
    fs.mkdirSync(`${root}/${path}`, { recursive: true });
  }
  const files = {
    f: 'héllo',
    nothing: '',
    'd/b': 'b',
    'd/Z': 'z',
    'd/é': 'e',
    'd/sub/c': 'c',
    'twin/three': 'old',
  };
  for (const [path, text] of Object.entries(files)) fs.writeFileSync(`${root}/${path}`, text);
  fs.writeFileSync(`${root}/one/two/three`, '3', { mode: 0o444 });
  // Longer than one job reads, and so slow to compare that only some cases get it.
  if (name.includes('big')) fs.writeFileSync(`${root}/big`, Buffer.alloc(600_000, 'abcdefg'));
  const links = {
    l: 'f',
    ld: 'one',
    dangling: 'nope',
    loop: 'loop',
    'd/up': '../one',
    'links/l': '../f',
  };
  for (const [path, target] of Object.entries(links)) fs.symlinkSync(target, `${root}/${path}`);
}

const bytes = (text) => Buffer.from(text, 'latin1');
const recursive = { recursive: true };
const anyPath = ['f', 'd', 'l', 'ld', 'dangling', 'loop', 'nope', 'f/x', ''];
const onEach = (name, ...rest) => anyPath.map((path) => [name, path, ...rest]);

/** Calls that exist in all three forms. */
const calls = [
  ...['stat', 'lstat', 'access', 'readFile', 'readdir', 'readlink', 'realpath'].flatMap((name) =>
    onEach(name),
  ),
  ...['realpath.native', 'unlink', 'rmdir', 'rm', 'mkdir', 'truncate'].flatMap((name) =>
    onEach(name),
  ),
  ...onEach('mkdir', recursive),
  ...onEach('rm', recursive),
  ...onEach('rm', { force: true }),
  ...onEach('rm', { recursive: true, force: true }),
  ...onEach('writeFile', 'new'),
  ...onEach('appendFile', bytes('\xff')),
  ...onEach('copyFile', 'copy'),
  ...onEach('rename', 'empty'),
  ...onEach('chmod', '700'),
  ...onEach('utimes', 1.5, new Date(2500)),
  ...['f', 'one', 'l', 'ld', 'dangling', 'nope'].flatMap((from) =>
    ['new', 'new/a/b', 'f', 'empty', 'l', 'dangling', 'one/in', 'ld/two/in'].map((to) => [
      ...['cp', from, to, recursive],
    ]),
  ),
  ...[{}, { force: false }, { force: false, errorOnExist: true }, { preserveTimestamps: true }].map(
    (options) => ['cp', 'one/two', 'twin', { recursive: true, ...options }],
  ),
  ...[{}, { verbatimSymlinks: true }].map((options) => [
    'cp',
    'links',
    'new',
    { recursive: true, ...options },
  ]),
  ['cp', 'one', 'new'],
  ['cp', 'one', 'new', { recursive: true, preserveTimestamps: true }],
  ['cp', 'one', 'new', { recursive: true, filter: (path) => !path.endsWith('three') }],
  ['cp', 'ld', 'new', { recursive: true, dereference: true }],
  ['cp', 'l', 'new', { verbatimSymlinks: true }],
  ['cp', 'f', 'big', { force: false }],
  ['cp', 'f', 'big', { force: false, errorOnExist: true }],
  ['copyFile', 'f', 'l'],
  ['copyFile', 'd', 'f'],
  ['copyFile', 'f', 'big'],
  ['copyFile', 'nothing', 'big'],
  ['copyFile', 'f', 'big', 1],
  ['copyFile', 'f', 'new', 1],
  ['rm', 'one', recursive],
  ['rmdir', 'd', recursive],
  ['rmdir', 'f', recursive],
  ['rmdir', 'nope', recursive],
  ...['a/b/c', './q//r/', 'd/sub/x', 'f/b/c', 'dangling/x/y'].map((path) => [
    ...['mkdir', path, { recursive: true, mode: 0o750 }],
  ]),
  ['mkdir', 'new', '711'],
  ['readdir', 'd', 'buffer'],
  ['readdir', bytes('d'), 'latin1'],
  ['readdir', 'd', { withFileTypes: true }],
  ['readdir', 'd/', recursive],
  ['readdir', './d', { recursive: true, withFileTypes: true }],
  ...['utf8', 'latin1', 'hex', 'base64', 'base64url', 'utf16le', 'ascii', 'UTF-8'].flatMap(
    (encoding) => [
      ['readFile', 'f', encoding],
      ['writeFile', 'new', '61é2b3', encoding],
    ],
  ),
  ['readFile', 'big'],
  ['readFile', 'big', 'utf8'],
  ['readFile', 'nothing'],
  ['readFile', 'new', { flag: 'a+' }],
  ['readFile', 'f', { signal: AbortSignal.abort() }],
  ['writeFile', 'f', 'x', { signal: AbortSignal.abort() }],
  ['writeFile', 'new', Buffer.alloc(600_000, 1)],
  ['writeFile', 'new', ''],
  ['writeFile', 'new', Buffer.alloc(0)],
  ['writeFile', 'new', new Uint16Array([1, 2, 3]).subarray(1)],
  ['writeFile', 'new', ['a', bytes('b')]],
  ['writeFile', 'new', 'x', { mode: 0o600, flush: true }],
  ['writeFile', 'f', 'x', { flag: 'wx' }],
  ['writeFile', 'f', 'x', { flag: 'r+' }],
  ['writeFile', bytes('\xe9'), 'x'],
  ['writeFile', 'lone\ud800', 'x'],
  ['stat', 'f', { bigint: true }],
  ['stat', 'nope', { throwIfNoEntry: false }],
  ['stat', 'f/x', { throwIfNoEntry: false }],
  ['realpath', 'd/up/two/../two', 'buffer'],
  ['readlink', 'l', 'buffer'],
  ['symlink', 'x', 'new'],
  ['symlink', 'x', 'f'],
  ['link', 'f', 'new'],
  ['link', 'nope', 'new'],
  ['truncate', 'f', 9],
  ['lutimes', 'l', '3', 4],
  ['lutimes', 'nope', 3, 4],
  ['chown', 'f', -1, -1],
  ['lchown', 'nope', -1, -1],
  ['opendir', 'nope'],
  ['opendir', 'f'],
  ['statfs', 'nope'],
  // Bad arguments
  ...[12.5, undefined, null, {}, 'a\0', new URL('http://a/b'), new URL('file://a/b')].map(
    (path) => ['stat', path],
  ),
  ...[{}, null, 7].map((data) => ['writeFile', 'f', data]),
  ...['9', -1, 0.5].map((mode) => ['chmod', 'f', mode]),
  ['stat', new URL('file:///a%2fb')],
  ['rename', 'f', 1],
  ['readFile', 'f', 'klingon'],
  ['readFile', 'f', 1],
  ['writeFile', 'f', 'x', { flag: 'q' }],
  ['access', 'f', 9],
  ['access', 'f', 'x'],
  ['symlink', 'a', 'b', 'c'],
  ['utimes', 'f', 'x', 1],
  ['truncate', 'f', 1.5],
  ['chown', 'f', 2 ** 33, 1],
  ['mkdir', 'new', { recursive: 1 }],
  ['cp', 'f', 'new', { recursive: 'yes' }],
  ['cp', 'f', 'new', { dereference: true, verbatimSymlinks: true }],
];

const collect = async (source) => {
  const items = [];
  for await (const item of source) items.push(item);
  return items;
};
const failure = (promise) => promise.catch((error) => error);

/** Notes a stream's events until it closes. */
function events(stream, names) {
  const seen = [];
  for (const name of names) {
    stream.on(name, (value) => seen.push(name === 'open' ? name : [name, value]));
  }
  return new Promise((resolve) => stream.on('close', () => resolve(seen)));
}

function onDescriptor(form) {
  return async (fs) => {
    const call = (...args) => failure(callIn(form, fs, ...args));
    const fd = await call('open', 'new', 'w+', 0o640);
    const buffer = Buffer.alloc(6, '.');
    const parts = [Buffer.alloc(2), Buffer.alloc(30)];
    return [
      await call('write', fd, 'héllo'),
      await call('write', fd, '7a', 1, 'hex'),
      await call('write', fd, bytes('12345'), 1, 2),
      await call('write', fd, bytes('12345'), { offset: 3, position: 12 }),
      await call('write', fd, bytes('1'), 2),
      await call('writev', fd, [bytes('a'), bytes('b')]),
      await call('read', fd, buffer, 1, 3, 0),
      await call('read', fd, buffer, { position: 12n, length: 1 }),
      await call('read', fd, buffer, 0, 7, 0),
      await call('readv', fd, parts, 1),
      await call('readFile', fd),
      await call('appendFile', fd, '!'),
      await call('ftruncate', fd, 13),
      await call('fchmod', fd, 0o600),
      await call('futimes', fd, 5, 6.25),
      await call('fchown', fd, -1, -1),
      await call('fsync', fd),
      await call('fdatasync', fd),
      await call('fstat', fd),
      await call('close', fd),
      await call('close', -1),
      await call('fsync', 999),
      await call('exists', 'l'),
      await call('exists', 'dangling'),
      await call('exists', 1),
      buffer,
      parts,
    ];
  };
}

const scenarios = {
  'descriptors, sync': onDescriptor('sync'),
  'descriptors, callback': onDescriptor('callback'),
  'a URL': (fs) => fs.readFileSync(pathToFileURL('d/é')),
  'the arguments of callbacks': (fs) =>
    Promise.all([
      new Promise((done) => fs.unlink('f', (...args) => done(args))),
      new Promise((done) => fs.readlink('l', undefined, (...args) => done(args))),
      failure((async () => fs.readFile('f'))()),
    ]),
  async 'a file handle'(fs) {
    const handle = await fs.promises.open('f', 'r+');
    const results = [
      await handle.read(Buffer.alloc(2), 0, 2, 1),
      (await handle.read()).bytesRead,
      await handle.read({ buffer: Buffer.alloc(3), position: 0 }),
      await handle.write('x', 0),
      await handle.write(bytes('abc'), 1),
      await handle.writev([bytes('1'), bytes('2')], 1),
      await handle.readv([Buffer.alloc(2)], 0),
      await handle.appendFile('end'),
      await fs.promises.writeFile(handle, '!'),
      await handle.truncate(9),
      await handle.chmod(0o600),
      await handle.utimes(1, 2),
      await handle.sync(),
      await handle.stat(),
      await handle.readFile('utf8'),
    ];
    const [late] = await Promise.all([handle.write('late'), handle.close()]);
    return [results, late, handle.fd, await failure(handle.stat()), await handle.close()];
  },
  'lines of a handle': async (fs) => collect((await fs.promises.open('f')).readLines()),
  async 'a directory handle'(fs) {
    const dir = fs.opendirSync('one');
    const results = [
      dir.path,
      dir.readSync(),
      await dir.read(),
      await promisify(dir.read).call(dir),
    ];
    await dir.close();
    return [results, await failure(dir.close()), await failure((async () => dir.readSync())())];
  },
  'a directory, iterated': async (fs) => collect(await fs.promises.opendir('one', recursive)),
  'a read stream': (fs) =>
    events(fs.createReadStream('f', { highWaterMark: 4 }), ['open', 'ready', 'data', 'end']),
  'part of a big file as a stream': (fs) =>
    collect(fs.createReadStream('big', { start: 3, end: 9, encoding: 'hex' })),
  'a stream of nothing there': (fs) => events(fs.createReadStream('nope'), ['open', 'error']),
  'a stream of a directory': (fs) => events(fs.createReadStream('d'), ['open', 'data', 'error']),
  'a stream that is destroyed': (fs) => events(fs.createReadStream('f').destroy(), ['open', 'end']),
  async 'a write stream'(fs) {
    const stream = fs.createWriteStream('f', { flags: 'r+', start: 2, flush: true });
    for (const text of ['a', 'b', 'c']) stream.write(text);
    const wasPending = stream.pending;
    const seen = await events(stream.end('d'), ['open', 'ready', 'finish', 'error']);
    return [wasPending, seen, stream.bytesWritten, stream.path, stream.fd];
  },
  'a write stream that cannot open': (fs) =>
    events(fs.createWriteStream('nope/x').end('a'), ['open', 'finish', 'error']),
  'a pipeline': (fs) => pipeline(fs.createReadStream('f'), fs.createWriteStream('new')),
  'a stream as data': (fs) => fs.promises.writeFile('new', Readable.from(['a', 'é'])),
  async 'a stream on a handle'(fs) {
    const handle = await fs.promises.open('new', 'w');
    await events(handle.createWriteStream().end('abc'), []);
    return handle.fd;
  },
};

const label = (value) =>
  JSON.stringify(value, (_, part) =>
    part?.type === 'Buffer' ? `${part.data.length} bytes` : part,
  );

export const release = parseInt(process.versions.node);

/** From Node 22, cpSync aborts the process on a target that leads nowhere, or by a link into the source. */
const abortsNode = (form, [name, from, to]) =>
  release >= 22 &&
  form === 'sync' &&
  name === 'cp' &&
  (to === 'dangling' || `${from} ${to}` === 'one ld/two/in');

export const cases = [
  ...calls.flatMap(([name, ...args]) =>
    forms
      .filter((form) => !abortsNode(form, [name, ...args]))
      .map((form) => ({
        name: `${form} ${name} ${label(args)}`,
        run: (fs) => callIn(form, fs, name, ...args),
      })),
  ),
  ...Object.entries(scenarios).map(([name, run]) => ({ name, run })),
];
