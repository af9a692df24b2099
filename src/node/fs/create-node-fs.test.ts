import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { FileSystem } from '../../fs/index.ts';
import { createNodeFs } from '../index.ts';

function setUp(options = {}, fsOptions = {}) {
  const fs = new FileSystem(fsOptions);
  fs.root.makePath('d/sub');
  for (const name of ['a', 'b']) fs.root.writeFile(`d/${name}`, name.repeat(8));
  return { fs, node: createNodeFs(fs, options) };
}

describe('the order of overlapping calls', () => {
  async function orderWith(seed) {
    const { promises } = setUp({ seed }).node;
    const order = [];
    await Promise.all(
      [...'0123456789'].map((id) => promises.stat('/d').then(() => order.push(id))),
    );
    return order.join('');
  }

  test('is the order of their beginning, by default', async () => {
    expect(await orderWith(undefined)).toBe('0123456789');
  });

  test('repeats for a seed, and varies with it', async () => {
    const orders = await Promise.all([1, 2, 3, 1].map(orderWith));
    expect(orders[3]).toBe(orders[0]);
    expect(new Set(orders).size).toBe(3);
    for (const order of orders) expect([...order].sort().join('')).toBe('0123456789');
  });

  test('lets two writers of one file mix their bytes, as on a disk', async () => {
    const { promises } = setUp().node;
    await Promise.all([promises.writeFile('/f', 'long text'), promises.writeFile('/f', 'ab')]);
    expect(await promises.readFile('/f', 'utf8')).toBe('abng text');
  });

  test("lets the caller's immediates run between the jobs of one call", async () => {
    const { node } = setUp();
    const seen = [];
    const look = () => seen.push(node.readFileSync('/d/a', 'utf8'));
    const writing = node.promises.writeFile('/d/a', 'new');
    setImmediate(() => (look(), setImmediate(look)));
    await writing;
    expect(seen).toEqual(['', 'new']);
  });

  test('lets an immediate that was set before the call see its first job', async () => {
    const { node } = setUp();
    const seen = [];
    setImmediate(() => setImmediate(() => seen.push(node.readFileSync('/d/a', 'utf8'))));
    await node.promises.writeFile('/d/a', 'new');
    expect(seen).toEqual(['']);
  });

  test('keeps apart the text of reads that overlap, or that a trace makes', async () => {
    const { fs, node } = setUp();
    const [a, b] = ['a', 'b'].map((letter) => letter.repeat(700_000));
    for (const text of [a, b]) node.writeFileSync(text[0], text);
    const reads = ['a', 'b'].map((name) => node.promises.readFile(name, 'utf8'));
    expect((await Promise.all(reads)).join() === `${a},${b}`).toBe(true);
    fs.trace(() => [node.readdirSync('/'), node.readFileSync('/d/b', 'utf8')]);
    expect(node.readFileSync('/d/a', 'utf8')).toBe('aaaaaaaa');
    expect(node.readdirSync('/d')).toEqual(['a', 'b', 'sub']);
  });

  test('never has a callback before the caller has returned', async () => {
    const { node } = setUp();
    const order = [];
    await new Promise((done) => {
      node.read(0, Buffer.alloc(0), () => done(order.push('called back')));
      order.push('returned');
    });
    expect(order).toEqual(['returned', 'called back']);
  });
});

describe('with none of Node around it', () => {
  afterEach(() => vi.unstubAllGlobals());

  function withoutNode(work) {
    for (const name of ['Buffer', 'process', 'setImmediate']) vi.stubGlobal(name, undefined);
    try {
      return work(setUp().node);
    } finally {
      vi.unstubAllGlobals();
    }
  }

  const encodings = ['utf8', 'latin1', 'ascii', 'utf16le', 'hex', 'base64', 'base64url'];
  test.for(encodings)('reads and writes %s as Buffer does', (encoding) => {
    for (const sample of ['', 'é€😀', '61ff0', '61zz62', 'YW-_\n5j=YQ', 'Y', '\ufeffa']) {
      const [written, read] = withoutNode((node) => {
        node.writeFileSync('/f', sample, encoding);
        node.writeFileSync('/g', sample);
        return [node.readFileSync('/f'), node.readFileSync('/g').toString(encoding)];
      });
      expect(Buffer.isBuffer(written)).toBe(false);
      expect([...written], sample).toEqual([...Buffer.from(sample, encoding)]);
      expect(read, sample).toBe(Buffer.from(sample).toString(encoding));
    }
  });

  test('still completes asynchronous calls', async () => {
    expect(await withoutNode((node) => node.promises.readdir('/d'))).toEqual(['a', 'b', 'sub']);
  });

  test('names the option that streams need, and takes it', async () => {
    expect(() => withoutNode((node) => node.createReadStream('/d/a'))).toThrow('stream option');
    class Given extends Readable {}
    const stream = setUp({ stream: { Readable: Given, Writable } }).node.createReadStream('/d/a');
    expect(stream).toBeInstanceOf(Given);
    expect(await text(stream)).toBe('aaaaaaaa');
  });
});

