import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collect: () => void = runInNewContext('gc');

/** The heap and WebAssembly memory in use, in MB, once the garbage is gone. */
export function liveMegabytes(): number {
  // The first pass only schedules the release of memory outside the heap.
  collect();
  collect();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}
