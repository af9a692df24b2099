import { early } from './testing/loaded-early.ts';
import { redirected } from './index.ts';
import assert from 'node:assert';
import { AsyncLocalStorage } from 'node:async_hooks';
import { exec, execFileSync } from 'node:child_process';
import { createHash, pbkdf2, randomBytes, randomInt, randomUUID } from 'node:crypto';
import fs, { writeFileSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { createGzip, gunzipSync } from 'node:zlib';
import { FileSystem } from 'stdlab/fs';
import { createNodeFs } from 'stdlab/node';
import { replay, sweep } from 'stdlab/race';
import { afterAll, describe, expect, test } from 'vitest';

const require = createRequire(import.meta.url);
const realFolder = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/stdlab-redirect-`));
afterAll(() => fs.rmSync(realFolder, { recursive: true }));

function tree() {
  const files = new FileSystem();
  files.root.makePath('data');
  files.root.writeFile('data/a', 'one');
  return files;
}

async function runOnce(code, options = {}) {
  const result = await replay(redirected(code), { fs: tree(), actions: [], ...options });
  const [stdout, stderr] = [result.stdout, result.stderr].map((bytes) => `${Buffer.from(bytes)}`);
  return { ...result, stdout, stderr };
}
const printed = async (code, options) => (await runOnce(code, options)).stdout.trim();

test("a file system that a run makes takes turns with the run's own immediates", async () => {
  const output = await printed(() => {
    const own = createNodeFs(tree());
    own.promises.writeFile('/data/a', 'new');
    setImmediate(() => console.log(own.statSync('/data/a').size));
    console.log(process.getActiveResourcesInfo());
  });
  expect(output).toBe("[ 'Immediate', 'Immediate' ]\n0");
});

describe('node:fs in a run', () => {
  test('is the swept file system, however it was imported', async () => {
    const output = await printed(async () => {
      writeFileSync('/data/b', 'named');
      await writeFile('data/c', 'promised');
      require('graceful-fs').appendFileSync('/data/c', '!');
      const { readFileSync } = await import('fs');
      console.log(fs.readdirSync('/data'), readFileSync('/data/c', 'utf8'));
      console.log(fs.statSync('/') instanceof fs.Stats, await promisify(fs.exists)('/data/b'));
    });
    expect(output).toBe("[ 'a', 'b', 'c' ] promised!\ntrue true");
  });

  test('neither reads nor changes the disk, which other code has meanwhile', async () => {
    const path = `${realFolder}/kept`;
    writeFileSync(path, 'real');
    const running = printed(async () => {
      console.log(fs.existsSync(path));
      await fs.promises.mkdir(realFolder, { recursive: true });
      await promisify(fs.writeFile)(path, 'fake');
      process.nextTick(fs.rm, realFolder, { recursive: true }, () => {});
    });
    expect(await readFile(path, 'utf8')).toBe('real');
    expect(await running).toBe('false');
    expect(fs.readFileSync(path, 'utf8')).toBe('real');
  });

  test('leaves modules to load from the disk, and what they then do is swept', async () => {
    const body = "readdirSync('/data')";
    writeFileSync(`${realFolder}/late.cjs`, `module.exports = require('fs').${body};`);
    writeFileSync(`${realFolder}/late.mjs`, `import fs from 'fs'; export default fs.${body};`);
    const output = await printed(async () => {
      console.log(require(`${realFolder}/late.cjs`), require(`${realFolder}/late.mjs`).default);
      console.log((await import('./testing/loaded-late.ts')).names);
    });
    expect(output).toBe("[ 'a' ] [ 'a' ]\n[ 'a' ]");
  });

  test('lets an installed package read its own files, and do nothing else to them', async () => {
    const folder = `${realFolder}/node_modules/own`;
    fs.mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/data`, 'mine');
    const source =
      "module.exports = (flag) => require('fs').readFileSync(__dirname + '/data', { flag })";
    writeFileSync(`${folder}/index.js`, source);
    const read = require(folder);
    expect(await printed(() => `${read('r')} ${fs.existsSync(`${folder}/data`)}`)).toBe(
      'mine false',
    );
    expect((await runOnce(() => read('w+'))).stderr).toContain('ENOENT');
    expect(fs.readFileSync(`${folder}/data`, 'utf8')).toBe('mine');
  });

  test('refuses a function that was taken before the redirection loaded', async () => {
    const { exitCode, stderr } = await runOnce(() =>
      early.writeFileSync(`${realFolder}/early`, ''),
    );
    expect([exitCode, fs.existsSync(`${realFolder}/early`)]).toEqual([1, false]);
    expect(stderr).toContain("import 'stdlab/node/redirect' before");
  });

  test("keeps the caller's own asynchronous context", async () => {
    const storage = new AsyncLocalStorage();
    const stat = (id) =>
      storage.run(id, () => fs.stat('/', () => console.log(id, storage.getStore())));
    expect(await printed(() => [1, 2].forEach(stat), { seed: 4 })).toMatch(/^(1 1\n2 2|2 2\n1 1)$/);
  });
});

