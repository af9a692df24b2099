// Refuses what would leave the redirection and reach the real machine.

import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import Module from 'node:module';
import net from 'node:net';
import v8 from 'node:v8';
import workerThreads from 'node:worker_threads';
import { contexts, currentRun, route, type Handler } from '../context.ts';
import type { Run } from '../run.ts';

const SPAWNERS = ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork'];

const refusing =
  (name: string, what: string): Handler =>
  (run) =>
    run.refuse(name, `${what} would use the real disk`);

export function refuseEscapes(): void {
  for (const name of SPAWNERS) {
    route(childProcess, name, refusing(`child_process.${name}`, 'a child process'));
  }
  // All that is asynchronous ends here, as the promise form of `exec` does without passing above.
  route(childProcess.ChildProcess.prototype, 'spawn', refusing('child_process', 'a child process'));
  route(workerThreads, 'Worker', refusing('worker_threads.Worker', 'a worker thread'));
  route(Module, 'register', refusing('module.register', "the hooks' thread"));
  route(v8, 'writeHeapSnapshot', refusing('v8.writeHeapSnapshot', 'it'));
  route(process.report, 'writeReport', refusing('process.report.writeReport', 'it'));
  route(
    process,
    'dlopen',
    (run, [, file]) => run.refuse(`The native add-on ${file}`, 'it would use the real disk'),
    () => contexts.getStore()?.run,
  );

  // A test may talk to a server of its own. A script would repeat its requests in every run.
  const scriptRun = (): Run | undefined =>
    currentRun()?.options.script ? currentRun() : undefined;
  const network = [
    [net.Socket.prototype, 'connect', 'net.connect'],
    [net.Server.prototype, 'listen', 'server.listen'],
    [dgram, 'createSocket', 'dgram.createSocket'],
    [globalThis, 'fetch', 'fetch'],
  ] as const;
  for (const [owner, key, name] of network) {
    route(owner, key, (run) => run.refuse(name, 'every run would use the real network'), scriptRun);
  }
}
