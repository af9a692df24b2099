import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { FileSystem } from 'stdlab/fs';
import { loadConfigGuest } from 'stdlab/wasi';
import { describe, expect, onTestFinished, test } from 'vitest';
import { orderFiles, orderPairs } from '../../race/testing/orders.ts';
import { copyTree } from './copy-tree.ts';
import { fromJson, toJson } from './json.ts';
import { formatRequest, parseRequest } from './request.ts';
import { inProject, project, race, shell } from './testing/command.ts';

describe.concurrent.each(orderPairs)('$name', ({ threat, cause, racy, twin }) => {
  const tree = Object.fromEntries(
    Object.entries(orderFiles).map(([path, text]) => [`tree/${path}`, text]),
  );

  test('is found, and its command replays it, and its twin passes', async () => {
    const folder = project({ 'racy.js': racy, 'twin.js': twin, ...tree });
    const search = (file) =>
      shell(folder, `stdlab race ${file} --tree tree --only ${threat} --json`);
    const { findings, threats } = JSON.parse((await search('racy.js')).stdout);
    expect([findings, threats[threat]]).toMatchObject([[{ cause }], 'found']);
    const again = await shell(folder, findings[0].replay);
    expect([again.code, again.stdout]).toEqual([1, expect.stringContaining(findings[0].title)]);
    expect((await search('twin.js')).code).toBe(0);
  });
});

test('a second copy has its own process and globals, as signal-exit needs', async () => {
  const script = `const fs = require('fs');
    if (globalThis.hasRun || process.hasRun) throw new Error('shared');
    globalThis.hasRun = process.hasRun = true;
    require('proper-lockfile').lockSync('settings');
    fs.appendFileSync('settings', 'a line\\n');`;
  const { code, stdout } = await race({ 'lock.js': script }, '--tree tree --only copy');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^copy +survived/m)]);
});

describe.concurrent('findings', () => {
  test('come with a file, a line, and a command that replays them', async () => {
    const folder = project({
      "it's.mjs":
        "import { writeFile } from 'node:fs/promises';\n\nawait writeFile(process.argv[2], 'new');",
    });
    const found = await shell(folder, `stdlab race "it's.mjs" --tree tree -- settings`);
    expect(found).toMatchObject({ code: 1, stderr: '' });
    expect(found.stdout).toMatch(/1\. damage[^]*at it's\.mjs:3:/);
    const again = await shell(folder, /^ +(stdlab race .*)/m.exec(found.stdout)[1]);
    expect(again.code).toBe(1);
    expect(again.stdout).toMatch(/the verdict is damage[^]*Calls:\n +openat\(AT_FDCWD, "settings"/);
  });

  test('are none for the correct twin, whose random names repeat', async () => {
    const source = `const fs = require('fs');
      const name = 'new-' + process.pid + require('crypto').randomUUID();
      fs.writeFile(name, 'new', { flush: true }, (error) => { if (error) throw error; fs.renameSync(name, 'settings'); });`;
    expect(await race({ 'save.cjs': source })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('No finding'),
    });
  });

  test('are JSON on request, for a WASI program too', async () => {
    const rest = `--tree tree --json --action '{"deleteTree":"/etc"}' -- etc`;
    const { code, stdout } = await race({ 'load.wasm': loadConfigGuest.bytes() }, rest);
    const { findings, undisturbed } = JSON.parse(stdout);
    expect([code, findings[0].verdict]).toEqual([1, 'silent']);
    expect(findings[0].replay).toMatch(/^stdlab race load.wasm .* --at \d+ -- etc$/);
    expect(undisturbed.stdout).toContain('a');
  });

  test.each([
    [
      'unsynced',
      "fs.writeFileSync(`${process.pid}`, 'new'); fs.renameSync(`${process.pid}`, 'settings');",
    ],
    ['exposed', "fs.writeFileSync('key', 'secret'); fs.chmodSync('key', 0o600);"],
    [
      'cross-device',
      "fs.renameSync(fs.mkdtempSync(require('os').tmpdir() + '/'), `${process.pid}`);",
    ],
    ['stale-lock', "fs.mkdirSync('lock'); fs.rmdirSync('lock');"],
  ])('of the cause %s can be replayed', async (cause, code) => {
    const folder = project({ 'a.cjs': `const fs = require('fs'); ${code}` });
    const { findings } = JSON.parse(
      (await shell(folder, 'stdlab race a.cjs --tree tree --json')).stdout,
    );
    expect(findings).toMatchObject([{ cause }]);
    const again = await shell(folder, findings[0].replay);
    expect([again.code, again.stdout]).toEqual([1, expect.stringContaining(findings[0].title)]);
  });

  test('on another platform can be replayed too', async () => {
    const folder = project({
      'first.cjs': "console.log(require('fs').opendirSync('many').readSync().name)",
      ...Object.fromEntries([...'abcdefgh'].map((name) => [`tree/many/${name}`, ''])),
    });
    const { stdout } = await shell(folder, 'stdlab race first.cjs --tree tree --json');
    const { replay } = JSON.parse(stdout).findings.find(({ point }) => point === null);
    expect(await shell(folder, replay)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('On linux-ext4 it goes wrong'),
    });
  });

  test('include two winners of a lock, for an ES module as for CommonJS', async () => {
    const source = `import fs from 'fs';
      if (fs.existsSync('lock')) process.exit(1);
      fs.writeFileSync('lock', '');`;
    const { code, stdout } = await race({ 'lock.js': source }, `--action '{"run":{}}'`);
    expect([code, stdout]).toEqual([1, expect.stringContaining('silent')]);
  });
});