describe('a run lasts', () => {
  test('until callbacks, streams, compression and timers are done', async () => {
    const output = await printed(() => {
      const packed = fs
        .createReadStream('/data/a')
        .pipe(createGzip())
        .pipe(fs.createWriteStream('/z'));
      packed.on('close', () =>
        pbkdf2('a', 'b', 2000, 1, 'sha1', () =>
          setTimeout(() => fs.readFile('/z', (_, data) => console.log(`${gunzipSync(data)}`)), 50),
        ),
      );
    });
    expect(output).toBe('one');
  });

  test('for timers of any length, which take no time but move the clock', async () => {
    const output = await printed(async () => {
      const start = Date.now();
      await sleep(3_600_000);
      writeFileSync('/f', '');
      const minutes = (time) => Math.round((time - start) / 60_000);
      console.log(minutes(Date.now()), minutes(fs.statSync('/f').mtimeMs));
    });
    expect(output).toBe('60 60');
  });

  test("with Node's order of ticks, immediates and timers, and not for one that is unref'd", async () => {
    const output = await printed(() => {
      const say = (word) => () => process.stdout.write(`${word} `);
      setTimeout(say('never'), 500).unref();
      clearTimeout(setTimeout(say('cleared')));
      let left = 2;
      const interval = setInterval(
        () => say('again')() && --left === 0 && clearInterval(interval),
        9,
      );
      fs.stat('/', () => {
        setTimeout(say('timer'));
        setImmediate(say('immediate'));
        process.nextTick(say('tick'));
      });
      process.once('beforeExit', () => setTimeout(say('late')));
      process.on('exit', say('exit'));
    });
    expect(output).toBe('tick immediate timer again again late exit');
  });

  test('with all jobs that were waiting before an immediate, as Node usually has them', async () => {
    const output = await printed(() => {
      fs.access('/', () => (console.log('a'), setImmediate(console.log, 'immediate')));
      fs.access('/', () => console.log('b'));
    });
    expect(output).toBe('a\nb\nimmediate');
  });

  test('without firing a timer that one due with it has cleared', async () => {
    const output = await printed(() => {
      setTimeout(() => (console.log('first'), clearTimeout(second)), 5);
      const second = setTimeout(console.log, 5, 'cleared');
    });
    expect(output).toBe('first');
  });

  test('no longer than its limit', async () => {
    const limits = { milliseconds: 50 };
    const { cutOff } = await runOnce(() => void setInterval(() => {}, 1000), { limits });
    expect(cutOff).toBeTruthy();
  });
});

