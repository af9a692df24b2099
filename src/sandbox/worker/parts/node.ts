export { WorkerProcess } from '../node/worker-process.ts';
