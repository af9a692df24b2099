import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shellLimits } from '../limits.ts';
import { quoteName } from '../names/quote.ts';
import { testShell } from '../testing/test-shell.ts';
import { isUnfinished, splitWords } from './parse.ts';

const files = "mkdir d e; touch a.txt b.txt .hidden é 🔥 'x y' d/1 d/2 e/1 $'\\xe9' '*'";

test.each([
  [`echo  a   'b  c' "d 'e'" f\\ g ''`, "a b  c d 'e' f g \n"],
  [`echo "a\\"b\\\\c\\n" $'\\x41\\u00e9\\t\\'\\101'`, `a"b\\c\\n Aé\t'A\n`],
  ['echo a#b # note', 'a#b\n'],
  ['echo a\\\nb \\\n c', 'ab c\n'],
  ['echo ~ ~/d a~', '/ /d a~\n'],
  [
    `echo '$a' \\$a "\\$a" a$ "$" $'$a' for a=1 {} '<<' '(' '\`'`,
    '$a $a $a a$ $ $a for a=1 {} << ( `\n',
  ],
  ['echo [[:upper:]]* [[:alpha:]].txt', '[[:upper:]]* a.txt b.txt\n'],
  ['echo *.txt', 'a.txt b.txt\n'],
  [`echo '*'.txt \\*.txt "?".txt`, '*.txt *.txt ?.txt\n'],
  ['echo */1 /d/* */ .*', 'd/1 e/1 /d/1 /d/2 d/ e/ .hidden\n'],
  ['echo [a-b].txt [!a].t*t [é] [ nothing*', 'a.txt b.txt b.txt é [ nothing*\n'],
  ['echo {a,b}{1..2} {x} {08..10} {c..a} "{a,b}"', 'a1 a2 b1 b2 {x} 08 09 10 c b a {a,b}\n'],
  ['echo {a,{b,c}d,}. {a,b}.*', 'a. bd. cd. . a.txt b.txt\n'],
  ['echo 1 > f; echo 2>>f; echo 3 >>f; cat < f', '\n1\n3\n'],
  ['cat no > f 2>&1; echo $? "$?"; cat f', '1 1\ncat: no: No such file or directory (ENOENT)\n'],
  ['cat no 2> f && echo yes || echo no; > g; cat g', 'no\n'],
  ['echo x > *.txt', 'shell: a redirection needs one file, not several\n'],
  ['echo x > d', 'shell: d: Is a directory (EISDIR)\n'],
  ['echo ran; ls | | cat', 'shell: a command is missing before |\n'],
  ['ls |', 'shell: a command is missing at the end\n'],
  ['cd d | cat; pwd', '/\n'],
  ['nope | wc -l; echo $?', 'shell: nope: command not found. Type help for the list.\n0\n0\n'],
  ['echo >', 'shell: a file name is missing after >\n'],
  ['&& ls', 'shell: a command is missing before &&\n'],
  ['nope; echo $?', 'shell: nope: command not found. Type help for the list.\n127\n'],
])('%s', async (line, expected) => {
  const { run } = testShell();
  await run(files);
  expect(await run(line)).toBe(expected);
});

test.each([
  ['for f in *; do rm $f; done', 'loops', 'for'],
  ['while true\ndo\n  rm a.txt\ndone', 'loops', 'while'],
  ['if [ -f a ]; then rm a.txt; fi', 'conditions', 'if'],
  ['[ -f a ] && ls', 'conditions', '['],
  ['rm -r $DIR/d', 'variables', '$DIR'],
  ['rm -r "${DIR}/d"', 'variables', '${DIR}'],
  ['echo $1', 'variables', '$1'],
  ['NAME="a b" ls', 'variables', 'NAME='],
  ['export A=1', 'variables', 'export'],
  ['echo $(ls)', 'command substitution', '$('],
  ['echo "a $(ls)"', 'command substitution', '$('],
  ['echo "`ls`"', 'command substitution', '`'],
  ['cat <(ls)', 'command substitution', '<('],
  ['echo $((1 + 1))', 'arithmetic', '$(('],
  ['(cd d; ls)', 'subshells or groups', '('],
  ['{ ls; ls; } > f', 'subshells or groups', '{'],
  ['f() { ls; }', 'functions or aliases', '()'],
  ["cat > f <<END\nit's\nEND", 'here-documents', '<<'],
  ['ls &', 'background jobs', '&'],
  ['ls 3> f', 'such redirection', '3>'],
  ['ls 2>&-', 'such redirection', '2>&-'],
])('%j gets one message, and nothing runs', async (line, feature, sign) => {
  const { run } = testShell();
  const [message, ...rest] = (await run(`touch ran; ${line}`)).split('\n');
  expect(message).toContain(`shell: this shell has no ${feature}, so nothing was run: ${sign} is`);
  expect([rest, await run('ls'), isUnfinished(line)]).toEqual([[''], '', false]);
});

