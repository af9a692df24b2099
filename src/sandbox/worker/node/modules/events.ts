import EventEmitter from 'events';
import { abortError } from '../../../../node/process/index.ts';

export { EventEmitter };

interface ListenOptions {
  signal?: AbortSignal;
  /** Events that end the iteration. */
  close?: string[];
}

/** `events.on`: the arguments of each event, as an async iterator. It listens from the call on. */
export function on(
  emitter: EventEmitter,
  name: string | symbol,
  { signal, close = [] }: ListenOptions = {},
): AsyncIterableIterator<unknown[]> {
  if (signal?.aborted) throw abortError(signal);
  const waiting: unknown[][] = [];
  let ending: { error?: unknown } | undefined;
  let wake: (() => void) | undefined;

  function take(...args: unknown[]): void {
    waiting.push(args);
    wake?.();
  }

  function end(how: { error?: unknown }): void {
    ending ??= how;
    for (const [event, listener] of listeners) emitter.off(event, listener);
    signal?.removeEventListener('abort', abort);
    wake?.();
  }

  const abort = (): void => end({ error: abortError(signal!) });
  const listeners: [string | symbol, (...args: unknown[]) => void][] = [[name, take]];
  if (name !== 'error') listeners.push(['error', (error) => end({ error })]);
  for (const event of close) listeners.push([event, () => end({})]);
  for (const [event, listener] of listeners) emitter.on(event, listener);
  signal?.addEventListener('abort', abort);

  return (async function* () {
    try {
      while (waiting.length > 0 || !ending) {
        if (waiting.length > 0) yield* waiting.splice(0);
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if ('error' in ending) throw ending.error;
    } finally {
      end({});
    }
  })();
}

const onceWithoutSignal = EventEmitter.once;

async function once(
  emitter: EventEmitter,
  name: string,
  { signal }: ListenOptions = {},
): Promise<unknown[]> {
  if (!signal) return onceWithoutSignal(emitter, name);
  const events = on(emitter, name, { signal });
  const { value } = await events.next();
  await events.return?.();
  return value;
}

// What Node has gained since the package was last brought up to date.
Object.assign(EventEmitter, {
  on,
  once,
  getEventListeners: (emitter: EventEmitter, name: string) => emitter.listeners(name),
  getMaxListeners: (emitter: EventEmitter) => emitter.getMaxListeners(),
  setMaxListeners(count: number, ...emitters: Partial<EventEmitter>[]) {
    if (emitters.length === 0) EventEmitter.defaultMaxListeners = count;
    for (const emitter of emitters) emitter.setMaxListeners?.(count);
  },
});
