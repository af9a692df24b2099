import { describe, expect, test } from 'vitest';
import { guests, runWasi } from '../../wasi/index.ts';
import { bundledPrograms } from '../running/programs.ts';
import { testShell } from '../testing/test-shell.ts';
import { topicsWith } from './index.ts';

const start = 'mkdir -p d/sub; echo one > d/a; echo two > d/.b; ln -s d link';

test.each([
  ['cd d/sub; pwd; cd -; pwd; cd link; cd; pwd', '/d/sub\n/\n/\n'],
  ['cd d/a', 'cd: d/a: Not a directory (ENOTDIR)\n'],
  ['cd d/sub; rmdir ../sub; pwd', 'pwd: No such file or directory (ENOENT)\n'],
  ['ls; ls -a link; ls -1U d', 'd/  link\n./  ../  .b  a  sub/\nsub/\na\n'],
  ['ls no d/a d', 'ls: no: No such file or directory (ENOENT)\nd/a\n\nd:\na  sub/\n'],
  ['ls -R d > f; cat f', 'd:\na\nsub\n\nd/sub:\n'],
  ['ls -l', /^drwxr-xr-x 3 +\d+ [\d-]+ \d\d:\d\d d\/\nlrwxrwxrwx 1 +1 .* link -> d\n$/],
  ['ls no d > /dev/null 2>&1; echo $?; ls no 2>/dev/null; ls', '1\nd/  link\n'],
  ['echo a >> /dev/null < /dev/null && strace ls d 2> /dev/null', 'a  sub/\n'],
  ['ls --help', /\n-d lists a directory itself.\n-R /],
  ['ls -z', 'ls: unknown option -z\nusage: ls [-1aAdilRU] [PATH…]\n'],
  ['tree', './\n├── d/\n│   ├── a\n│   └── sub/\n└── link -> d\n\n2 directories, 2 files\n'],
  ['chmod 0 d/sub; tree d', /sub\/\ntree: d\/sub: Permission denied \(EACCES\)\n/],
  ['cat d/a d d/.b', 'one\ncat: d: Is a directory (EISDIR)\ntwo\n'],
  ['cat d/a >> d/a', 'cat: d/a: the input file is the output file\n'],
  ["echo -ne 'a\\xc3' > f; cat f; echo -x -n", 'a\ufffd-x -n\n'],
  [
    'echo 0123456789abcdefé > f; xxd -s 1 f',
    '00000001: 3132 3334 3536 3738 3961 6263 6465 66c3  123456789abcdef.\n00000011: a90a                                     ..\n',
  ],
  ['stat link', /File: link -> d\n +Kind: symlink\n[^]*Mode: 0777 \(lrwxrwxrwx\)/],
  ['mkdir d; mkdir -p d x/y; ls x', 'mkdir: d: File exists (EEXIST)\ny/\n'],
  ['touch d/a -- -n; cat d/a; rm ./-n', 'one\n'],
  ['rm d; rm -f no; rm no', /^rm: d: Is a directory \(EISDIR\). Use rm -r.\nrm: no: No such/],
  ['rm -r link; ls d; rm -r d; ls', 'a  sub/\n'],
  ['rm -r /; rm -r .; cat d/a', /EBUSY.*\n.*EINVAL.*\none\n/],
  ["rm $'\\xe9'", "rm: $'\\xe9': No such file or directory (ENOENT)\n"],
  ['rmdir d', 'rmdir: d: Directory not empty (ENOTEMPTY)\n'],
  ['mv d/a d/.b d/sub; mv d/sub e; ls -A e', '.b  a\n'],
  ['mv d d/sub', 'mv: d to d/sub/d: Invalid argument (EINVAL)\n'],
  ['mv d/a d/.b no', 'mv: no: No such file or directory (ENOENT)\n'],
  ['mkdir m; mount m; mv d link m; ls; cat m/link/a', 'm/\none\n'],
  ['mkdir m; mount -o size=5 m; mv d m; cat d/a d/.b', /ENOSPC\)\none\ntwo\n$/],
  [
    'chmod 500 d/sub; cp -r d e; cp -r d e; ls -ld e/sub e/d',
    /^dr-x------.* e\/sub\/\ndrwx.* e\/d\/\n$/,
  ],
  ['mkdir t; cp -r link/ link t', 'cp: t/link: Is a directory (EISDIR)\n'],
  ["tree ''", /^tree: '': No such file/],
  ["touch $'\\xe9'; mv $'\\xe9' d/$'\\xc3'$'\\xa9\\xff'; ls d/é?", "$'d/é\\xff'\n"],
  ['cp d e', 'cp: d: Is a directory (EISDIR). Use cp -r.\n'],
  ['cp -r d link/sub; ls d/sub', 'cp: cannot copy d into itself, as link/sub/d\n'],
  ['cp -r / d', 'cp: cannot copy / into itself, as d/.\n'],
  ['cp d/a link/a; cat d/a', 'cp: d/a and link/a are the same file\none\n'],
  ['ln d/a hard; cp d/.b hard; cat d/a', 'two\n'],
  ['ln -s a d/l; mv d/l d/a; cat d/a', 'mv: d/l and d/a are the same file\none\n'],
  ['ln -s a d/l; cp -r d/l d/a; cat d/a', 'cp: d/l and d/a are the same file\none\n'],
  [
    'echo new > a; mv d/a a d/sub; cat d/sub/a a',
    'mv: will not overwrite just-created d/sub/a with a\none\nnew\n',
  ],
  ['mkdir -p t/u; cp -r d/sub/.. t/u; ls t t/u', 't:\nu/\n\nt/u:\na  sub/\n'],
  ['ln -f d d/a; cat d/a; ls -A d', 'ln: d: Operation not permitted (EPERM)\none\n.b  a  sub/\n'],
  [
    'mkdir m; mount -o size=6 m; echo 1 > m/f; echo 1234567 > f; mv f m; cat m/f f; ls -A m',
    /ENOSPC\)\n1\n1234567\nf\n$/,
  ],
  ['mkdir m; mount m; echo 1 > m/a; ln m/a m/b; mv d/a m; cat m/a m/b', 'one\n1\n'],
  ['mkdir m; mount m; ln -s /d/a m/l; mv m/l d/a; cat d/a', /same file\none\n$/],
  ['mkdir m; mount m; mv link/ m; mv d/. m; cat d/a', /ENOTDIR\)\n.*EBUSY\)\none\n$/],
  [
    'mkdir m; mount m; mount d/sub; touch d/sub/f; mv d m; ls m d/sub',
    /EBUSY\)\nm:\n\nd\/sub:\nf\n$/,
  ],
  ['mkdir m; mount m; ln d/a d/h; chmod 666 d/a; mv d m; ls -l m/d/a', /^-rw-rw-rw- 2 /],
  [
    'cp -v d/a f; mv -v f g; rm -rv g d/sub',
    'd/a -> f\nrenamed f -> g\nremoved g\nremoved d/sub\n',
  ],
  ['find d -name a -prune -o -delete; cat d/a', /^find: -prune would not protect[^]*\none\n$/],
  ['find d -delete -nmae a; cat d/a', /^find: -nmae is not a test[^]*\none\n$/],
  ['grep -r one . > d/out; cat d/out', /input file is the output file\n.\/d\/a:one\n$/],
  ["grep '\\(o\\)\\1' d/a", /^grep: back-references are not supported\n/],
  ['wc', /^wc: a file is missing, and nothing was piped in\n/],
  [
    'ln -s .. d/sub/up; ln -s a d/l; cp -rL d e; ls -l e/l',
    /^cp: cannot copy d\/sub\/up into itself.*\n-rw/,
  ],
  ['ln d x', 'ln: d to x: Operation not permitted (EPERM)\n'],
  ['ln -f d/a d/a; ln -sf d/a d/.b; ls -l d/.b', /same file\nl.* d\/.b -> d\/a\n/],
  ['chmod u+x,go= d/a; ls -l d/a; chmod -w d/a; ls -l d/a', /^-rwx------.*\n-r-x------/],
  ['chmod -R a-x,a+X,+t d; ls -ld d d/a', /^drwxr-xr-t.*\n-rw-r--r-T/],
  ['chmod 9 d', /^chmod: 9 is not a mode\nusage/],
  ['mount -o size=1k d; mount', /\n\/d \(rw,size=1024\)\n$/],
  ['mount -t tmpfs -o ro tmpfs d; touch d/x; umount d; cat d/a', /EROFS\)\none\n$/],
  [
    'strace rmdir d',
    'unlinkat(AT_FDCWD, "d", AT_REMOVEDIR) = -1 ENOTEMPTY (Directory not empty)\nrmdir: d: Directory not empty (ENOTEMPTY)\n',
  ],
  ['strace mkdir x 2> log; cat log', 'mkdirat(AT_FDCWD, "x") = 0\n'],
  ['echo gone; clear; rm --help', /^rm \[-rfdv\] PATH…\nRemoves/],
])('%s', async (line, expected) => {
  const { run } = testShell();
  await run(start);
  if (typeof expected === 'string') expect(await run(line)).toBe(expected);
  else expect(await run(line)).toMatch(expected);
});