describe('a run ends, and the sweep goes on', () => {
  const fail = () => {
    throw new Error('boom');
  };
  const failures = {
    'in a callback': () => fs.stat('/', fail),
    'in a timer': () => void setTimeout(fail),
    'in a tick': () => process.nextTick(fail),
    'in a microtask': () => queueMicrotask(fail),
    'in a promise that nobody awaits': () => void readFile('/data/a').then(fail),
    'in a promise that is returned': () => sleep(1).then(fail),
    'in a stream': () => void fs.createReadStream('/data/a').destroy(new Error('boom')),
  };
  test.for(Object.keys(failures))('at an error %s', async (name) => {
    const result = await runOnce(() => {
      setTimeout(() => console.log('too late'), 100);
      return failures[name]();
    });
    expect(result).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringContaining('boom'),
    });
  });

  test('at process.exit, even if that is caught', async () => {
    const { exitCode, stdout, trace } = await runOnce(async () => {
      process.on('exit', (code) => console.log('leaving with', code));
      await sleep(1);
      try {
        process.exit(3);
      } catch {
        console.log('caught');
        writeFileSync('/late', '');
      }
    });
    expect([exitCode, stdout, trace]).toEqual([3, 'leaving with 3\n', []]);
  });

  test('with its exitCode, which is not left on the real process', async () => {
    const listeners = process.listenerCount('uncaughtException');
    const { exitCode } = await runOnce(() => {
      process.on('uncaughtException', () => (process.exitCode = 7));
      setImmediate(fail);
    });
    await new Promise(setImmediate);
    expect([exitCode, process.exitCode]).toEqual([7, undefined]);
    expect(process.listenerCount('uncaughtException')).toBe(listeners);
  });

  test('at a kill, whatever the code does about it', async () => {
    const code = () =>
      writeFile('/data/a', 'two').catch(() => {
        console.log('handled');
        process.exit(1);
      });
    const { outcomes } = await sweep(redirected(code), { fs: tree(), action: { kill: true } });
    expect(outcomes.map(({ verdict }) => verdict)).toContain('damage');
    expect(outcomes.map(({ stdout }) => stdout.length)).not.toContain(8);
  });

  test('before the next begins, so that a killed run’s catch cannot print into it', async () => {
    let unwound = false;
    // Each failed call leads to another, which keeps the run unwinding for many turns.
    const retry = (left) =>
      readFile('/data')
        .catch(() => {})
        .then(() => (left > 0 ? retry(left - 1) : void (unwound = true)));
    await runOnce(() => retry(150), { actions: [{ before: 0, action: { kill: true } }] });
    expect(unwound).toBe(true);
  });

  const endless = {
    'for a lock': () => fs.mkdirSync('/data/lock'),
    'for what a file holds': () => assert.equal(fs.readFileSync('/data/a', 'utf8'), 'one'),
  };
  test.for(Object.keys(endless))(
    'even in a loop that catches everything, waiting %s',
    async (name) => {
      const persist = () => {
        for (;;) {
          try {
            return endless[name]();
          } catch {
            continue;
          }
        }
      };
      const actions = [{ makeDir: '/data/lock' }, { kill: true }].map((action) => ({
        before: 0,
        action,
      }));
      expect(await runOnce(persist, { actions })).toMatchObject({ trap: 'killed', stdout: '' });
    },
  );

  const escapes = {
    'child_process.execFileSync': () => execFileSync('true'),
    child_process: () => promisify(exec)('true'),
    'worker_threads.Worker': () => new Worker('', { eval: true }),
    'native add-on': () => process.dlopen({}, 'x.node'),
  };
  test.for(Object.keys(escapes))('at %s, which is refused by name', async (name) => {
    const { exitCode, stderr } = await runOnce(() =>
      (async () => escapes[name]())().catch(() => {}),
    );
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining(name)]);
  });
});

