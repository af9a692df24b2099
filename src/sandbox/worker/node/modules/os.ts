import { Errno } from '../../../../fs/index.ts';
import type { Process } from '../process.ts';

const memoryBytes = 2 ** 32;
const processor = {
  model: 'Browser',
  speed: 0,
  times: { user: 0, nice: 0, sys: 0, idle: 0, irq: 0 },
};

/** `node:os`, for a small Linux machine that is the same for every visitor. */
export function createOs({ env }: Process): object {
  const homedir = (): string => env.HOME ?? '/';
  return {
    EOL: '\n',
    devNull: '/dev/null',
    constants: { errno: { ...Errno }, signals: { SIGHUP: 1, SIGINT: 2, SIGKILL: 9, SIGTERM: 15 } },
    tmpdir: () => env.TMPDIR?.replace(/(?<=.)\/$/, '') ?? '/tmp',
    homedir,
    userInfo: () => ({ uid: 0, gid: 0, username: 'visitor', homedir: homedir(), shell: null }),
    hostname: () => 'stdlab',
    platform: () => 'linux',
    type: () => 'Linux',
    release: () => '6.0.0',
    version: () => 'stdlab',
    arch: () => 'x64',
    machine: () => 'x86_64',
    endianness: () => 'LE',
    cpus: () => [structuredClone(processor)],
    availableParallelism: () => 1,
    totalmem: () => memoryBytes,
    freemem: () => memoryBytes,
    loadavg: () => [0, 0, 0],
    uptime: () => performance.now() / 1000,
    networkInterfaces: () => ({}),
  };
}