test('? matches one character, or one bad byte', async () => {
  const { run } = testShell();
  await run("touch é 🔥 ab $'\\xe9'");
  expect(await run('ls ?')).toBe("é  $'\\xe9'  🔥\n");
});

test('a line goes on after an open quote, a backslash, && or the start of a block', () => {
  const lines = [
    "echo 'a",
    'echo "a\\"',
    "echo $'\\'",
    'ls \\',
    'ls &&',
    'ls &&\n',
    'ls |',
    'if ls; then\nrm a',
    'cat <<END\nrm a',
  ];
  expect(lines.filter((line) => !isUnfinished(line))).toEqual([]);
  expect(["echo 'a'", "ls # it's", 'ls \\\n', 'ls \\\\'].filter(isUnfinished)).toEqual([]);
});

test('splitWords quotes as the shell does, and expands nothing', () => {
  expect(splitWords(`a 'b c' "" * {1,2} $? $'\\u00e9'`)).toEqual([
    'a',
    'b c',
    '',
    '*',
    '{1,2}',
    '$?',
    'é',
  ]);
  expect(() => splitWords("'a")).toThrow('not closed');
  expect(() => splitWords('a > b')).toThrow('Put > in quotes');
});

test('any printed name can be typed back', async () => {
  const awkward = fc.constantFrom(...Buffer.from(' \'"\\$*?~#{,}!x1\n\x1b\u202eé'));
  const name = fc.array(fc.oneof(awkward, fc.integer({ min: 1, max: 255 })), { maxLength: 8 });
  const { fs, run } = testShell();
  await fc.assert(
    fc.asyncProperty(name, async (codes) => {
      const bytes = Uint8Array.from(codes);
      expect(quoteName(bytes)).not.toMatch(/[\p{Cc}\p{Cf}\ufffd]/u);
      await run(`echo -n '' ${quoteName(bytes)} > out`);
      expect(fs.root.readFile('out').slice(1)).toEqual(bytes);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('any line gives output or an error, and leaves no descriptor open', async () => {
  const commands =
    'cd ls tree cat xxd stat echo mkdir touch rm rmdir mv cp ln chmod mount umount strace grep find wc head tail';
  const pieces = `a a/b b .. . / * */* -r -s -p -l -R 0 {a,b} > >> < 2>&1 | -name ( ; && ' " \\ $' $? [ é \0`;
  const line = fc
    .tuple(
      fc.constantFrom(...commands.split(' ')),
      fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 4 }),
    )
    .map((parts) => parts.flat().join(' '));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof({ weight: 9, arbitrary: line }, fc.string()), { minLength: 15 }),
      async (lines) => {
        const { shell, run } = testShell();
        await run('mkdir -p a/b; echo text > b; ln -s .. a/up');
        for (const one of lines) await run(one);
        expect(shell.fs.usage.descriptors).toEqual([3]);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

test('expansion stops at its limit', async () => {
  const { run } = testShell();
  const refusal = 'shell: a command can have 25,000 words, of 4 MB in all\n';
  expect(await run(`echo {2..${shellLimits.words}} > f`)).toBe('');
  expect(await run(`echo {1..${shellLimits.words}} > f`)).toBe(refusal);
  expect(await run(`echo ${'{a,b}'.repeat(40)}`)).toBe(refusal);
  await run('mkdir loop; cd loop; ln -s . a; ln -s . b; ln -s . c');
  expect(await run(`echo ${'*/'.repeat(30)}`)).toBe(refusal);
});

test('no pattern takes exponential time', async () => {
  const { run } = testShell();
  const pattern = `${'*a'.repeat(60)}b`;
  expect(await run(`touch ${'a'.repeat(250)}; echo ${pattern}`)).toBe(`${pattern}\n`);
});
