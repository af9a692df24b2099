import type { Missing } from '../missing.ts';

/** Modules, and functions of `os`. */
export const missing: Missing = [
  [
    `subprocess multiprocessing os.fork* os.exec* os.spawn* os.posix_spawn* os.system os.wait* os.pipe*
     os.register_at_fork`,
    'Make it one process. A search for races starts the second copy itself.',
  ],
  ['threading asyncio', 'Call the functions in turn.'],
  [
    'os.kill os.killpg',
    'To learn whether a lock’s owner lives, use fcntl.flock, which ends with it.',
  ],
  ['os.dup2', 'Pass the descriptor itself, or set sys.stdout.'],
  ['os.sync', 'Use os.fsync on the file and on its directory.'],
  [
    'pwd grp spwd os.*chown os.get*uid os.get*gid os.set*uid os.set*gid os.*groups os.getgrouplist os.getlogin',
    'Files have modes but no owners: leave it out where sys.platform is "wasi".',
  ],
  ['mmap os.sendfile os.splice os.copy_file_range os.memfd_create', 'Use read and write.'],
  ['os.fchdir os.fwalk', 'Use os.chdir or os.walk.'],
  ['fcntl.fcntl fcntl.ioctl', 'Use fcntl.flock or fcntl.lockf, or os.set_blocking.'],
  ['lzma _lzma', 'Use gzip or bz2.'],
  ['socket ssl os.mkfifo os.mknod os.eventfd*', 'Use ordinary files, or the standard streams.'],
  [
    `ctypes curses termios readline rlcompleter resource syslog tkinter turtle* webbrowser venv ensurepip idlelib
     lib2to3 nis ossaudiodev uu xdrlib os.*statvfs os.*xattr os.sched_* os.*priority os.nice os.getppid os.*etpg*
     os.*etsid os.*tty* os.openpty os.ctermid os.get_terminal_size os.chroot os.getloadavg os.getrandom os.major os.minor
     os.makedev os.pidfd_open os.setns os.unshare`,
    'Leave it out where sys.platform is "wasi".',
  ],
];
