// The one place that asks what we are running on. Node's modules are looked up at run time, so
// that a bundler sees no import of them.

/** Where a measurement was taken. */
export interface Environment {
  /** Such as `Node 20.19.0`, or a browser's user agent. */
  readonly runtime: string;
  /** The operating system, with the processor where the host tells. */
  readonly platform: string;
  /** How many threads can run at once. */
  readonly cores: number;
}

export interface HostWorker {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

export interface WorkerListeners {
  readonly onMessage: (message: unknown) => void;
  readonly onError: (message: string) => void;
}

interface NodeWorker extends HostWorker {
  on(event: 'message' | 'error' | 'exit', listener: (value: unknown) => void): void;
}

interface NodeProcess {
  readonly versions: { readonly node: string };
  readonly platform: string;
  readonly arch: string;
  getActiveResourcesInfo?(): string[];
  getBuiltinModule(name: 'node:os'): {
    cpus(): { model: string }[];
    availableParallelism(): number;
  };
  getBuiltinModule(name: 'node:worker_threads'): {
    Worker: new (source: string, options: { eval: true; execArgv: string[] }) => NodeWorker;
  };
}

function nodeProcess(): NodeProcess | undefined {
  const found = Reflect.get(globalThis, 'process') as Partial<NodeProcess> | undefined;
  // A browser's worker may have been given a stand-in for `process`.
  const isReal = found?.getBuiltinModule && !('WorkerGlobalScope' in globalThis);
  return isReal ? (found as NodeProcess) : undefined;
}

export const isNode = (): boolean => nodeProcess() !== undefined;

/** How many timers and requests Node is waiting for. A browser does not tell. */
export function pendingHostRequests(): number {
  return nodeProcess()?.getActiveResourcesInfo?.().length ?? 0;
}

/** Describes the runtime and the machine that this code is running on. */
export function currentEnvironment(): Environment {
  const node = nodeProcess();
  if (!node) {
    const {
      userAgent = 'unknown',
      platform = 'unknown',
      hardwareConcurrency = 1,
    } = globalThis.navigator ?? {};
    return { runtime: userAgent, platform, cores: hardwareConcurrency };
  }
  const system = node.getBuiltinModule('node:os');
  return {
    runtime: `Node ${node.versions.node}`,
    platform: [node.platform, node.arch, system.cpus()[0]?.model].join(' ').trim(),
    cores: system.availableParallelism(),
  };
}

/** Starts a thread that runs `source`, in which `port` is its line to us. */
export function startWorker(source: string, { onMessage, onError }: WorkerListeners): HostWorker {
  const node = nodeProcess();
  if (node) {
    const { Worker } = node.getBuiltinModule('node:worker_threads');
    const prelude = `const port = require('node:worker_threads').parentPort;`;
    const worker = new Worker(prelude + source, { eval: true, execArgv: [] });
    worker.on('message', onMessage);
    worker.on('error', (error) => onError(String(error)));
    worker.on('exit', () => onError('The worker exited'));
    return worker;
  }
  const url = URL.createObjectURL(
    new Blob(['const port = self;', source], { type: 'text/javascript' }),
  );
  const worker = new Worker(url);
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(event.message || 'The worker could not start');
  };
  return {
    postMessage: (message) => worker.postMessage(message),
    terminate: () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