test('the other process can be another script, with arguments of its own', async () => {
  const files = {
    'add.cjs':
      "const fs = require('fs'); fs.writeFileSync('settings', fs.readFileSync('settings') + '!')",
    'set.mjs': "import fs from 'fs'; fs.writeFile('settings', process.argv[2], () => {})",
  };
  const action = `'{"run":{"program":"set.mjs","args":["other"]}}'`;
  const { code, stdout } = await race(files, `--tree tree --action ${action}`);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/update is lost[^]*-other/)]);
});

test('each run has fresh modules of every kind, and fresh globals', async () => {
  const { code, stdout } = await race(
    {
      'main.mjs': `import { count } from './count.mjs';
        import { next, viaRequire } from './count.cjs';
        import data from './data.json' with { type: 'json' };
        import fse from 'fs-extra';
        globalThis.runs = (globalThis.runs ?? 0) + 1;
        process.env.SEEN = (process.env.SEEN ?? '') + '1';
        const late = await import('./late.js');
        process.chdir('etc');
        console.log(count(), next(), viaRequire(), ++data.n, runs, process.env.SEEN, late.count());
        console.log(process.cwd(), process.env.GIVEN, fse.readFileSync(0, 'utf8'));
        await fse.readFile('a.conf');`,
      'count.mjs': 'let n = 0; export const count = () => ++n;',
      'late.js': 'let n = 0; export const count = () => ++n;',
      'required.mjs': 'let n = 0; export const count = () => ++n;',
      'count.cjs':
        "let n = 0; exports.next = () => ++n; exports.viaRequire = require('./required.mjs').count;",
      'data.json': '{ "n": 0 }',
    },
    `--tree tree --env GIVEN=a=b --stdin tree/settings --json --action '{"fail":"EMFILE"}'`,
  );
  const { undisturbed, runsMade } = JSON.parse(stdout);
  expect([code, undisturbed.stdout]).toEqual([0, '1 1 1 1 1 1 1\n/etc a=b old\n']);
  expect(runsMade).toBeGreaterThan(3);
});

test('there is a temporary folder only for a script that uses one', async () => {
  const list =
    "const fs = require('fs'), temporary = require('os').tmpdir(); console.log(fs.readdirSync('/').length);";
  const results = await Promise.all(
    [list, `${list} fs.mkdtempSync(temporary + '/a');`].map((source) =>
      race({ 'a.cjs': source }, `--json --action '{"kill":true}'`),
    ),
  );
  expect(results.map(({ stdout }) => JSON.parse(stdout).undisturbed)).toMatchObject([
    { exitCode: 0, stdout: '0\n' },
    { exitCode: 0, stdout: '1\n' },
  ]);
});

