// The process that runs one example, and the thread of any `Worker` that the example starts. Each is
// made to look like a browser's worker, so that the sandbox's own scripts run in it.
import process from 'node:process';
import { setImmediate, setTimeout as nodeSetTimeout } from 'node:timers';
import { runInThisContext } from 'node:vm';
import { parentPort, Worker as Thread, workerData } from 'node:worker_threads';
import { TextDecoder } from '@exodus/bytes/encoding.js';

const nodeOnly = ['process', 'global', 'setImmediate', 'clearImmediate'];
const networkAndStorage = ['WebSocket', 'EventSource', 'localStorage', 'sessionStorage'];

if (parentPort) {
  const deliver = becomeWorker((data) => parentPort!.postMessage(data));
  parentPort.on('message', (data) => deliver({ data }));
  runScript(workerData);
} else {
  const deliver = becomeWorker(() => {});
  const port = {
    postMessage: (data: unknown) => void process.send!(data),
    onmessage: undefined as ((event: { data: unknown }) => void) | undefined,
  };
  // The sandbox's runtime comes first, and then whatever a page would send it.
  process.on('message', (data) => {
    if (port.onmessage) return port.onmessage({ data });
    runScript(data as string);
    deliver({ ports: [port] });
  });
  process.on('disconnect', () => process.exit());
}

/** Returns what delivers a message. */
function becomeWorker(
  post: (data: unknown) => void,
): (message: { data?: unknown; ports?: unknown[] }) => void {
  const events = new EventTarget();
  const dispatch = (type: string, fields: object): Event => fire(events, globalThis, type, fields);
  process.on('uncaughtException', (error) => {
    if (!dispatch('error', { error }).defaultPrevented) throw error;
  });
  process.on('unhandledRejection', (reason, promise) =>
    dispatch('unhandledrejection', { reason, promise }),
  );

  // Node loads these on first use, and that needs the globals which are about to go.
  define({ Response, crypto, CompressionStream });
  for (const name of [...nodeOnly, ...networkAndStorage]) Reflect.deleteProperty(globalThis, name);
  const scripts = blobScripts();
  define({
    ...browserTimers(),
    self: globalThis,
    WorkerGlobalScope: class WorkerGlobalScope {},
    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
    postMessage: post,
    reportError: (error: unknown) => dispatch('error', { error }),
    fetch: () => Promise.reject(new TypeError('Failed to fetch')),
    importScripts: (url: string) => runScript(scripts(url), url),
    Worker: workerClass(scripts),
    // Node's own reads the legacy encodings differently.
    TextDecoder,
  });
  Error.prepareStackTrace = (error, sites) => {
    const inScripts = sites.filter((site) => !/^(node|file):/.test(site.getFileName() ?? ''));
    return [Error.prototype.toString.call(error), ...inScripts].join('\n    at ');
  };
  return (message) => dispatch('message', message);
}

/** Runs a classic script. It cannot `import()`, so it has no way to Node's modules. */
function runScript(source: string, url = 'blob:null/script'): void {
  runInThisContext(source, { filename: url, displayErrors: false });
}

/** Gives an event to the listeners of `target`, and then to the handler of `owner`, such as `onerror`. */
function fire(target: EventTarget, owner: object, type: string, fields: object): Event {
  const event = Object.assign(new Event(type, { cancelable: true }), fields);
  target.dispatchEvent(event);
  Reflect.get(owner, `on${type}`)?.(event);
  return event;
}

function define(globals: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
}

/** Returns what gives the text behind a `blob:` URL at once, which Node has no call for. */
function blobScripts(): (url: string) => string {
  const texts = new WeakMap<object, string>();
  const byUrl = new Map<string, string | undefined>();
  const construct = (target: typeof Blob, args: [unknown[]?], newTarget: () => void): Blob => {
    const blob = Reflect.construct(target, args, newTarget);
    const [parts] = args;
    if (parts?.every?.((part) => typeof part === 'string')) texts.set(blob, parts.join(''));
    return blob;
  };
  define({ Blob: new Proxy(Blob, { construct } as ProxyHandler<typeof Blob>) });
  URL.createObjectURL = (blob) => {
    const url = `blob:null/${byUrl.size}`;
    byUrl.set(url, texts.get(blob));
    return url;
  };
  return (url) => {
    const text = byUrl.get(String(url));
    if (text === undefined) throw new DOMException(`${url} failed to load.`, 'NetworkError');
    return text;
  };
}

function workerClass(scripts: (url: string) => string): unknown {
  return class Worker extends EventTarget {
    readonly #thread: Thread;

    constructor(url: string) {
      super();
      this.#thread = new Thread(new URL(import.meta.url), { workerData: scripts(url) });
      this.#thread.on('message', (data) => fire(this, this, 'message', { data }));
      this.#thread.on('error', (error) => fire(this, this, 'error', { message: String(error) }));
    }

    postMessage(data: unknown): void {
      this.#thread.postMessage(data);
    }

    terminate(): void {
      void this.#thread.terminate();
    }
  };
}

/** Unlike Node's, these have numbers for ids, and a delay of 0 comes before a delay of 1. */
function browserTimers(): Record<string, unknown> {
  const now = performance.now.bind(performance);
  const pending = new Map<number, { due: number; run: () => void }>();
  let lastId = 0;

  /** Each timer asks for one turn, and a turn goes to whichever is the most overdue. */
  function askForTurn(due: number): void {
    if (due > now()) nodeSetTimeout(askForTurn, due - now(), due);
    else setImmediate(runEarliest);
  }

  function runEarliest(): void {
    let earliest: [number, { due: number; run: () => void }] | undefined;
    for (const entry of pending) if (!earliest || entry[1].due < earliest[1].due) earliest = entry;
    if (!earliest || earliest[1].due > now()) return;
    pending.delete(earliest[0]);
    earliest[1].run();
  }

  const starter =
    (repeats: boolean) =>
    (handler: (...args: unknown[]) => void, delay = 0, ...args: unknown[]): number => {
      const id = ++lastId;
      function schedule(): void {
        const due = now() + Math.max(0, delay | 0);
        pending.set(id, { due, run });
        askForTurn(due);
      }
      function run(): void {
        if (repeats) schedule();
        handler(...args);
      }
      schedule();
      return id;
    };
  const clear = (id: unknown): void => void pending.delete(Number(id));
  return {
    setTimeout: starter(false),
    setInterval: starter(true),
    clearTimeout: clear,
    clearInterval: clear,
  };
}
