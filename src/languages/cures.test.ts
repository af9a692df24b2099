import { readFileSync } from 'node:fs';
import { parseTar } from 'nanotar';
import { describe, expect, test } from 'vitest';
import { executableOf, kitOf } from '../../scripts/testing/languages.ts';
import { FileSystem, formatCall } from '../fs/index.ts';
import { explore, interleave } from '../race/index.ts';
import { explainMissing, missing as missingInC } from './c/missing.ts';
import { source } from './c/posix.ts';
import { missing as missingInPython } from './python/missing.ts';
import { run, settings, slow, text } from './testing/helpers.ts';

const headers = 'errno fcntl stdio stdlib string sys/file sys/stat unistd'
  .split(' ')
  .map((name) => `#include <${name}.h>\n`)
  .join('');

// Each takes the name of a kind of lock, or of none.
const counters = {
  c: `${headers}
static void must(int worked) { if (!worked) perror("count"), exit(1); }
int main(int argc, char **argv) {
  int lock = open("count.lock", O_RDWR | O_CREAT, 0644), count;
  must(lock >= 0);
  if (!strcmp(argv[1], "flock")) must(!flock(lock, LOCK_EX));
  if (!strcmp(argv[1], "fcntl")) must(!fcntl(lock, F_SETLKW, &(struct flock){F_WRLCK}));
  FILE *file = fopen("count", "r");
  must(file && fscanf(file, "%d", &count) == 1 && !ferror(file));
  fclose(file);
  char name[] = "count.XXXXXX";
  int fd = mkstemp(name);
  must(fd >= 0 && (file = fdopen(fd, "w")));
  if (fprintf(file, "%d\\n", count + 1) < 0 || fflush(file) || fsync(fd) || fclose(file) || rename(name, "count"))
    unlink(name), must(0);
  int folder = open(".", O_RDONLY);
  must(folder >= 0 && !fsync(folder));
}`,
  python: `import fcntl, os, sys, tempfile
with open("count.lock", "a") as lock:
    if sys.argv[1] == "flock": fcntl.flock(lock, fcntl.LOCK_EX)
    if sys.argv[1] == "fcntl": fcntl.lockf(lock, fcntl.LOCK_EX)
    with open("count") as file:
        count = int(file.read())
    fd, name = tempfile.mkstemp(dir=".")
    try:
        with os.fdopen(fd, "w") as file:
            file.write(f"{count + 1}\\n")
            file.flush()
            os.fsync(fd)
        os.replace(name, "count")
    except BaseException:
        os.unlink(name)
        raise
    os.fsync(os.open(".", os.O_RDONLY))
`,
};

// Each locks the files that it is given, in turn, and takes no notice of errors.
const lockers = {
  c: `${headers}int main(int argc, char **argv) { while (*++argv) flock(open(*argv, O_RDONLY), LOCK_EX); }`,
  python: `import fcntl, os, sys
for name in sys.argv[1:]:
    try: fcntl.flock(os.open(name, os.O_RDONLY), fcntl.LOCK_EX)
    except OSError: pass`,
};

// Each prints the same on Linux, but for the process id.
const attributes = {
  c: `${headers}
static void show(const char *path) { struct stat file; stat(path, &file); printf("%o ", file.st_mode); }
int main(void) {
  int fd = open("a", O_RDWR | O_CREAT | O_SYNC, 0640), here = open(".", O_RDONLY);
  show("a");
  fchmod(fd, 0400), show("a");
  printf("%d %d ", !access("a", R_OK), !access("a", W_OK));
  chmod("a", 0751), show("a");
  mkdir("b", 0710), show("b");
  printf("%o ", umask(0));
  openat(AT_FDCWD, "c", O_WRONLY | O_CREAT, 0606), show("c");
  fclose(fopen("d", "w")), show("d");
  char file[] = "XXXXXX", folder[] = "XXXXXX";
  mkstemp(file), show(file), show(mkdtemp(folder));
  printf("%d ", chmod("absent", 0) && errno == ENOENT);
  printf("%d ", !flock(fd, LOCK_EX) && flock(open("a", O_RDONLY), LOCK_SH | LOCK_NB) && errno == EWOULDBLOCK);
  printf("%d ", !lockf(fd, F_TLOCK, 0) && !lockf(fd, F_TEST, 0) && !lockf(fd, F_ULOCK, 0));
  printf("%d\\n", getpid());
  fsync(fd), fsync(here);
}`,
  python: `import fcntl, os, pathlib, shutil, tempfile
def show(path): print(f"{os.stat(path).st_mode:o}", end=" ")
fd, here = os.open("a", os.O_RDWR | os.O_CREAT | os.O_SYNC, 0o640), os.open(".", os.O_RDONLY)
show("a")
os.fchmod(fd, 0o400), show("a")
print(+os.access("a", os.R_OK), +os.access("a", os.W_OK), end=" ")
pathlib.Path("a").chmod(0o751)
os.makedirs("b", 0o710), shutil.copy("a", "b"), shutil.copytree("b", "e"), show("e/a"), show("e")
print(f"{os.umask(0):o}", end=" ")
pathlib.Path("c").touch(0o606), show("c")
open("d", "w").close(), show("d")
show(tempfile.mkstemp(dir=".")[1]), show(tempfile.mkdtemp(dir="."))
try: os.chmod("absent", 0)
except FileNotFoundError as error: print(+(error.filename == "absent"), end=" ")
fcntl.flock(fd, fcntl.LOCK_EX)
try: fcntl.flock(open("a"), fcntl.LOCK_SH | fcntl.LOCK_NB)
except BlockingIOError: print(1, end=" ")
print(+(not any(os.lockf(fd, command, 0) for command in (os.F_TLOCK, os.F_TEST, os.F_ULOCK))), os.getpid())
os.fsync(fd), os.fsync(here)`,
};

