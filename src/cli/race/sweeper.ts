// The process that `supervise` starts. It does one request, and reports on descriptor 3.

import { writeFileSync } from 'node:fs';
import { UsageError } from '../usage-error.ts';
import { search } from './search.ts';
import type { Message } from './supervise.ts';

const MILLISECONDS_BETWEEN_REPORTS = 100;

const send = (message: Message): void => writeFileSync(3, `${JSON.stringify(message)}\n`);

let lastReport = 0;
function onProgress(progress: string): void {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  send({ progress });
}

setInterval(() => send({}), MILLISECONDS_BETWEEN_REPORTS);
try {
  send({ result: await search(JSON.parse(process.argv[2]), onProgress, send) });
} catch (error) {
  // The libraries use these for a bad option, such as an action or a platform that they lack.
  const isPlain = [UsageError, TypeError, RangeError].some((Kind) => error instanceof Kind);
  const { message, stack, syscall, problem } = error as Error & Record<string, unknown>;
  send({ problem: isPlain || syscall || problem ? message : stack });
}
process.exit();
