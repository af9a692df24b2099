import { MS_RDONLY, MS_REMOUNT, TIOCGWINSZ } from '../abi/constants.ts';
import { Errno } from '../abi/errno.ts';
import { emptyStat } from '../abi/stat.ts';
import { WINSIZE_BYTES } from '../kernel/calls/control.ts';
import type { CallName, RawCalls } from '../raw/raw-calls.ts';
import type { Observers } from '../trace/observers.ts';
import { platforms } from '../tree/platforms.ts';
import { toFailure, type Result } from './result.ts';
import type { SysCalls } from './sys-calls.ts';

export function createSys(raw: RawCalls, pid: number, observers: Observers): SysCalls {
  function typed<Call extends CallName, Value>(
    call: Call,
    returned: number,
    value: Value,
    method: string = call,
  ): Result<Value, Call> {
    const failure = returned < 0 ? toFailure(call, returned) : undefined;
    if (observers.wantsLayers) {
      observers.report({
        layer: 'typed',
        pid,
        call: method,
        ...(failure && { errno: failure.errno }),
      });
    }
    return (failure ?? { ok: true, value }) as Result<Value, Call>;
  }

  const done = <Call extends CallName>(call: Call, returned: number): Result<void, Call> =>
    typed(call, returned, undefined);

  const count = <Call extends CallName>(call: Call, returned: number): Result<number, Call> =>
    typed(call, returned, returned);

  function path<Call extends CallName>(
    call: Call,
    fill: (buffer: Uint8Array) => number,
  ): Result<Uint8Array, Call> {
    const buffer = new Uint8Array(platforms.linux.maxPathBytes);
    const length = fill(buffer);
    return typed(call, length, buffer.slice(0, Math.max(0, length)));
  }

  return {
    openat: (...args) => count('openat', raw.openat(...args)),
    close: (...args) => done('close', raw.close(...args)),
    dup: (...args) => count('dup', raw.dup(...args)),
    fcntl: (...args) => count('fcntl', raw.fcntl(...args)),
    flock: (...args) => done('flock', raw.flock(...args)),
    read: (...args) => count('read', raw.read(...args)),
    pread: (...args) => count('pread', raw.pread(...args)),
    write: (...args) => count('write', raw.write(...args)),
    pwrite: (...args) => count('pwrite', raw.pwrite(...args)),
    lseek: (...args) => count('lseek', raw.lseek(...args)),
    ftruncate: (...args) => done('ftruncate', raw.ftruncate(...args)),
    fallocate: (...args) => done('fallocate', raw.fallocate(...args)),
    fsync: (...args) => done('fsync', raw.fsync(...args)),
    getdents64: (...args) => count('getdents64', raw.getdents64(...args)),
    faccessat: (...args) => done('faccessat', raw.faccessat(...args)),
    fchmod: (...args) => done('fchmod', raw.fchmod(...args)),
    fchmodat: (...args) => done('fchmodat', raw.fchmodat(...args)),
    futimens: (...args) => done('futimens', raw.futimens(...args)),
    utimensat: (...args) => done('utimensat', raw.utimensat(...args)),
    mkdirat: (...args) => done('mkdirat', raw.mkdirat(...args)),
    unlinkat: (...args) => done('unlinkat', raw.unlinkat(...args)),
    renameat: (...args) => done('renameat', raw.renameat(...args)),
    linkat: (...args) => done('linkat', raw.linkat(...args)),
    symlinkat: (...args) => done('symlinkat', raw.symlinkat(...args)),
    chdir: (...args) => done('chdir', raw.chdir(...args)),
    fchdir: (...args) => done('fchdir', raw.fchdir(...args)),
    umask: (...args) => count('umask', raw.umask(...args)),
    umount: (...args) => done('umount', raw.umount(...args)),
    readlinkat: (dirfd, link) => path('readlinkat', (into) => raw.readlinkat(dirfd, link, into)),
    realpathat: (dirfd, file) => path('realpathat', (into) => raw.realpathat(dirfd, file, into)),
    getcwd: () => path('getcwd', raw.getcwd),
    fstat(fd) {
      const stat = emptyStat();
      return typed('fstat', raw.fstat(fd, stat), stat);
    },
    fstatat(dirfd, file, flags = 0) {
      const stat = emptyStat();
      return typed('fstatat', raw.fstatat(dirfd, file, stat, flags), stat);
    },
    mount(target, { readOnly, remount, ...size } = {}) {
      const flags = (readOnly ? MS_RDONLY : 0) | (remount ? MS_REMOUNT : 0);
      return done('mount', raw.mount(target, flags, size));
    },
    windowSize(fd) {
      const winsize = new DataView(new ArrayBuffer(WINSIZE_BYTES));
      const returned = raw.ioctl(fd, TIOCGWINSZ, new Uint8Array(winsize.buffer));
      const size = { rows: winsize.getUint16(0, true), columns: winsize.getUint16(2, true) };
      return typed('ioctl', returned, size, 'windowSize');
    },
    isatty(fd) {
      const returned = raw.ioctl(fd, TIOCGWINSZ, new Uint8Array(WINSIZE_BYTES));
      const answer = typed(
        'ioctl',
        returned === -Errno.ENOTTY ? 0 : returned,
        returned === 0,
        'isatty',
      );
      return answer as ReturnType<SysCalls['isatty']>;
    },
  };
}
