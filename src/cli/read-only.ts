/** The flags with which Node refuses to write, or to start another process. */
export function readOnlyFlags(): string[] {
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
  const flag = isStable ? '--permission' : '--experimental-permission';
  return [flag, '--allow-fs-read=*', '--no-warnings'];
}
