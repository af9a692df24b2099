import { expect, test } from 'vitest';
import { executableOf } from '../../../scripts/testing/languages.ts';
import { FileSystem } from '../../fs/index.ts';
import { FixedWorld, Gate } from '../../process/index.ts';
import { execute, formatWasiCall, prepare } from '../../wasi/engine.ts';
import { run, settings, slow, text } from '../testing/helpers.ts';

/** Gives a function that makes a run, on the same prepared module unless it is to be `cold`. */
async function runnerOf(code) {
  const { program, optionsFor, insight } = await executableOf('python', code, new FileSystem());
  const shared = await prepare(program);
  return async (setup, { cold = false } = {}) => {
    const { seed = 0, late = 0n, lag = 0n, args = [], env = {}, files = {} } = setup;
    const { isSecond, actions = [], trace = true } = setup;
    const first = new FileSystem({ clock: () => 0n });
    for (const [name, data] of Object.entries(files)) first.root.writeFile(name, data);
    const fs = isSecond ? first.spawn() : first;
    // A resumed run is not asked about the calls that it only repeats.
    let asked = 0;
    const isStartingUp = (memory) => (asked++, insight.isStartingUp(memory));
    const result = execute(
      cold ? await prepare(program) : shared,
      { ...optionsFor(args, env), ...settings, fs, trace, isStartingUp },
      (stage) => new Gate(actions, stage, {}),
      new FixedWorld(seed, late, lag),
    );
    const { exitCode, trap, stdout, stderr, used } = result;
    const seen = { exitCode, trap, stdout: text(stdout), stderr: text(stderr), calls: used.calls };
    return {
      asked,
      seen: { ...seen, trace: result.trace.map(formatWasiCall), files: first.digest() },
    };
  };
}

/** Each setup runs after the others, and must do just what it does in a Python of its own. */
async function expectSameAsCold(code, setups) {
  const runOf = await runnerOf(code);
  const runs = [];
  for (const [setup, isResumed] of setups) {
    const [warm, cold] = [await runOf(setup), await runOf(setup, { cold: true })];
    expect(warm.seen).toEqual(cold.seen);
    expect([setup, warm.asked < cold.asked]).toEqual([setup, isResumed]);
    runs.push(warm.seen);
  }
  return runs;
}

test('a resumed run is the same as one that starts Python anew', slow, async () => {
  const code = `"""Shows all that can differ between processes."""
import atexit, json, os, random, sys, time  # early
json.runs = getattr(json, "runs", 0) + 1
json.JSONEncoder.default = lambda *_: None
print(json.runs, hash("a"), list({"a", "b", "c"}), random.random(), os.urandom(4), object())
print(time.time(), time.process_time(), os.times(), os.getpid(), sys.argv, os.environ.get("A"))
atexit.register(print, "bye")
unclosed = open("out", "w")
unclosed.write("kept")
if os.path.exists("grow"): big = bytearray(20_000_000)
if os.path.exists("trap"): os.abort()
if os.path.exists("raise"): 1 / 0
if os.path.exists("exit"): sys.exit("no")
`;
  const runs = await expectSameAsCold(code, [
    [{}, false],
    [{}, true],
    [{ late: 10n ** 9n, lag: 10n ** 8n, isSecond: true, trace: false }, true],
    [{ seed: 1 }, false],
    [{ args: ['x'] }, false],
    [{ env: { A: 'b' } }, false],
    [{ files: { 'pyvenv.cfg': '' } }, false],
    ...['grow', 'trap', 'raise', 'exit'].map((name) => [{ files: { [name]: '' } }, true]),
    [{ actions: [{ before: 2, action: { kill: true } }] }, true],
    [{ seed: 1 }, true],
  ]);
  expect(runs[1].stdout).toMatch(/^1 .*\n.* 4001 .*\nbye\n$/);
  expect(runs[3].stdout.split(' ')[1]).not.toBe(runs[0].stdout.split(' ')[1]);
  expect(runs[1].trace.join('\n')).toContain('kept');
  expect(runs.slice(7, 12).map(({ exitCode }) => exitCode)).toEqual([0, null, 1, 1, null]);
});

test('a start that reads the clock serves only runs with that clock', slow, async () => {
  await expectSameAsCold('import logging\nprint(logging._startTime)', [
    [{}, false],
    [{ late: 10n ** 9n }, false],
    [{}, true],
  ]);
});

test('a file beside the script comes before a module that was imported early', slow, async () => {
  const runs = await expectSameAsCold('import json\nprint(json.__file__)', [
    [{}, false],
    [{ files: { 'json.py': '' } }, true],
  ]);
  expect(runs[1].stdout).toBe('/json.py\n');
});

test('processor time is in seconds, and leaves out a sleep', slow, async () => {
  const runOf = await runnerOf(`import os, time
time.sleep(60)
print(time.process_time(), time.process_time_ns() / 1e9, os.times().user)`);
  // Each reading of a search's clock takes a millisecond.
  const times = (await runOf({})).seen.stdout.split(' ');
  expect(times.map((time) => time > 0 && time < 0.1)).toEqual([true, true, true]);
});

test('an import that warns or fails does so at its own line', slow, async () => {
  const { stderr } = await run('python', 'import imghdr\nimport absent');
  expect(stderr).toMatch(/^\/snippet\.py:1: DeprecationWarning[^]*line 2[^]*'absent'/);
});

test.each([
  ['by the script', 'file = open("out", "w")'],
  ['in a cycle', 'file = open("out", "w")\nfile.itself = file'],
  ['by the library', 'file = json.file = open("out", "w")'],
  [
    'through a class of the library',
    'file = open("out", "w")\njson.JSONEncoder.default = lambda: 0',
  ],
  ['as standard output', 'file = sys.stdout = open("out", "w")'],
])('a file that is left open %s is flushed at the end', slow, async (_, opening) => {
  for (const [ending, exitCode] of [
    ['sys.exit(3)', 3],
    ['1 / 0', 1],
  ]) {
    const fs = new FileSystem();
    const code = `import json, sys\n${opening}\nfile.write("kept")\n${ending}`;
    expect(await run('python', code, fs)).toMatchObject({ exitCode });
    expect(text(fs.root.readFile('out'))).toBe('kept');
  }
});
