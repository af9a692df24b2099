import { Extension } from '../../wasi/engine.ts';

/**
 * Gives Python the locks, modes, process id and processor time that its WASI build lacks. It runs before anything is
 * imported, so `tempfile`, `shutil` and `pathlib` use them too. The numbers are Linux's, as the host takes them.
 */
export const posix = `
import os, sys, posix, time

def ask(what, fd=2, first=0, second=0, third=0):
    posix.posix_fadvise(fd if isinstance(fd, int) else fd.fileno(), first | second << 32, third, what)

def answer_of(question):
    cell = bytes(4)
    question(id(cell) + bytes.__basicsize__ - 1)
    return int.from_bytes(cell, "little")

def with_mode(mode, call, *args, **options):
    ask(${Extension.beginMode}, 2, mode & 0o7777)
    try:
        return call(*args, **options)
    finally:
        ask(${Extension.endMode})

def with_permissions(call):
    def stat(*args, **options):
        kind, ((mode, inode, device, *rest), named) = call(*args, **options).__reduce__()
        return kind((mode | device >> 32, inode, device & 0xFFFFFFFF, *rest), named)
    return stat

class Builtin:
    """Like a function in C: no traceback shows it, and a class does not make a method of it."""
    def __init__(self, name, call):
        self.__name__, self.__qualname__, self.__wrapped__ = name, name, call

    def __call__(self, /, *args, **options):
        try:
            return self.__wrapped__(*args, **options)
        except BaseException as error:
            error.__traceback__ = None
            raise

def provide(module, **functions):
    for name, call in functions.items():
        old, new = getattr(module, name, None), Builtin(name, call)
        setattr(module, name, new)
        for able in os.supports_dir_fd, os.supports_fd, os.supports_follow_symlinks:
            if old in able:
                able.add(new)

def chmod(path, mode, **options):
    if isinstance(path, int):
        return ask(${Extension.fchmod}, path, mode & 0o7777)
    try:
        with_mode(mode, posix.utime, path, **options)
    except OSError as error:
        error.filename = os.fspath(path)
        raise

def access(path, mode, *, effective_ids=False, **options):
    try:
        return not mode & ~(os.stat(path, **options).st_mode >> 6)
    except OSError:
        return False

GETLK, SETLK, SETLKW, RDLCK, WRLCK, UNLCK = 5, 6, 7, 0, 1, 2

def lock(fd, command, kind, length, start, whence):
    fd = fd if isinstance(fd, int) else fd.fileno()
    start += whence and (os.lseek(fd, 0, 1) if whence == 1 else os.fstat(fd).st_size)
    # On Linux the bytes before it stay locked, which keeps any other lock of the whole file out.
    if kind == UNLCK and start > 0:
        return
    if start or length:
        raise NotImplementedError("A lock on part of a file is not available here. Lock all of it, or use fcntl.flock.")
    return answer_of(lambda cell: ask(${Extension.lock}, fd, command, kind, cell))

def fcntl_lockf(fd, cmd, len=0, start=0, whence=0, /):
    kind = {1: RDLCK, 2: WRLCK, 8: UNLCK}.get(cmd & ~4)
    if kind is None:
        raise ValueError("unrecognized lockf argument")
    lock(fd, SETLK if cmd & 4 else SETLKW, kind, len, start, whence)

def os_lockf(fd, command, length, /):
    command, kind = [(SETLK, UNLCK), (SETLKW, WRLCK), (SETLK, WRLCK), (GETLK, RDLCK)][command]
    if lock(fd, command, kind, length, 0, 1) != UNLCK and command == GETLK:
        raise PermissionError(2, os.strerror(2))

slept = 0

def sleep(seconds, /, wait=time.sleep):
    global slept
    wait(seconds)
    slept += seconds

def process_time():
    """The C library gives the nanoseconds since the start, and Python takes them for hundredths."""
    return max(0.0, posix.times().user / 1e7 - slept)

provide(time, sleep=sleep, process_time=process_time, process_time_ns=lambda: round(process_time() * 1e9))
provide(os, times=lambda: os.times_result((process_time(), 0.0, 0.0, 0.0, time.monotonic())))

fcntl = sys.modules["fcntl"] = type(os)("fcntl")
fcntl.__spec__ = type(os.__spec__)("fcntl", None)
fcntl.LOCK_SH, fcntl.LOCK_EX, fcntl.LOCK_NB, fcntl.LOCK_UN = 1, 2, 4, 8
provide(fcntl, lockf=fcntl_lockf, flock=lambda fd, operation: ask(${Extension.flock}, fd, operation))
provide(
    os, chmod=chmod, fchmod=chmod, access=access, lockf=os_lockf,
    open=lambda path, flags, mode=0o777, **options: with_mode(mode, posix.open, path, flags, **options),
    mkdir=lambda path, mode=0o777, **options: with_mode(mode, posix.mkdir, path, **options),
    umask=lambda mask: answer_of(lambda cell: ask(${Extension.umask}, 2, mask & 0o777, cell)),
    getpid=lambda: answer_of(lambda cell: ask(${Extension.getpid}, 2, cell)),
    **{name: with_permissions(getattr(posix, name)) for name in ("stat", "lstat", "fstat")},
)
os.supports_fd.add(os.chmod)
os.supports_dir_fd.add(os.chmod)
entry_stat = Builtin("stat", with_permissions(os.DirEntry.stat))
os.DirEntry.stat = property(lambda entry: type(entry_stat.__call__)(entry_stat, entry))
ask(${Extension.showModes})
`;