// Each makes one mistake, which its argument names, and otherwise does as the cures say.
const savers = {
  c: `${headers}
#define does(mistake) !strcmp(argv[1], mistake)
#define must(worked) if (!(worked)) perror("save"), exit(!does("exit-zero"))
int main(int argc, char **argv) {
  char name[] = "key.XXXXXX";
  int fd = does("shared-temporary") ? open(name, O_WRONLY | O_CREAT | O_TRUNC, 0600)
    : does("exposed") ? open(name, O_WRONLY | O_CREAT, 0644) : mkstemp(name);
  FILE *file = fd < 0 ? NULL : fdopen(fd, "w");
  must(file && !fchmod(fd, 0600) && fputs("new", file) >= 0 && !fflush(file));
  must(does("unsynced") || !fsync(fd));
  must(!fclose(file) && !rename(name, "key"));
}`,
  python: `import os, sys, tempfile
does = lambda mistake: sys.argv[1] == mistake
try:
    if does("shared-temporary") or does("exposed"):
        name = "key.new"
        fd = os.open(name, os.O_WRONLY | os.O_CREAT, 0o644 if does("exposed") else 0o600)
    else:
        fd, name = tempfile.mkstemp(dir=".")
    os.fchmod(fd, 0o600)
    with os.fdopen(fd, "w") as file:
        file.write("new")
        file.flush()
        if not does("unsynced"): os.fsync(fd)
    os.replace(name, "key")
except OSError as error:
    print(error, file=sys.stderr)
    sys.exit(0 if does("exit-zero") else 1)`,
};

describe.each(['c', 'python'])('%s', slow, (language) => {
  test('a cure names this language’s calls, and following it passes', async () => {
    const fs = new FileSystem();
    fs.root.writeFile('key', 'old');
    const { program, optionsFor, insight } = await executableOf(language, savers[language], fs);
    const exploreWith = (mistake, only) =>
      explore(program, {
        ...optionsFor([mistake], {}),
        ...insight,
        ...settings,
        fs,
        only,
        maxMilliseconds: Infinity,
      });
    const mistakes = {
      unsynced: 'power',
      exposed: 'hostile',
      'exit-zero': 'errors',
      'shared-temporary': 'copy',
    };
    for (const [cause, threat] of Object.entries(mistakes)) {
      const cure = expect.stringContaining(language === 'c' ? 'In C, ' : 'In Python, ');
      const { findings } = await exploreWith(cause, [threat]);
      expect(findings.map(({ cause, cure }) => ({ cause, cure }))).toEqual([{ cause, cure }]);
    }
    expect(await exploreWith('none')).toMatchObject({ findings: [], unproved: [] });
  });

  test('a counter needs its lock, and with it survives every threat', async () => {
    const fs = new FileSystem();
    fs.root.writeFile('count', '7\n');
    const { program, optionsFor, insight } = await executableOf(language, counters[language], fs);
    const exploreWith = (lock, only) =>
      explore(program, {
        ...optionsFor([lock], {}),
        ...insight,
        ...settings,
        fs,
        only,
        maxMilliseconds: Infinity,
      });
    for (const [lock, only] of [['flock'], ['fcntl', ['copy', 'others']]]) {
      const { findings, unproved, threats } = await exploreWith(lock, only);
      expect(findings.map(({ title, threats }) => [lock, title, threats])).toEqual([]);
      expect({ unproved, copy: threats.copy }).toEqual({ unproved: [], copy: 'survived' });
    }
    const { findings } = await exploreWith('none', ['copy']);
    expect(findings.map(({ cause }) => cause)).toEqual(['lost-update']);
  });

  test('two locks deadlock in opposite orders, and not in the same', async () => {
    const fs = new FileSystem();
    for (const name of 'ab') fs.root.writeFile(name, '');
    const { program, optionsFor, insight } = await executableOf(language, lockers[language], fs);
    const among = (...orders) =>
      interleave(
        orders.map((order) => ({ program, ...optionsFor([...order], {}) })),
        { ...insight, ...settings, fs, maxMilliseconds: Infinity },
      );
    expect((await among('ab', 'ba')).findings).toMatchObject([{ cause: 'deadlock' }]);
    expect(await among('ab', 'ab')).toMatchObject({ findings: [], unproved: [] });
    expect((await among('aa', 'b')).unproved.join()).toContain('Process 1 fails');
  });

  test('modes, locks and syncing reach the file system', async () => {
    const [fs, calls] = [new FileSystem(), []];
    fs.trace((record) => calls.push(formatCall(record)));
    expect(await run(language, attributes[language], fs)).toMatchObject({
      stdout: '100640 100400 1 0 100751 40710 22 100606 100666 100600 40700 1 1 1 4001\n',
      stderr: '',
    });
    const opened = (name) =>
      calls.find(
        (line) =>
          /^openat/.test(line) && line.includes(`"${name}"`) && !line.includes('O_DIRECTORY'),
      );
    expect(opened('a')).toContain('O_SYNC');
    expect(calls.filter((line) => line.startsWith('fsync'))).toEqual(
      ['a', '.'].map((name) => `fsync(${opened(name).split(' = ')[1]}) = 0`),
    );
    expect(fs.raw.umask(0)).toBe(0o22);
  });
});