describe('when a call is disturbed', () => {
  test.each([
    ['EINTR', 'all of it'],
    ['ENOSPC', 'a'],
  ])('writeSync goes on after a short write, and gives its count after %s', (fail, written) => {
    const { fs, node } = setUp();
    const fd = node.openSync('/f', 'w');
    fs.intercept({ call: 'write', nth: 1, short: true });
    fs.intercept({ call: 'write', nth: 2, fail });
    expect(node.writeSync(fd, 'all of it')).toBe(written.length);
    expect(node.readFileSync('/f', 'utf8')).toBe(written);
  });

  test('writeFileSync finishes a short write, and makes an interrupted call again', () => {
    const { fs, node } = setUp();
    fs.intercept({ call: 'write', nth: 1, short: true });
    fs.intercept({ call: 'write', nth: 2, fail: 'EINTR' });
    node.writeFileSync('/f', 'all of it');
    expect(node.readFileSync('/f', 'utf8')).toBe('all of it');
  });

  test('a copy that fails deletes the destination', () => {
    const { fs, node } = setUp();
    fs.intercept({ call: 'write', fail: 'ENOSPC' });
    expect(() => node.copyFileSync('/d/a', '/d/b')).toThrow(
      "ENOSPC: no space left on device, copyfile '/d/a' -> '/d/b'",
    );
    expect(node.readdirSync('/d')).toEqual(['a', 'sub']);
  });

  test('a directory that is removed once open reads as empty', () => {
    const { fs, node } = setUp();
    fs.intercept({ call: 'getdents64', nth: 1, before: () => fs.root.deleteTree('d') });
    expect(node.readdirSync('/d')).toEqual([]);
  });

  test('rm retries as often as it is told to', async () => {
    const { fs, node } = setUp();
    let failures = 3;
    fs.intercept({ call: 'unlinkat', when: () => failures-- > 0, fail: 'EBUSY' });
    const remove = () => node.promises.rm('/d/a', { maxRetries: 1, retryDelay: 1 });
    await expect(remove()).rejects.toMatchObject({ code: 'EBUSY' });
    await remove();
    expect(node.existsSync('/d/a')).toBe(false);
  });

  test('what an interception throws comes out as it is', async () => {
    const { fs, node } = setUp();
    const killed = new Error('killed');
    fs.intercept({
      before() {
        throw killed;
      },
    });
    const all = { recursive: true, force: true };
    expect(() => node.existsSync('/d')).toThrow(killed);
    expect(() => node.rmSync('/d', all)).toThrow(killed);
    await expect(node.promises.cp('/d', '/e', all)).rejects.toBe(killed);
  });

  test.for(['readFile', 'writeFile', 'copyFile', 'readdir', 'cp'])(
    '%s leaves nothing open, whichever call but close fails',
    async (name) => {
      const args = { readdir: ['/d'], cp: ['/d', '/e', { recursive: true }], readFile: ['/d/a'] };
      for (let nth = 1, wasMet = true; wasMet; nth++) {
        const { fs, node } = setUp();
        wasMet = false;
        // The call after futimens stands for fchown, which may fail.
        const calls = [];
        const when = ({ call }) =>
          calls.unshift(call) && call !== 'close' && calls[1] !== 'futimens';
        fs.intercept({ nth, when, fail: 'EIO', before: () => (wasMet = true) });
        const result = node.promises[name](...(args[name] ?? ['/d/a', '/e']));
        const code = await result.then(() => undefined).catch((error) => error.code);
        expect([code, fs.usage.descriptors]).toEqual([wasMet ? 'EIO' : undefined, [3]]);
      }
    },
  );
});

test('a long text is decoded as asked, whether or not it is all ASCII', () => {
  const { node } = setUp();
  for (const end of ['ab', 'é']) {
    const bytes = Buffer.from('x'.repeat(100_000) + end);
    node.writeFileSync('/long', bytes);
    for (const encoding of ['utf8', 'UTF-8', 'utf16le', 'hex'])
      expect(node.readFileSync('/long', encoding) === bytes.toString(encoding)).toBe(true);
  }
});

