// The process that runs one example, and the thread of any `Worker` that the example starts.
import process from 'node:process';
import { parentPort, workerData } from 'node:worker_threads';
import { becomeWorker, runScript } from './worker-scope.ts';

const thisFile = new URL(import.meta.url);

if (parentPort) {
  const deliver = becomeWorker((data) => parentPort!.postMessage(data), thisFile);
  parentPort.on('message', (data) => deliver({ data }));
  runScript(workerData);
} else {
  const deliver = becomeWorker(() => {}, thisFile);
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