test('the bug can be typed by hand', async () => {
  const { run } = testShell();
  await run(start);
  expect(await run('opendir d')).toBe('fd 4 is d\n');
  expect(await run('getdents 4 72')).toBe(
    'getdents64(4, [3 entries], 72) = 72\n  ino off len type name\n' +
      '    3   1  24  DIR .\n    2   2  24  DIR ..\n    4   3  24  DIR sub\n',
  );
  expect(await run('getdents -s 8')).toContain('EINVAL');
  expect(await run('getdents d; getdents')).toMatch(/REG \.b\n.* = 0\n {2}end of directory\n$/);
  await run('rewinddir; rm -r d; mkdir d');
  expect(await run('getdents; opendir')).toBe(
    'getdents64(4, [], 1024) = -1 ENOENT (No such file or directory)\nfd 4 is d (deleted)\n',
  );
  expect(await run('closedir; getdents 4')).toContain('EBADF');
});

test('help lists every command within the width, and explains each', async () => {
  const { run } = testShell({ columns: 40 });
  const overview = await run('help');
  expect(overview.split('\n').filter((line) => line.length > 40)).toEqual([]);
  for (const { name } of topicsWith()) {
    expect(overview.split(/\s/)).toContain(name);
    if (name !== 'echo') expect(await run(`${name} --help`)).toBe(await run(`help ${name}`));
    expect(await run(`help ${name}`)).toMatch(new RegExp(`^${name}\\s[^]+\\.\n$`));
  }
});