test('cpSync closes a folder in which an entry has gone', () => {
  const { fs, node } = setUp({ release: 20 });
  const when = ({ args }) => args[1] === '/d/a';
  fs.intercept({ call: 'fstatat', when, fail: 'ENOENT' });
  expect(() => node.cpSync('/d', '/e', { recursive: true })).toThrow('ENOENT');
  expect(fs.usage.descriptors).toEqual([3]);
});

describe('each release', () => {
  const remove = (node) => node.rmSync('/d', { recursive: true });
  function disturbed(release, before) {
    const { fs, node } = setUp({ release });
    fs.root.makePath('private');
    fs.root.writeFile('private/a', '');
    const when = ({ call }) => call === 'getdents64';
    let calls = 0;
    fs.intercept({
      when: (record) => (when(record) ? void calls++ : calls > 0),
      nth: 1,
      before: () => before(fs.root),
    });
    return node;
  }

  test.for([
    [20, false],
    [22, false],
    [24, true],
    [26, true],
  ])('rmSync on %i, when an entry goes under it', ([release, leavesFiles]) => {
    const node = disturbed(release, (root) => root.deleteFile('d/a'));
    remove(node);
    expect(node.existsSync('/d/b')).toBe(leavesFiles);
  });

  test.for([
    [22, false],
    [24, true],
  ])('rmSync on %i, when a link is swapped in', ([release, resists]) => {
    const node = disturbed(
      release,
      (root) => (root.rename('d', 'moved'), root.symLink('private', 'd')),
    );
    if (resists) remove(node);
    else expect(() => remove(node)).toThrow('ENOTDIR');
    expect(node.existsSync('/private/a')).toBe(resists);
  });

  test('the native rmSync gives most failures no code', () => {
    for (const [fail, code] of [
      ['EIO', ''],
      ['EACCES', 'EACCES'],
    ]) {
      const { fs, node } = setUp({ release: 24 });
      fs.intercept({ call: 'unlinkat', fail });
      expect(() => remove(node)).toThrow(expect.objectContaining({ code, syscall: 'rm' }));
      expect(fs.usage.descriptors).toEqual([3]);
    }
  });

  test.for([
    [20, 0o700],
    [24, 0o755],
    [26, 0o700],
  ])('cpSync on %i, and a private folder', ([release, mode]) => {
    const { node } = setUp({ release });
    node.chmodSync('/d', 0o700);
    node.cpSync('/d', '/e', { recursive: true });
    expect(node.statSync('/e').mode & 0o777).toBe(mode);
  });

  test('recursive rmdir warns once, and is gone from 26', () => {
    using warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const { node } = setUp({ release: 24 });
    for (const path of ['/d/sub', '/d']) node.rmdirSync(path, { recursive: true });
    expect(warn.mock.calls).toEqual([[expect.any(String), 'DeprecationWarning', 'DEP0147']]);
    expect(() => setUp({ release: 26 }).node.rmdirSync('/d', { recursive: true })).toThrow(
      'no longer supported',
    );
    expect(() => setUp({ release: 18 })).toThrow('release must be 20');
  });
});

describe('streams', () => {
  test('can be wrapped by graceful-fs', async () => {
    const { node } = setUp();
    const file = createRequire(import.meta.url).resolve('graceful-fs');
    const module = { exports: {} };
    const load = (name) => (name === 'fs' ? node : createRequire(file)(name));
    new Function('require', 'module', readFileSync(file, 'utf8'))(load, module);
    const graceful = module.exports;
    await pipeline(graceful.createReadStream('/d/a'), graceful.createWriteStream('/copy'));
    expect(node.readFileSync('/copy', 'utf8')).toBe('aaaaaaaa');
    await expect(text(graceful.createReadStream('/nope'))).rejects.toThrow('ENOENT');
  });

  test('are made with or without new, from options that may be inherited', async () => {
    const { node } = setUp();
    expect(await text(node.ReadStream('/d/a', Object.create({ end: 1 })))).toBe('aa');
    expect(await text(new node.createReadStream('/d/a', { start: 7 }))).toBe('a');
  });

  test('check the functions of their fs option, use its writev, and try again after EAGAIN', async () => {
    const { node } = setUp();
    const { open, close } = node;
    expect(() => node.createReadStream('/d/a', { fs: { open, close } })).toThrow('options.fs.read');
    const writev = vi
      .fn(node.writev)
      .mockImplementationOnce((...args) => args.at(-1)({ code: 'EAGAIN' }));
    await pipeline(['a'], node.createWriteStream('/f', { fs: { open, close, writev } }));
    expect([writev.mock.calls.length, node.readFileSync('/f', 'utf8')]).toEqual([2, 'a']);
  });
});

