import type { Task, TaskRunner } from '../task.ts';
import { watchActivity } from './activity.ts';
import { installConsole } from './console.ts';
import { describeError } from './describe-error.ts';
import { connect, send, write } from './page.ts';
import { watchUncaught } from './uncaught.ts';

const runners = import.meta.glob<TaskRunner<Task<unknown, unknown, unknown>>>('../tasks/*/run.ts', {
  eager: true,
  import: 'default',
});

const fail = (error: unknown): void => send({ type: 'failed', error: describeError(error) });
const emit = (event: unknown): void => send({ type: 'event', event });

function serve(port: MessagePort): void {
  connect(port, (task, input) =>
    runners[`../tasks/${task}/run.ts`](input, { emit, write })
      .then((result) => send({ type: 'done', result }))
      .catch(fail),
  );
  installConsole();
  watchActivity();
  watchUncaught(fail);

  // `postMessage` could flood the frame past the page's limits, and `close` would end a run silently.
  Reflect.deleteProperty(self, 'postMessage');
  Reflect.deleteProperty(self, 'close');
}

self.addEventListener('message', ({ ports }) => serve(ports[0]), { once: true });