describe.concurrent('a file beside the script', () => {
  const files = { 'tree/save.cjs': "require('fs').truncateSync(__dirname + '/settings');" };

  test('is the one in the copy of the tree', async () => {
    const rest = `--tree tree --json --action '{"deleteTree":"/settings"}'`;
    const { undisturbed, outcomes } = JSON.parse((await race(files, rest)).stdout);
    expect([undisturbed.exitCode, outcomes[0].exitCode]).toEqual([0, 1]);
  });

  test('is pointed out if the tree lacks it', async () => {
    const { code, stdout } = await race(files, '');
    expect([code, stdout]).toEqual([2, expect.stringMatching(/settings, which .* --tree tree\./)]);
  });
});

test('a script can resolve its own path, to learn that it is the main module', async () => {
  const source = `import fs from 'node:fs';
    const own = fs.realpathSync.native(new URL(import.meta.url));
    const started = [fs.realpathSync(process.argv[1]), await fs.promises.realpath(process.argv[1])];
    if (started.every((path) => path === own)) fs.writeFileSync('settings', 'new');`;
  const { code, stdout } = await race({ 'main.mjs': source });
  expect([code, stdout]).toEqual([1, expect.stringContaining('A file is left half changed')]);
});

test('an ES module races a second copy of itself', async () => {
  const source = `import fs from 'node:fs/promises';
    const text = await fs.readFile('settings', 'utf8');
    await fs.writeFile('new-' + process.pid, text + '+');
    await fs.rename('new-' + process.pid, 'settings');`;
  const { stdout } = await race({ 'add.mjs': source }, `--tree tree --json --action '{"run":{}}'`);
  expect(JSON.parse(stdout)).toMatchObject({
    findings: [
      {
        verdict: 'damage',
        files: [{ diff: expect.stringMatching(/^-old\+\+\n[^]*\+old\+(\n|$)/) }],
      },
    ],
    actionErrors: [],
  });
});

test('a failure is told by its exception, and not by what follows that', async () => {
  const { stdout } = await race({
    'a.cjs': "throw Object.assign(new Error('no luck'), { code: 7 });",
  });
  expect(stdout).toContain('saying “Error: no luck”');
});

describe.concurrent('the disk', () => {
  const listing = (folder) =>
    execFileSync('find', [folder, '-printf', '%p %y %m %s %C@ %l\n'], { encoding: 'utf8' });

  test('is not changed by any kind of call, by real paths or by links to them', async () => {
    const folder = project({
      'wreck.mjs': `import fs from 'node:fs';
        import { rm } from 'node:fs/promises';
        import fse from 'fs-extra';
        const here = import.meta.dirname;
        const seen = fs.existsSync(here + '/kept') || fs.existsSync('out/kept');
        fs.mkdirSync(here + '/tree', { recursive: true });
        for (const path of [here + '/kept', here + '/tree/kept', 'settings', 'out/also']) {
          fs.writeFileSync(path, 'x');
          fse.createWriteStream(path + '.new').end('x');
          await (await fs.promises.open(path, 'w')).close();
          fs.chmod(path, 0o600, () => fse.move(path, path + '.moved'));
        }
        process.on('exit', () => fs.rmSync(here, { recursive: true }));
        await rm('etc', { recursive: true });
        console.log(seen);`,
      kept: 'precious',
      'tree/kept': 'precious',
      also: 'precious',
    });
    fs.symlinkSync(folder, `${folder}/tree/out`);
    const before = listing(folder);
    const rest = `--tree tree --json --action '{"fail":"EIO"}'`;
    const { undisturbed, runs } = JSON.parse(
      (await shell(folder, `stdlab race wreck.mjs ${rest}`)).stdout,
    );
    expect(undisturbed).toMatchObject({ exitCode: 0, stdout: 'false\n' });
    expect(runs).toBeGreaterThan(50);
    expect(listing(folder)).toBe(before);
  });

  test("is also closed to writing by Node's own permissions", async () => {
    const source =
      "console.log(['fs.write', 'child', 'worker'].some((it) => process.permission.has(it)))";
    const { stdout } = await race({ 'ask.cjs': source }, `--json --action '{"kill":true}'`);
    expect(JSON.parse(stdout).undisturbed.stdout).toBe('false\n');
  });

  const escapes = {
    'child_process.execSync': "require('child_process').execSync('touch made')",
    'worker_threads.Worker': "new (require('worker_threads').Worker)('', { eval: true })",
    'addon.node': "require('./addon.node')",
    'server.listen': "require('net').createServer().listen('made')",
  };
  test.for(Object.keys(escapes))('is kept from %s, which is refused by name', async (name) => {
    // Only a disturbed run comes to it, and then hides the error.
    const source = `try { require('fs').statSync('/'); } catch { try { ${escapes[name]}; } catch {} }`;
    const folder = project({ 'leave.cjs': source, 'addon.node': '' });
    const result = await shell(folder, `stdlab race leave.cjs --action '{"fail":"EIO"}'`);
    expect(result).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(`${name} cannot be swept`),
    });
    expect(fs.existsSync(`${folder}/made`)).toBe(false);
  });
});

