// Random raw calls on a small tree that has a little of everything.
import fc from 'fast-check';
import {
  AT_FDCWD as CWD,
  AT_REMOVEDIR,
  AT_SYMLINK_NOFOLLOW,
  emptyStat,
  FileSystem,
} from '../../fs/index.ts';
import {
  LOCK_EX,
  LOCK_NB,
  LOCK_SH,
  LOCK_UN,
  O_APPEND,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW,
  O_RDWR,
  O_TRUNC,
  SEEK_END,
} from '../../fs/index.ts';

export const path = fc.constantFrom(
  ...'d d/a d/b d/s d/s/c d/s/.. d/n e e/x l l/a l/ h n dangling .'.split(' '),
);
const fd = fc.integer({ min: 4, max: 6 });
const flags = fc.constantFrom(
  0,
  0,
  O_RDWR,
  O_RDWR | O_CREAT,
  O_RDWR | O_TRUNC,
  O_RDWR | O_APPEND,
  O_CREAT | O_EXCL,
  O_NOFOLLOW,
);
const from = fc.oneof({ arbitrary: fc.constant(CWD), weight: 4 }, { arbitrary: fd, weight: 1 });
const [BUFFER, STAT] = ['buffer', 'stat'].map((name) => fc.constant({ name }));
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
export const callsOn = (path) =>
  fc.oneof(
    { arbitrary: call('openat', from, path, flags), weight: 4 },
    call('close', fd),
    call('read', fd, BUFFER),
    call(
      'write',
      fd,
      fc.constantFrom('x', 'hello').map((text) => new TextEncoder().encode(text)),
    ),
    call('ftruncate', fd, fc.nat(3)),
    call('lseek', fd, fc.constant(0), fc.constantFrom(0, SEEK_END)),
    call('getdents64', fd, BUFFER),
    call('fstat', fd, STAT),
    call('fstatat', from, path, STAT, fc.constantFrom(0, AT_SYMLINK_NOFOLLOW)),
    call('faccessat', from, path, fc.nat(7)),
    call('fchmodat', from, path, fc.constantFrom(0, 0o500, 0o755)),
    call('utimensat', from, path, fc.constant('omit'), fc.constant(5n)),
    call('mkdirat', from, path),
    call('unlinkat', from, path, fc.constantFrom(0, AT_REMOVEDIR)),
    call('renameat', from, path, from, path),
    call('linkat', from, path, from, path),
    call('symlinkat', path, from, path),
    call('readlinkat', from, path, BUFFER),
    call('realpathat', from, path, BUFFER),
    call('chdir', path),
    call('getcwd', BUFFER),
    call('flock', fd, fc.constantFrom(LOCK_SH | LOCK_NB, LOCK_EX | LOCK_NB, LOCK_UN)),
  );

export const anyCall = callsOn(path);

/** Prints all that each call lets it see but access times, and reads the clock in between. */
export const programOf = (calls) => (fs) => {
  for (const [name, ...given] of calls) {
    const [buffer, stat] = [new Uint8Array(56), emptyStat()];
    const result = fs.raw[name](...given.map((arg) => ({ buffer, stat })[arg.name] ?? arg));
    console.log(Date.now(), result, buffer, { ...stat, atimeNs: 0 });
  }
};

export const variedFiles = fc
  .tuple(
    fc.constantFrom('linux', 'linux-ext4', 'index-cookies', 'freebsd-12'),
    fc.constantFrom(1000, 1000, 1000, 12),
  )
  .map(([platform, maxInodes]) => {
    const fs = new FileSystem({ platform, limits: { maxInodes }, clock: () => 0 });
    for (const directory of ['d/s', 'e']) fs.root.makePath(directory);
    for (const file of ['d/a', 'd/b', 'd/s/c', 'd/z.conf']) fs.root.writeFile(file, file);
    fs.root.symLink('d', 'l');
    fs.root.symLink('n', 'dangling');
    fs.root.hardLink('d/a', 'h');
    return fs;
  });