describe('a petabyte of hole', () => {
  function withHole() {
    const shell = testShell();
    const file = shell.fs.root.createFile('hole');
    file.pwriteAll('end', 2 ** 50);
    file.close();
    return shell;
  }

  test.each(['cat', 'xxd'])('%s is cut at the limit, which ends the line', async (name) => {
    const printed = await withHole().run(`${name} hole; echo later`);
    expect(printed.slice(1_000_000)).toBe(
      '\nOutput was cut here: a command line can print 1,000,000 characters.\n',
    );
  });

  test('is measured and read at its ends at once, and fills a pipe', async () => {
    const { run } = withHole();
    expect(await run('wc -c hole; tail -c 3 hole; head -c 9 hole | wc -c')).toBe(
      `${2 ** 50 + 3} hole\nend9\n`,
    );
    expect(await run('cat hole | wc -c; echo later')).toBe(
      '\nThe line was ended: a pipe holds 32 MiB.\n',
    );
  });

  test('fills a redirection, is no input or program, and copies as a hole', async () => {
    const { run } = withHole();
    expect(await run('cat hole > f; rm f')).toContain('ENOSPC');
    expect(await run('cat < hole; ./hole')).toMatch(/EFBIG[^]*EFBIG/);
    expect(await run(`cp hole twin; xxd -s ${2 ** 50} twin`)).toMatch(/656e 64 +end\n$/);
  });
});

test.each(['cp f m/f', 'mv f m/f'])('%s keeps a hole at the end', async (line) => {
  const { fs, run } = testShell();
  await run('echo start > f; mkdir m; mount m');
  const file = fs.root.createFile('f', { truncate: false });
  file.setEndPos(2 ** 30);
  file.close();
  const { size, blocks } = fs.root.statFile('f');
  expect(await run(`${line}; head -n 1 m/f`)).toBe('start\n');
  expect(fs.root.statFile('m/f')).toMatchObject({ size, blocks });
});