test.for([
  [
    'a position past 63 bits',
    (node, fd) => node.readSync(fd, Buffer.alloc(1), 0, 1, 2n ** 63n),
    'OUT_OF_RANGE',
  ],
  [
    'options that are no object',
    (node, fd) => node.readSync(fd, Buffer.alloc(1), true),
    'INVALID_ARG_TYPE',
  ],
  ['half a byte of hex', (node, fd) => node.writeSync(fd, 'abc', 0, 'hex'), 'INVALID_ARG_VALUE'],
  ['a NUL in a path to watch', (node) => node.watch('a\0'), 'INVALID_ARG_VALUE'],
  ['a Dir with no handle', (node) => new node.Dir(), 'MISSING_ARGS'],
])('refuses %s, with the code in its text', ([, misuse, code]) => {
  const { node } = setUp();
  const fd = node.openSync('/d/a', 'r+');
  expect(() => misuse(node, fd)).toThrow(
    expect.toSatisfy((error) => `${error}`.includes(`[ERR_${code}]: `)),
  );
});

test('notices an abort that comes with the end of the data', async () => {
  const controller = new AbortController();
  const data = (function* () {
    yield 'a';
    controller.abort();
  })();
  await expect(setUp().node.promises.writeFile('/f', data, controller)).rejects.toThrow('aborted');
});

test('removes a disposable folder', async () => {
  const { node } = setUp();
  {
    using one = node.mkdtempDisposableSync('d/t-');
    await using other = await node.promises.mkdtempDisposable('d/t-');
    for (const { path } of [one, other]) node.writeFileSync(`${path}/a`, '');
  }
  expect(node.readdirSync('/d')).toEqual(['a', 'b', 'sub']);
});

test('globs in all three forms', async () => {
  const { node } = setUp();
  node.writeFileSync('/d/sub/a', '');
  expect(node.globSync('**/a')).toEqual(['d/a', 'd/sub/a']);
  expect(await promisify(node.glob)('{a,c}', { cwd: 'd' })).toEqual(['a']);
  const found = [];
  for await (const { name } of node.promises.glob('/d/*', {
    withFileTypes: true,
    exclude: ['d/b'],
  }))
    found.push(name);
  expect(found).toEqual(['a', 'sub']);
});

test('looks up each entry where the directory gives no types', async () => {
  const { fs, node } = setUp({}, { platform: 'unknown-types' });
  const kinds = (entries) => entries.map((entry) => entry.isDirectory());
  const options = { withFileTypes: true };
  expect(kinds(node.readdirSync('/d', options))).toEqual([false, false, true]);
  expect(kinds([(await node.promises.opendir('/d')).readSync()])).toEqual([true]);
  fs.intercept({ call: 'fstatat', nth: 1, before: () => fs.root.deleteFile('d/b') });
  await expect(node.promises.readdir('/d', options)).rejects.toThrow("lstat '/d/b'");
});

test('gives temporary directories names that repeat and do not collide', () => {
  const { fs, node } = setUp();
  const name = node.mkdtempSync('/t-');
  expect(name).toMatch(/^\/t-[A-Za-z\d]{6}$/);
  expect(setUp().node.mkdtempSync('/t-')).toBe(name);
  expect(createNodeFs(fs).mkdtempSync('/t-')).not.toBe(name);
  expect(node.statSync(name).mode & 0o777).toBe(0o700);
});

test('reaches the standard streams by number and by name', () => {
  const input = [Buffer.from('in')];
  const output = [];
  const read = (buffer) => input.shift()?.copy(buffer) ?? 0;
  const { node } = setUp({ stdio: { read, write: (fd, bytes) => output.push(fd, ...bytes) } });
  node.writeSync(2, node.readFileSync('/dev/stdin'));
  node.writeFileSync('/dev/null', 'x');
  node.writeFileSync('/dev/stdout', '!');
  expect(output).toEqual([2, 0x69, 0x6e, 1, 0x21]);
});

test('throws by name for what it does not have', () => {
  const { node } = setUp();
  expect(() => node.watch('/d')).toThrow('fs.watch is not supported');
  expect(() => node.watchFile('/d')).toThrow('fs.watchFile is not supported');
  expect(() => node.promises.watch('/d')).toThrow('fs.promises.watch is not supported');
  expect(() => createNodeFs({})).toThrow('takes a FileSystem');
});

test("starts an error's stack at the caller", () => {
  const { node } = setUp();
  const { stack } = (() => {
    try {
      return node.readFileSync('/nope');
    } catch (error) {
      return error;
    }
  })();
  expect(stack.split('\n')[1]).toContain('create-node-fs.test.ts');
});