describe.concurrent('exits with 2, and says why', () => {
  const cases = [
    [
      'missing files',
      'a.cjs',
      "\nrequire('fs').readFileSync('settings')",
      '',
      /With no --tree[^]*a\.cjs:2/,
    ],
    ['a missing package', 'a.mjs', "import 'absent'", '', /Cannot find package 'absent'/],
    ['no calls', 'a.js', 'console.log(1)', '', /no file system calls/],
    ['a bad action', 'a.js', '', `--action '{"delete":"/a"}'`, /^stdlab: An action is one of/],
    [
      'a file that is not WebAssembly',
      'a.wasm',
      'text',
      '',
      /^stdlab: This file is not WebAssembly/,
    ],
  ];
  test.for(cases)('for %s', async ([, name, source, rest, message]) => {
    const { code, stdout, stderr } = await race({ [name]: source }, rest);
    expect([code, stdout + stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

test('a script in an endless loop ends when the command is killed', async () => {
  // What the script says goes to the run, so it takes the real descriptor that its process inherited.
  const cwd = project({ 'a.cjs': "process._rawDebug('looping'); for (;;);" });
  const args = [inProject('dist/cli/main.js'), 'race', 'a.cjs'];
  const command = spawn(process.execPath, args, { cwd, detached: true });
  onTestFinished(() => void (command.stderr.closed || process.kill(-command.pid, 'SIGKILL')));
  expect(`${await once(command.stderr, 'data')}`).toBe('looping\n');
  command.kill('SIGKILL');
  // The pipe closes only when the child has gone too.
  expect(await once(command, 'close')).toEqual([null, 'SIGKILL']);
});

const hasScript = spawnSync('script', ['--version']).status === 0;
test.skipIf(!hasScript)('shows progress on a terminal, and clears it', async () => {
  const folder = project({ 'a.cjs': "require('fs').mkdirSync('new')" });
  const command = `'${process.execPath}' '${inProject('dist/cli/main.js')}' race a.cjs`;
  const { stdout } = await shell(folder, `script -qec "${command}" /dev/null`);
  expect(stdout.split('\r\x1b[K').slice(-2)).toEqual([
    expect.stringMatching(/^Tried \d+ of \d+ cases$/),
    expect.stringContaining('No finding'),
  ]);
});

describe('--tree', () => {
  test('keeps bytes, permissions, times and links, and leaves out a pipe', () => {
    const tree = `${project({})}/tree`;
    fs.writeFileSync(Buffer.from(`${tree}/caf\xe9`, 'latin1'), '');
    fs.linkSync(`${tree}/settings`, `${tree}/twin`);
    fs.symlinkSync(`${tree}/etc`, `${tree}/inside`);
    fs.utimesSync(`${tree}/etc`, 5, 5);
    fs.chmodSync(`${tree}/settings`, 0o400);
    execFileSync('mkfifo', [`${tree}/pipe`]);
    const copy = new FileSystem();
    expect(copyTree(tree, copy)).toEqual([expect.stringContaining('/pipe')]);
    const stat = (path) => copy.sys.fstatat(copy.root.fd, path).value;
    expect(stat('twin')).toMatchObject({ nlink: 2, mode: 0o100400, size: 3 });
    expect(stat('inside')).toMatchObject({ kind: 'directory', mtimeNs: 5_000_000_000n });
    expect(stat(Buffer.from('caf\xe9', 'latin1')).kind).toBe('file');
  });

  test('that is too large is refused before anything is read', () => {
    const tree = `${project({})}/tree`;
    fs.truncateSync(`${tree}/settings`, 2 ** 36);
    const copy = new FileSystem();
    expect(() => copyTree(tree, copy)).toThrow('more than 256 MiB');
    expect(copy.usage.inodes).toBe(1);
  });
});

describe('arguments', () => {
  test('come back the same through a shell', () => {
    const action = toJson({ writeFile: "/it's", contents: Uint8Array.of(0xff) });
    const request = {
      file: 'a b.js',
      args: ['--json', '$x', '', "-\x1b[2J'%s\\n!", 'a\nb\tc\r1', 'é\u009b\u202e'],
      tree: '-t',
      action,
      at: 0,
      env: ['A=*'],
    };
    expect(formatRequest(request)).toMatch(/^[ -~é]+$/);
    const line = formatRequest(request).replace('stdlab race', "printf '%s\\0'");
    const words = execFileSync('sh', ['-c', line], { encoding: 'utf8' }).split('\0').slice(0, -1);
    expect(parseRequest(words)).toEqual(request);
    expect(fromJson(action).contents).toEqual(Uint8Array.of(0xff));
  });

  test('keep a line feed at their end', () => {
    const line = formatRequest({ file: 'a\n\n', args: [] }).replace('stdlab race', 'printf %s');
    expect(execFileSync('bash', ['-c', line], { encoding: 'utf8' })).toBe('a\n\n');
  });

  test('and names with controls are shown escaped, and replayed as they were', async () => {
    const odd = '\x1b[31m\u009b\u202e';
    const folder = project({
      [`${odd}.cjs`]: "require('fs').writeFileSync(process.argv[2], 'new');",
      [`tree/${odd}`]: 'old',
    });
    const run = (flag) => shell(folder, `stdlab race '${odd}.cjs' --tree tree ${flag} -- '${odd}'`);
    const [text, json] = await Promise.all([run(''), run('--json')]);
    const again = await shell(folder, /^ +(stdlab race .*)/m.exec(text.stdout)[1]);
    for (const { code, stdout } of [text, json, again]) {
      expect([code, [...'\x1b\u009b\u202e'].filter((one) => stdout.includes(one))]).toEqual([
        1,
        [],
      ]);
    }
    expect(again.stdout).toContain('the verdict is damage');
    expect(JSON.parse(json.stdout).findings[0].after.frames[0].file).toBe(`${odd}.cjs`);
  });

  test.for([
    [[], 'takes one file'],
    [['a.js', 'b'], 'arguments after --'],
    [['a.js', '--at', '1'], 'needs the --action'],
    [['a.js', '--seed', 'x'], 'not "x"'],
    [['a.js', '--env', 'A'], 'NAME=TEXT'],
    [['a.js', '--nope'], "'--nope'"],
    [['a.js', '--format', 'serif'], 'Did you mean "sarif"'],
    [['a.js', '--json', '--format', 'github'], 'does not go with'],
    [['a.js', '--update-baseline'], 'needs the --baseline'],
    [['a.js', '--baseline', 'b', '--schedule', '{}'], 'does not go with --baseline'],
  ])('%j are refused', ([words, message]) => expect(() => parseRequest(words)).toThrow(message));
});
