// What careful programs need and wasi-libc lacks: locks, modes, temporary names and a process id.
import { Extension } from '../../wasi/engine.ts';

/** Each is added to the end of its header. The numbers are Linux's, as the host takes them. */
export const declarations: Readonly<Record<string, string>> = {
  'fcntl.h': `
#define F_GETLK 5
#define F_SETLK 6
#define F_SETLKW 7
#define F_RDLCK 0
#define F_WRLCK 1
#define F_UNLCK 2`,
  'stdlib.h': `
int mkstemp(char *), mkstemps(char *, int), mkostemp(char *, int), mkostemps(char *, int, int);
char *mkdtemp(char *);`,
  'sys/file.h': '#include <fcntl.h>',
  'sys/stat.h': 'mode_t umask(mode_t);',
  'unistd.h': 'int lockf(int, int, off_t);',
};

/** Is linked into every program. A name that begins with two underscores is left out of stacks. */
export const source = String.raw`
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wasi/api.h>
#include <wasi/libc-nocwd.h>

// A program may bring its own.
#define WEAK __attribute__((weak))
#define WRAP(name, ...) int __real_##name(__VA_ARGS__); int __wrap_##name(__VA_ARGS__)
#define LAST_ARGUMENT(type, previous) \
  ({ va_list rest; va_start(rest, previous); type last = va_arg(rest, type); va_end(rest); last; })
#define WITH_MODE(mode, call) ({ \
  (void)__wasi_fd_advise(2, (mode) & 07777, 0, ${Extension.beginMode}); \
  int result = call; \
  (void)__wasi_fd_advise(2, 0, 0, ${Extension.endMode}); \
  result; })

static int __fail(int error) { return errno = error, -1; }

static int __ask(int what, int fd, uintptr_t first, uint64_t second, void *third) {
  int error = __wasi_fd_advise(fd, first | second << 32, (uintptr_t)third, what);
  return error ? __fail(error) : 0;
}

WEAK int flock(int fd, int operation) { return __ask(${Extension.flock}, fd, operation, 0, 0); }

static int __lock(int fd, int command, struct flock *lock) {
  struct stat file = {0};
  if (lock->l_whence == SEEK_END && fstat(fd, &file)) return -1;
  off_t base = lock->l_whence == SEEK_CUR ? lseek(fd, 0, SEEK_CUR) : file.st_size;
  if (base < 0) return -1;
  off_t start = base + lock->l_start;
  // On Linux the bytes before it stay locked, which keeps any other lock of the whole file out.
  if (lock->l_type == F_UNLCK && start > 0) return 0;
  if (start != 0 || lock->l_len != 0) {
    fputs("A lock on part of a file is not available here. Lock all of it, from 0 with a length of 0, or use flock.\n", stderr);
    abort();
  }
  int found;
  if (__ask(${Extension.lock}, fd, command, lock->l_type, &found)) return -1;
  if (command == F_GETLK) lock->l_type = found;
  if (command == F_GETLK && found != F_UNLCK) *lock = (struct flock){found, .l_pid = -1};
  return 0;
}

WRAP(fcntl, int fd, int command, ...) {
  if (command < F_GETLK || command > F_SETLKW)
    return __real_fcntl(fd, command, command == F_SETFL || command == F_SETFD ? LAST_ARGUMENT(int, command) : 0);
  return __lock(fd, command, LAST_ARGUMENT(struct flock *, command));
}

WEAK int lockf(int fd, int command, off_t length) {
  static const int commands[] = {[F_ULOCK] = F_SETLK, [F_LOCK] = F_SETLKW, [F_TLOCK] = F_SETLK, [F_TEST] = F_GETLK};
  if (command < 0 || command > F_TEST) return __fail(EINVAL);
  int type = command == F_ULOCK ? F_UNLCK : command == F_TEST ? F_RDLCK : F_WRLCK;
  struct flock lock = {type, SEEK_CUR, 0, length};
  if (__lock(fd, commands[command], &lock)) return -1;
  return command == F_TEST && lock.l_type != F_UNLCK ? __fail(EACCES) : 0;
}

WRAP(open, const char *path, int flags, ...) {
  if (!(flags & O_CREAT)) return __real_open(path, flags);
  return WITH_MODE(LAST_ARGUMENT(int, flags), __real_open(path, flags));
}

WRAP(openat, int at, const char *path, int flags, ...) {
  if (!(flags & O_CREAT)) return __real_openat(at, path, flags);
  int mode = LAST_ARGUMENT(int, flags);
  // wasi-libc would call open without the mode.
  if (at == AT_FDCWD || *path == '/') return __wrap_open(path, flags, mode);
  return WITH_MODE(mode, __real_openat(at, path, flags));
}

WRAP(mkdir, const char *path, mode_t mode) { return WITH_MODE(mode, __real_mkdir(path, mode)); }
WRAP(mkdirat, int at, const char *path, mode_t mode) { return WITH_MODE(mode, __real_mkdirat(at, path, mode)); }
WRAP(fchmodat, int at, const char *path, mode_t mode, int flags) { return WITH_MODE(mode, utimensat(at, path, 0, flags)); }
WRAP(chmod, const char *path, mode_t mode) { return __wrap_fchmodat(AT_FDCWD, path, mode, 0); }
WRAP(fchmod, int fd, mode_t mode) { return __ask(${Extension.fchmod}, fd, mode & 07777, 0, 0); }

WEAK mode_t umask(mode_t mask) {
  mode_t old = 022;
  __ask(${Extension.umask}, 2, mask & 0777, (uintptr_t)&old, 0);
  return old;
}

WRAP(getpid, void) {
  int pid;
  return __ask(${Extension.getpid}, 2, (uintptr_t)&pid, 0, 0) ? __real_getpid() : pid;
}

// Another runtime refuses, and may use all of st_dev.
#define WITH_PERMISSIONS(file, call) ({ \
  int are_shown = !__wasi_fd_advise(2, 0, 0, ${Extension.showModes}), result = call; \
  if (are_shown && !result) file->st_mode |= file->st_dev >> 32, file->st_dev &= UINT32_MAX; \
  result; })

WRAP(fstat, int fd, struct stat *file) { return WITH_PERMISSIONS(file, __real_fstat(fd, file)); }

WRAP(__wasilibc_nocwd_fstatat, int at, const char *path, struct stat *file, int flags) {
  return WITH_PERMISSIONS(file, __real___wasilibc_nocwd_fstatat(at, path, file, flags));
}

WRAP(__wasilibc_nocwd_faccessat, int at, const char *path, int wanted, int flags) {
  if (!wanted || __wasi_fd_advise(2, 0, 0, ${Extension.showModes}))
    return __real___wasilibc_nocwd_faccessat(at, path, wanted, flags);
  struct stat file;
  if (__wrap___wasilibc_nocwd_fstatat(at, path, &file, flags)) return -1;
  return wanted & ~(file.st_mode >> 6) ? __fail(EACCES) : 0;
}

static int __make_temporary(char *name, int suffix, int flags) {
  static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  int at = (int)strlen(name) - suffix - 6;
  if (suffix < 0 || at < 0 || memcmp(name + at, "XXXXXX", 6)) return __fail(EINVAL);
  for (int tries = 0; tries < 100; tries++) {
    getentropy(name + at, 6);
    for (int n = at; n < at + 6; n++) name[n] = letters[(unsigned char)name[n] % 62];
    int made = flags & O_DIRECTORY ? __wrap_mkdir(name, 0700) : __wrap_open(name, flags | O_RDWR | O_CREAT | O_EXCL, 0600);
    if (made >= 0 || errno != EEXIST) return made;
  }
  return -1;
}

WEAK int mkstemp(char *name) { return __make_temporary(name, 0, 0); }
WEAK int mkstemps(char *name, int suffix) { return __make_temporary(name, suffix, 0); }
WEAK int mkostemp(char *name, int flags) { return __make_temporary(name, 0, flags); }
WEAK int mkostemps(char *name, int suffix, int flags) { return __make_temporary(name, suffix, flags); }
WEAK char *mkdtemp(char *name) { return __make_temporary(name, 0, O_DIRECTORY) ? 0 : name; }
`;

/** The functions of wasi-libc whose callers the linker is to send to ours. */
export const wrapped: string[] = [...source.matchAll(/^WRAP\((\w+)/gm)].map(([, name]) => name);
