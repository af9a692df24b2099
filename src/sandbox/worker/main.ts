import type { PageMessage } from '../protocol.ts';
import type { TaskContext } from '../task.ts';
import { watchActivity } from './activity.ts';
import { installConsole } from './console/console.ts';
import { describeError } from './describe-error.ts';
import { connectLanguages } from './languages.ts';
import { PageLink } from './page-link.ts';
import { installPartLoader } from './parts/load.ts';
import { watchUncaught } from './uncaught.ts';

type AnyRunner = (input: unknown, context: TaskContext<unknown>) => Promise<unknown>;

const runners = import.meta.glob<AnyRunner>('../tasks/*/run.ts', {
  eager: true,
  import: 'default',
});

function serve(port: MessagePort): void {
  const page = new PageLink(port);
  const fail = (error: unknown): void => page.send({ type: 'failed', error: describeError(error) });
  const receivePart = installPartLoader(page);
  const receiveSupply = connectLanguages(page);
  installConsole(page);
  watchActivity();
  watchUncaught(fail);

  // One would flood the frame, past the page's limits. The other would end a run without a word.
  Reflect.deleteProperty(self, 'postMessage');
  Reflect.deleteProperty(self, 'close');

  port.onmessage = ({ data }: MessageEvent<PageMessage>) => {
    if (data.type === 'supplied') return receiveSupply(data.value);
    if (data.type !== 'run') return receivePart(data);
    runners[`../tasks/${data.task}/run.ts`](data.input, page)
      .then((result) => page.send({ type: 'done', result }))
      .catch(fail);
  };
}

self.addEventListener('message', ({ ports }) => serve(ports[0]), { once: true });