test('no regular expression takes exponential time', async () => {
  const { fs, run } = testShell();
  fs.root.writeFile('f', 'a'.repeat(5000));
  expect(await run("grep -cE '(a*)*(a|aa)+b' f")).toBe('0\n');
  expect(await run("grep -E '(a{999}){999}' f")).toContain('the pattern is too large');
});

test('grep does not find a bad byte in half of an emoji', async () => {
  const { run } = testShell();
  await run(String.raw`echo 💀x > f; echo $'\x80x' >> f`);
  for (const pattern of [String.raw`$'\x80'`, String.raw`-F $'\x80x'`, String.raw`$'[\x80]x*'`])
    expect(await run(`grep -an ${pattern} f`)).toBe('2:\ufffdx\n');
});

test('grep -o prints no empty match', async () => {
  expect(await testShell().run(String.raw`echo | grep -ox '\B'`)).toBe('');
});

test('grep finds words among emoji, all along a long line', async () => {
  const { fs, run } = testShell();
  fs.root.writeFile('f', '🐀𐐀b é𐐀 🐀é𐐀🐀'.repeat(1000));
  expect(await run("grep -ow 'é.' f")).toBe('é𐐀\n'.repeat(2000));
});

test('exactly the output limit is not cut', async () => {
  const { fs, run } = testShell();
  fs.root.writeFile('f', 'x'.repeat(1_000_000));
  expect((await run('cat f')).length).toBe(1_000_000);
});

test('Ctrl+C gets in during long work, and ends the line', async () => {
  const { fs, run } = testShell();
  const controller = new AbortController();
  fs.intercept({
    call: 'mkdirat',
    nth: 1,
    allProcesses: true,
    before: () => setTimeout(() => controller.abort()),
  });
  await run(`mkdir d{1..5000}; ${'tree > f;'.repeat(200)} touch done`, controller.signal);
  expect(await run('echo $?; ls done')).toMatch(/^130\n.*ENOENT/);
});

describe('programs', () => {
  test('the bundled ones are all there, with their own usage', () => {
    expect(bundledPrograms.map(({ name }) => name)).toEqual(guests.map(({ name }) => name));
    bundledPrograms.forEach(({ name, usage }, index) =>
      expect(guests[index].source).toContain(`${name} ${usage}`),
    );
  });

  test('get their arguments, directory and redirections, and give their status', async () => {
    const { fs, run } = testShell({
      runProgram: ({ program, args, directory, redirects }) =>
        runWasi(typeof program === 'string' ? guests[0].bytes() : program, {
          fs,
          args,
          preopens: { '.': directory },
          onStdout: redirects.stdout,
        }),
    });
    await run(start);
    fs.root.writeFile('mine.wasm', guests[0].bytes());
    expect(await run('cd d; ../mine.wasm . > ../out; cat ../out')).toMatch(/^sub\/?\na\n\.b\n$/);
    expect(await run('list no; echo $?')).toBe('exit 1\n1\n');
    expect(await run('./a; echo $?')).toMatch(/^shell: \.\/a: .*WebAssembly.*\n126\n$/);
    expect(await run("list $'\\xe9'")).toContain('must be UTF-8');
  });
});

describe('node', () => {
  test('hands the host the file, its arguments and its streams, and gives its status', async () => {
    const requests = [];
    const { run } = testShell({
      async runScript(request) {
        requests.push(request);
        request.redirects.stdout?.(request.stdin);
        return { exitCode: 3, trap: null };
      },
    });
    await run(`${start}; echo -e '\\ufeffmain()' > d/main.js; cd d/sub`);
    expect(await run('node /link/main -v x < ../a > out; echo $?; cat out')).toBe(
      'exit 3\n3\none\n',
    );
    expect(requests).toMatchObject([
      { path: '/d/main.js', args: ['/link/main', '-v', 'x'], traced: false },
    ]);
    expect(await run('node no.js')).toContain('no.js: No such file');
    expect(await run('node -e 1')).toContain('usage: node FILE');
    expect(requests).toHaveLength(1);
  });
});
