import { spawn, type ChildProcess } from 'node:child_process';

/**
 * Kills the child when this process ends, even by SIGKILL. A child in an endless loop cannot notice
 * that itself, so a shell waits for our end of a pipe to close.
 */
export function endWithParent(child: ChildProcess): void {
  const guard = spawn('/bin/sh', ['-c', `read line; kill -KILL ${child.pid}`], {
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Windows has no such shell, and ends a child with its parent by itself.
  guard.on('error', () => {});
  for (const event of ['exit', 'error']) child.once(event, () => guard.kill('SIGKILL'));
}
