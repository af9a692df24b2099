import { expect, test, vi } from 'vitest';
import { Runner } from './runner.svelte.ts';

const tasks = vi.hoisted(() => []);

vi.mock('../../../sandbox/index.ts', () => ({
  Sandbox: class {
    run = (task, input, listeners) =>
      new Promise((end) => tasks.push(Object.assign(end, listeners)));
    stop = () => tasks.pop()?.({ status: 'stopped' });
  },
}));

const done = { status: 'done', result: 1 };

/** Starts a run that waits for `begin` before it hands over its task. */
function start(runner) {
  const run = {};
  run.ended = runner.start(async (context) => {
    run.context = context;
    await new Promise((resolve) => (run.begin = async () => resolve()));
    return context.sandbox.run();
  });
  return run;
}

test('a run starts, runs and is done', async () => {
  const runner = new Runner();
  const run = start(runner);
  expect([runner.status, runner.isBusy]).toEqual(['starting', true]);
  await run.begin();
  expect([runner.status, runner.isBusy]).toEqual(['running', true]);
  tasks.pop()(done);
  expect(await run.ended).toBe(done);
  runner.stop();
  expect([runner.status, runner.isBusy]).toEqual(['done', false]);
});

test('a run that waits for its language is busy, and can be stopped', async () => {
  const runner = new Runner();
  const run = start(runner);
  await run.begin();
  tasks[0].onDownload(true);
  expect([runner.status, runner.isBusy]).toEqual(['downloading', true]);
  runner.stop();
  expect([await run.ended, runner.status]).toEqual([{ status: 'stopped' }, 'stopped']);
});

test('a run that is stopped while it starts never reaches the sandbox', async () => {
  const runner = new Runner();
  const run = start(runner);
  runner.stop();
  expect(runner.status).toBe('stopped');
  await run.begin();
  expect(tasks).toEqual([]);
  expect(await run.ended).toEqual({ status: 'stopped' });
  expect(run.context.isLatest()).toBe(true);
});

test('a superseded run has no outcome, and cannot touch the newer one', async () => {
  const runner = new Runner();
  const [older, newer] = [start(runner), start(runner)];
  await newer.begin();
  await older.begin();
  older.context.sandbox.stop();
  expect(await older.ended).toBeUndefined();
  expect([runner.status, tasks.length]).toEqual(['running', 1]);
  runner.reset();
  expect([await newer.ended, runner.status, tasks]).toEqual([undefined, 'idle', []]);
});

test('a throw is a failure, which the next run forgets', async () => {
  const runner = new Runner();
  await runner.start(() => Promise.reject(new Error('Offline.')));
  expect([runner.status, runner.error.message]).toEqual(['failed', 'Offline.']);
  start(runner);
  expect(runner.error).toBeUndefined();
});