describe('a run has a process of its own', () => {
  test('with arguments, environment, input and a working directory', async () => {
    const cwd = process.cwd();
    const options = { args: ['tool', '-x'], env: { MODE: 'on' }, stdin: 'typed' };
    const output = await printed(async () => {
      process.chdir('data');
      process.env.LEFT = 'behind';
      for await (const chunk of process.stdin) console.log(`${chunk}`);
      console.log(process.argv.slice(2), process.env.MODE, resolve('a'), fs.existsSync('a'));
    }, options);
    expect(output).toBe("typed\n[ '-x' ] on /data/a true");
    expect([process.cwd(), process.env.LEFT]).toEqual([cwd, undefined]);
  });

  test('in which all that is random repeats, until the seed changes', async () => {
    const draw = () => {
      const drawn = [randomBytes(8), randomUUID(), randomInt(1e9), crypto.randomUUID()];
      const clocks = [process.hrtime(), performance.now(), process.pid];
      const all = [...drawn, ...clocks, fs.mkdtempSync('/t')];
      return createHash('sha1').update(all.join()).digest('hex');
    };
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => printed(draw, { seed })),
    );
    expect(first).toHaveLength(40);
    expect(again).toBe(first);
    expect(other).not.toBe(first);
    expect(randomUUID()).not.toBe(randomUUID());
  });

  test('so that it can race a copy of itself', async () => {
    const count = redirected(() => {
      const length = fs.readFileSync('/data/a').length;
      writeFileSync('/data/a', 'x'.repeat(length + 1));
    });
    const { outcomes } = await sweep(count, { fs: tree(), action: { run: count } });
    expect(outcomes.some(({ dangerous }) => dangerous)).toBe(true);
  });

  test.each([
    ['at once', (ask) => ask],
    ['after a pause', (ask) => () => sleep(1).then(ask)],
  ])('that a second copy finds alive while it runs, asking %s', async (_, when) => {
    const program = redirected(
      when(() => {
        if (!fs.existsSync('pid'))
          return void (writeFileSync('pid', `${process.pid}`), fs.statSync('/'));
        process.kill(Number(fs.readFileSync('pid', 'utf8')), 0);
      }),
    );
    const action = { run: {} };
    const { used } = await replay(program, { fs: tree() });
    const actions = [{ before: used.points - 1, action }];
    expect((await replay(program, { fs: tree(), actions })).actions[0].error).toBeNull();
    // Afterwards the second copy fails, so the run in which it did not is like neither order.
    const { findings } = await sweep(program, { fs: tree(), action, from: used.points - 1 });
    expect(findings).toMatchObject([{ verdict: 'silent' }]);
  });
});

test.for([
  ['a callback', (path) => require('graceful-fs').writeFile(path, 'two', () => {})],
  ['a promise', (path) => require('fs-extra').outputFile(path, 'two')],
  ['a plain stream', (path) => void fs.createWriteStream(path).end('two')],
  ["a library's stream", (path) => void require('graceful-fs').createWriteStream(path).end('two')],
])("a finding has the test's own line, behind %s", async ([, write]) => {
  const options = { fs: tree(), action: { kill: true } };
  const [{ after }] = (
    await sweep(
      redirected(() => write('/data/a')),
      options,
    )
  ).findings;
  expect(after.frames.map(({ file }) => file)).toContain(import.meta.filename);
});

test('work that the run could not wait for leaves the sweep unproved', async () => {
  const late = () => {
    fs.statSync('/');
    const { port1, port2 } = new MessageChannel();
    port1.once('message', () => {
      port1.close();
      fs.unlink('/data/a', () => {});
    });
    port2.postMessage('');
  };
  const { unproved } = await sweep(redirected(late), { fs: tree(), action: { fail: 'EIO' } });
  expect(unproved).toEqual([expect.stringContaining('still pending')]);
});

test('a redirected function can be called by hand', async () => {
  const files = tree();
  expect(await redirected(() => writeFile('/f', 'x').then(() => 5))(files)).toBe(5);
  expect(redirected(() => fs.readFileSync('/f', 'utf8'))(files)).toBe('x');
});
