import { redirected } from '../redirect/index.ts';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { FileSystem } from '../../fs/index.ts';
import { FixedWorld, FunctionProcess, mergeLimits } from '../../process/index.ts';
import { createTimers, EventLoop } from './index.ts';
import { JobQueue } from './job-queue.ts';

const say = (word) => process.stdout.write(`${word} `);
/** Lets time pass with no turn of the loop, so that timers come due together. */
const block = (delay) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);

/** Each with what it prints on Node itself, and then its exit code. */
const programs = {
  'timers that are due together fire earliest first': [
    'a b c 0',
    () => {
      setTimeout(say, 90, 'c');
      setTimeout(say, 30, 'a');
      setTimeout(say, 60, 'b');
      block(100);
    },
  ],
  'a timer that is due does not fire once it is cleared, and waits again once it is refreshed': [
    'immediate refreshed 0',
    () => {
      setTimeout(
        () => (clearTimeout(cleared), refreshed.refresh(), setImmediate(say, 'immediate')),
        50,
      );
      const cleared = setTimeout(say, 50, 'cleared');
      const refreshed = setTimeout(say, 50, 'refreshed');
      block(60);
    },
  ],
  'a timer is cleared by its number, and a refresh does not bring it back': [
    'idle 0',
    () => {
      const timer = setInterval(say, 300, 'cleared');
      clearInterval(Number(timer));
      timer.refresh();
      setTimeout(() => (say('kept alive'), process.exit()), 200).unref();
      process.once('beforeExit', () => say('idle'));
    },
  ],
  'a first timer with no delay comes before an immediate, as it usually does in Node': [
    'timer immediate 0',
    () => void (setImmediate(say, 'immediate'), setTimeout(say, 0, 'timer')),
  ],
  'a delay that is too long is none': [
    'long short 0',
    () => void (setTimeout(say, 50, 'short'), setTimeout(say, 2 ** 31, 'long')),
  ],
  'an immediate that another sets waits for the timers': [
    'timer inner 0',
    () =>
      void setImmediate(() => {
        setImmediate(say, 'inner');
        setTimeout(say, 1, 'timer');
        block(10);
      }),
  ],
  'a call that a callback makes waits for the immediates': [
    'immediate second 0',
    () =>
      fs.access('/', () => (fs.access('/', () => say('second')), setImmediate(say, 'immediate'))),
  ],
  'what has no ref keeps nothing alive': [
    '0',
    () => {
      setImmediate(say, 'immediate').unref();
      sleep(200, 'slept', { ref: false }).then(say);
    },
  ],
  'an aborted sleep keeps nothing alive': [
    'AbortError 0',
    () => {
      const controller = new AbortController();
      sleep(500, '', controller).catch(({ name }) => say(name));
      setTimeout(say, 200, 'kept alive').unref();
      controller.abort();
    },
  ],
  'beforeExit comes again after the work that it starts': [
    '0 1 2 0',
    () => {
      let count = 0;
      process.on('beforeExit', () => say(count) && ++count < 3 && setImmediate(() => {}));
    },
  ],
  'exit comes once, and the code is its low byte': [
    'exit 259 3',
    () => {
      process.on('exit', (code) => say(`exit ${code}`));
      process.exitCode = 259;
    },
  ],
};

test.for(Object.keys(programs))('%s', async (name) => {
  const [expected, code] = programs[name];
  const host = new FunctionProcess({ world: new FixedWorld(0), limits: mergeLimits() }, true);
  await (async () => redirected(code)(new FileSystem(), host))().catch(() => {});
  host.conclude('stdout', undefined);
  const { stdout, exitCode } = host.result;
  expect(`${Buffer.from(stdout)}${exitCode}`).toBe(expected);
});

test('a cleared immediate is no task, and a cleared timer ignores a host that fires it late', () => {
  const loop = new EventLoop({ wake() {}, sleep() {} });
  const { setImmediate, clearImmediate } = createTimers(loop).globals;
  setImmediate(() => clearImmediate(cleared));
  const cleared = setImmediate(expect.unreachable);
  loop.nextTask()();
  expect(loop.nextTask()).toBeUndefined();
  cleared.fire();
});

test('with a seed, a job overtakes three others at most, as on four threads', () => {
  const queue = new JobQueue(1);
  for (let count = 0; count < 200; count++) queue.add(() => {});
  const overtaken = Array.from({ length: 200 }, () => queue.waiting.indexOf(queue.take()));
  expect(new Set(overtaken)).toEqual(new Set([0, 1, 2, 3]));
});
