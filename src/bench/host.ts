// The one place that asks what we are running on. Node's modules are looked up at run time, so
// that a bundler sees no import of them.
import type { WorkerReply } from './parallel/case-worker.ts';

/** Where a measurement was taken. */
export interface Environment {
  /** Such as `Node 20.19.0`, or a browser's user agent. */
  readonly runtime: string;
  /** The operating system, with the processor where the host tells. */
  readonly platform: string;
  /** How many threads can run at once. */
  readonly cores: number;
}

interface NodeWorker {
  on(event: 'message' | 'error' | 'exit', listener: (value: never) => void): void;
  postMessage(message: unknown): void;
  terminate(): unknown;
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

/** Starts a thread that runs `source`, in which `port` is its line to us. A crash is a last reply. */
export function startWorker(
  source: string,
  onReply: (reply: WorkerReply) => void,
): Omit<NodeWorker, 'on'> {
  const node = nodeProcess();
  if (node) {
    const { Worker } = node.getBuiltinModule('node:worker_threads');
    const prelude = `const port = require('node:worker_threads').parentPort;`;
    const worker = new Worker(prelude + source, { eval: true, execArgv: [] });
    worker.on('message', onReply);
    worker.on('error', (error) => onReply({ error: String(error) }));
    worker.on('exit', () => onReply({ error: 'The worker exited' }));
    return worker;
  }
  const script = new Blob(['const port = self;', source], { type: 'text/javascript' });
  const url = URL.createObjectURL(script);
  const worker = new Worker(url);
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onReply({ error: event.message || 'The worker could not start' });
  };
  return {
    postMessage: (message) => worker.postMessage(message),
    terminate: () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
