import { expect, test } from 'vitest';
import { command, imports } from '../../wasi/testing/assemble.ts';
import { text } from '../../wasi/testing/helpers.ts';
import { explore, formatReport, replay, sweep } from '../index.ts';
import { pairs, read, startingFiles } from '../testing/pairs.ts';
import { diffBytes } from './diff.ts';

const fs = startingFiles();
const bytes = (text) => new TextEncoder().encode(text);

function loadCount({ root }) {
  return Number(read(root, 'count'));
}

function saveCount({ root }, count) {
  root.writeFile('count', `${count}\n`);
}

test('a finding has the calls around the action, the functions there, and a diff', async () => {
  const action = { writeFile: '/count', contents: '100\n' };
  const { findings } = await sweep((fs) => saveCount(fs, loadCount(fs) + 1), { fs, action });
  expect(findings).toMatchObject([
    { verdict: 'damage', cause: 'lost-update', nearer: expect.stringMatching(/first/) },
  ]);
  const [{ before, after, files, cure }] = findings;
  expect([before.call, after.call]).toEqual([
    expect.stringMatching(/^read/),
    expect.stringMatching(/^openat.*O_TRUNC/),
  ]);
  expect(before.frames.map(({ name }) => name)).toEqual(['read', 'loadCount', expect.any(String)]);
  expect(after.frames[0]).toMatchObject({ name: 'saveCount', file: import.meta.filename });
  expect(files).toEqual([{ path: '/count', change: 'changed', diff: '-100\n+2' }]);
  expect(cure).toMatch(/lock/);
});

test('a WASI program’s functions come from its name section', async () => {
  const fields = `${imports('path_create_directory', 'i32 i32 i32')} (data (i32.const 0) "out")
    (func $make_output (drop (call $path_create_directory (i32.const 3) (i32.const 0) (i32.const 3))))
    (func $prepare (call $make_output))`;
  const { findings } = await sweep(command('(call $prepare)', fields), {
    action: { fail: 'ENOSPC' },
  });
  expect(findings[0].after).toEqual({
    call: 'path_create_directory(fd=3, path="out") = ENOSPC (INJECTED)',
    frames: [{ name: 'make_output' }, { name: 'prepare' }],
  });
});

test('two careless lines are two findings, and a line in a loop is one', async () => {
  const careless = ({ sys, root }) => {
    for (const name of 'abc') sys.mkdirat(root.fd, name);
    sys.mkdirat(root.fd, 'd');
  };
  const { findings } = await sweep(careless, { action: { fail: 'ENOSPC' } });
  expect(findings.map(({ points }) => points)).toEqual([[0, 1, 2], [3]]);
});

test('each file that is rewritten in place is one finding, however many faults show it', async () => {
  const saveBoth = ({ root }) => {
    root.writeFile('settings', 'first');
    root.writeFile('incoming', 'second');
  };
  const { findings } = await explore(saveBoth, { fs });
  expect(findings.map(({ files }) => files.map(({ path }) => path)[0])).toEqual([
    '/settings',
    '/incoming',
  ]);
});

test('findings come worst first, as plain data', async () => {
  const both = (fs) => (
    fs.root.openFile('settings').read(new Uint8Array(64)) > 1 || console.log('empty'),
    saveCount(fs, Math.random())
  );
  const result = await explore(both, { fs });
  expect(result.findings.map(({ verdict }) => verdict)).toEqual(['damage', 'silent']);
  expect(structuredClone(result)).toEqual(result);
});

test('damage that running again repairs says so, and comes last', async () => {
  const both = (fs) => (
    saveCount(fs, 22),
    fs.root.openFile('settings').read(new Uint8Array(64)) > 1 || console.log('empty')
  );
  expect((await explore(both, { fs })).findings).toMatchObject([
    { verdict: 'silent', isRepaired: false },
    { verdict: 'damage', isRepaired: true, story: expect.stringContaining('again repairs') },
  ]);
});

test.each(pairs)(
  'each finding on $name has evidence, and words that fit its run',
  async ({ racy }) => {
    for (const finding of (await explore(racy, { fs })).findings) {
      const { title, story, output, files, stderr, exitCode, cutOff } = finding;
      const tells = /held the lock|other process (failed|succeeded)|did nothing/.test(story);
      expect(Boolean(output || files.length || stderr || cutOff || tells), story).toBe(true);
      if (/taken for|exits with 0|nobody is told/.test(title)) expect(exitCode, title).toBe(0);
    }
  },
);

test.each(pairs)(
  'each finding on $name is made again by its own code',
  async ({ racy, action }) => {
    const AsyncFunction = (async () => {}).constructor;
    for (const options of [{ fs }, ...(action ? [{ fs, action }] : [])]) {
      const { findings } = await (options.action ? sweep : explore)(racy, options);
      for (const { replay: code, exitCode, trap, stderr, platform } of findings) {
        const again = new AsyncFunction('replay', 'program', 'options', `return ${code}`);
        const onEnd = (tree) => expect(tree.platform.name).toBe(platform);
        const run = await again(replay, racy, { ...options, onEnd });
        expect([run.exitCode, run.trap, stderr.startsWith(text(run.stderr))]).toEqual([
          exitCode,
          trap,
          true,
        ]);
      }
    }
  },
);

test('a report has all of the error output, and no control character', async () => {
  const noisy = ({ root }) => {
    try {
      root.makeDir('out');
    } catch {
      console.error(`${'trace\n'.repeat(30)}\x1b[2Jthe last line`);
    }
  };
  const report = formatReport(await sweep(noisy, { fs, action: { fail: 'EIO' } }));
  expect(report.match(/trace/g)).toHaveLength(30);
  expect(report).toContain('\\x1b[2Jthe last line');
});

test.each([
  [bytes('a\nb\nc\n'), bytes('a\nc\n'), ' a\n-b\n c'],
  [bytes('a\n'), bytes('a'), '-a\n+a\n@@ no line end'],
  [Uint8Array.of(0, 1), Uint8Array.of(0, 2), '@@ from byte 1, 01 became 02'],
  [bytes('é\n'), bytes('é').subarray(0, 1), '@@ from byte 1, a9 0a became nothing'],
  [bytes('new'), new Uint8Array(3), '@@ from byte 0, 6e 65 77 became 3 NULs'],
  [
    bytes(`${'x'.repeat(999)}a`),
    bytes(`${'x'.repeat(999)}b`),
    `-…${'x'.repeat(40)}a\n+…${'x'.repeat(40)}b`,
  ],
])('diff %#', (expected, actual, diff) => {
  expect(diffBytes(expected, actual)).toBe(diff);
});

test('a diff of long texts with nothing in common stays short', () => {
  const lines = (prefix) =>
    bytes(Array.from({ length: 50_000 }, (_, line) => `${prefix}${line}`).join('\n'));
  const diff = diffBytes(lines('a'), lines('b')).split('\n');
  expect([diff.length, diff[1], diff.at(-1)]).toEqual([41, '-a0', '+b19']);
});