describe('what is missing', slow, () => {
  test.each([
    ['fork();', /snippet\.c:\d+:\d+: .*fork is not available under WASI\. Make it one process/],
    ['system("ls");', /^cc: error: system is not available under WASI\. Make/],
    ['\n#include <sys/wait.h>\n', /sys\/wait\.h is not available/],
    ['\n#include <setjmp.h>\n', /setjmp is not available/],
    ['int send_report(void); send_report();', /undefined symbol: send_report/],
    ['signal(2, 0);', /undeclared function 'signal'/],
  ])('C: %j', async (body, message) => {
    await expect(run('c', `${headers}int main(void) { ${body} }`)).rejects.toThrow(message);
  });

  test('C: every function that a header has and no library does gets advice', async () => {
    const files = parseTar((await kitOf('c')).data);
    const all = (pattern) =>
      files.filter(({ name }) => pattern.test(name)).map(({ data = [] }) => Buffer.from(data));
    // An archive's index has a count at 68, then an offset for each symbol, then their names.
    const symbols = all(/\.a$/)
      .filter(({ length }) => length > 72)
      .flatMap((bytes) => {
        const count = bytes.readUint32BE(68);
        return text(bytes.subarray(72 + 4 * count)).split('\0', count);
      });
    const defined = new Set([...symbols, ...source.split(/\W/), 'alloca']);
    const declared = all(/wasip1\/(?!tgmath).*\.h$/)
      .join('\n')
      .matchAll(/^(?!typedef|static|return)\w[\w ]*[ *]+([a-z]\w*) ?\((?!\*)/gm);
    const lacking = [...declared].map(([, name]) => name).filter((name) => !defined.has(name));
    expect(lacking).toContain('fork');
    const said = lacking.map((name) => explainMissing(`undefined symbol: ${name}`, () => true));
    expect(said.filter((line) => !line.includes('is not available'))).toEqual([]);
  });

  test.each([
    ['import mmap', 'ModuleNotFoundError: mmap is not available under WASI. Use read'],
    ['import os\nos.kill(1, 0)', 'AttributeError: os.kill is not available under WASI. To learn'],
    ['import subprocess\nsubprocess.run("ls")', 'subprocess is not available under WASI. Make'],
    ['import threading\nthreading.Thread().start()', 'threading is not available'],
    ['import fcntl\nfcntl.lockf(open("a", "w"), 2, 1)', 'A lock on part of a file'],
    ['import os\nos.stat("absent")', 'os.stat("absent")\nFileNotFoundError'],
    ['import os\nos.lsitdir()', "Did you mean: 'listdir'?"],
  ])('Python: %j', async (code, message) => {
    const { stderr } = await run('python', code);
    expect(stderr).toContain(message);
    expect(stderr).not.toContain('<string>');
  });

  test('the manual lists it all', () => {
    const manual = readFileSync('content/labs/languages.md', 'utf8');
    for (const [names, advice] of [...missingInC, ...missingInPython]) {
      expect(manual).toContain(names.replaceAll(/\S+/g, '`$&`').replaceAll(/\s+/g, ' '));
      expect(manual.replaceAll('`', '')).toContain(advice);
    }
  });
});
