"""Makes the calls on standard input, each in the real process that it names, and prints the answers."""
import errno, fcntl, json, os, struct, sys
from multiprocessing import get_context

FLOCK = 'hhqqi'
fork = get_context('fork')


def call(fds, name, slot, *args):
    fd = fds.get(slot, 999)
    if name == 'open':
        fds[slot] = os.open(*args)
    elif name == 'dup':
        fds[args[0]] = os.dup(fd)
    elif name == 'close':
        os.close(fds.pop(slot, fd))
    elif name == 'flock':
        fcntl.flock(fd, *args)
    else:
        lock = fcntl.fcntl(fd, args[0], struct.pack(FLOCK, args[1], os.SEEK_SET, 0, 0, 0))
        if args[0] == fcntl.F_GETLK:
            return struct.unpack(FLOCK, lock)[0]
    return 0


def serve(pipe):
    fds = {}
    while (step := pipe.recv()) != ['exit']:
        try:
            pipe.send(call(fds, *step))
        except OSError as error:
            pipe.send(errno.errorcode[error.errno])


processes, answers = {}, []
for who, *step in json.load(sys.stdin):
    if who not in processes:
        ours, theirs = fork.Pipe()
        processes[who] = ours, fork.Process(target=serve, args=(theirs,), daemon=True)
        processes[who][1].start()
        theirs.close()
    processes[who][0].send(step)
    if step == ['exit']:
        processes.pop(who)[1].join()
        answers.append(0)
    else:
        answers.append(processes[who][0].recv())
print(json.dumps(answers))
