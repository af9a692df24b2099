import { patternOf, type Missing } from '../missing.ts';

/** Functions and headers. */
export const missing: Missing = [
  [
    `fork vfork exec* fexecve system popen pclose wait waitpid waitid daemon clone pipe pipe2
     spawn.h sys/wait.h`,
    'Make it one process. A search for races starts the second copy itself.',
  ],
  [
    'pthread_* thrd_* mtx_* cnd_* tss_* call_once sem_* flockfile ftrylockfile funlockfile gettid',
    'Use one thread, and flock between processes.',
  ],
  [
    'kill killpg sig* psiginfo alarm ualarm pause *etitimer timer_*',
    'Use signal and raise. To learn whether a lock’s owner lives, use flock, which ends with it.',
  ],
  ['dup dup2 dup3', 'Pass the descriptor itself, or use freopen.'],
  ['tmpfile tmpnam tempnam mktemp memfd_create shm_*', 'Use mkstemp or mkdtemp.'],
  ['sync syncfs sync_file_range msync', 'Use write, and fsync on the file and on its directory.'],
  ['renameat2', 'Use rename, or link and unlink so as not to replace a file.'],
  [
    `*chown* get*uid get*gid set*uid set*gid *etgroups getlogin* cuserid issetugid pwd.h grp.h`,
    'Files have modes but no owners: leave it out under #ifndef __wasi__.',
  ],
  [
    'copy_file_range sendfile splice vmsplice tee preadv2 pwritev2 sys/sendfile.h',
    'Use read and write.',
  ],
  ['fallocate', 'Use posix_fallocate.'],
  ['fchdir get_current_dir_name', 'Use chdir and getcwd, or openat.'],
  ['readdir_r getdents ftw', 'Use readdir or nftw.'],
  [
    'statx lchmod futimes lutimes e*access',
    'Use fstatat, fchmodat, futimens, utimensat or access.',
  ],
  ['err errx warn warnx verr* vwarn* gets', 'Use perror, fprintf and fgets.'],
  ['getrandom secure_getenv memalign valloc', 'Use getentropy, getenv or aligned_alloc.'],
  ['setjmp longjmp setjmp.h', 'Return an error code.'],
  [
    `socket* sockatmark connect bind listen *etsock* getpeername send* recv* *ifaddrs ns_* mq_* eventfd*
     ppoll mkfifo* mknod* netdb.h sys/epoll.h sys/inotify.h`,
    'Use ordinary files, or the standard streams.',
  ],
  [
    `dl* sched_* *etpriority nice *rlimit getppid *etpgrp *etpgid *etsid ttyname* ptsname* *openpt grantpt
     unlockpt ctermid getpass isastream vhangup mlock* munlock* *madvise mremap mincore remap_file_pages brk
     readahead *_handle_at process_vm_* chroot unshare setns acct syscall sysinfo getloadavg getdtablesize
     set*name *usershell tzset stime settimeofday *adjtime* clock_settime clock_getcpuclockid 
     termios.h syslog.h sys/xattr.h sys/mount.h sys/vfs.h linux/*`,
    'Leave it out under #ifndef __wasi__.',
  ],
];

/** How the compiler and the linker say that they lack something. */
const complaints = [
  /call to undeclared (?:library )?function '(\w+)'[^\n\p{Cc}]*/gu,
  /'([\w/]+\.h)' file not found/g,
  /^.*undefined symbol: (\w+)/gm,
  /(Setjmp)\/longjmp support requires[^\n\p{Cc}]*/gu,
];

/**
 * Puts what to do instead in the place of each such message. `lacks` says whether the library was to
 * have a function, which tells it from a visitor's own of a like name, or from a forgotten `#include`.
 */
export function explainMissing(messages: string, lacks: (name: string) => boolean): string {
  const explain = (said: string, found: string): string => {
    const name = found === 'Setjmp' ? 'setjmp' : found;
    const row = missing.find(([names]) => new RegExp(patternOf(names)).test(name));
    if (!row || !(row[0].split(/\s+/).includes(name) || name.includes('/') || lacks(name)))
      return said;
    const lead = said.includes('undefined symbol') ? 'cc: error: ' : '';
    return `${lead}${name} is not available under WASI. ${row[1]}`;
  };
  return complaints.reduce((text, complaint) => text.replaceAll(complaint, explain), messages);
}
