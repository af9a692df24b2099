// The commands that only read, and pipes, beside the real ones: the same bytes and the same status.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
// eslint-disable-next-line import-x/no-restricted-paths -- for tests only, so not in the index
import { Random } from '../../fs/testing/random.ts';
import { hasGnuTools, realShell } from '../testing/real-shell.ts';
import { testShell } from '../testing/test-shell.ts';

const randomLines = Number(process.env.STDLAB_SHELL_COMMANDS ?? 1000) / 4;

const files = [
  'mkdir -p d/sub d/empty e',
  String.raw`echo -e 'one two\nTwo words, two\n\n  a.b\tab*\nCafé ÉTÉ 🔥\nx_y 12 (3)\nlast one' > t`,
  String.raw`echo -ne 'one\nno end' > d/u; echo -e 'one\0' > e/bin; echo -e 'one\nbad\xe9 one' > e/latin`,
  String.raw`echo -e {1..30}'\n' > n; echo -e {a,b,A,é,' '}{a,b,.,' '}{a,b,'',_}'\n' > abc`,
  `echo ${'x'.repeat(1500)} > w; echo -e é🔥{1..9999}'\\n' > big`,
  "touch z d/.hidden 'd/a b.txt' d/sub/C.TXT; ln -s ../t d/l; ln -s sub d/k; ln -s none e/n",
].join('; ');

const lines = String.raw`
  head n; head -3 t; head -n 0 t; head -n -2 t d/u; head -c 5 t; head -c -3 d/u; head -qn1 t n
  tail n; tail -3 t; tail -n 1 d/u; tail -n +3 t; tail -n +0 t; tail -c 4 t z; tail -c +60 t; tail -n 0 t
  head -n 99 t - < d/u; tail -v --lines=1 t; head -1 none t
  wc t; wc -l t; wc -m t; wc -lw t n z; wc < t; wc -c < t; wc d/u none; wc -lmc e/latin
  cat t | wc; cat t | wc -l; cat t | wc - n; ls d | grep txt; cat t n | head -12 | tail -n 2
  cat none 2>&1 | wc -l; cat none |& wc -l; cat t | grep zz; grep zz t | cat; echo a | cat < t
  cat none t &> e/log || wc -l e/log; echo a | cat - t -; echo a > e/log | wc -c
  grep two t; grep -in two t; grep -v one t; grep -c one t d/u z; grep -l one t n; grep -L one t n
  grep -w two t; grep -x 'last one' t; grep -F 'a.b' t; grep -F 'b*' t; grep -e one -e 12 t; grep '' d/u
  grep -o 't[a-z]*' t; grep -oE 'o|one' t; grep -i 'café été' t; grep -o '^.\{6\}' t; grep -io 'é' t
  grep '[[:digit:]]\+' t; grep -E '\([0-9]\)$' t; grep '(3)' t; grep '\<w' t; grep '[]a]' t; grep -- -x t
  grep -A1 -n 1 n; grep -B2 0 n; grep -C1 -H one t d/u; grep -2 15 n; grep -m2 1 n; grep -m1 -A2 1 n
  grep -q one none t; grep -s one none; grep one none t; grep -h one t d/u; grep one d; grep -cv e t
  grep one e/bin; grep -c one e/bin; grep -a one e/bin; grep -I one e/bin; grep one e/latin
  grep '[' t; grep 'a\(' t; grep -E 'a{2,1}' t; grep '[z-a]' t; grep '[:space:]' t; grep --color=auto one t
  grep -w 'Caf' t; grep -wi 'été' t; grep -o '\bÉ.*É\b' t; grep -o '\B.\B' t; grep -ow '\w*' t; grep -cw '' t
  grep -o '\<\<.' t; grep -x '\<last.*\>' t; grep -wF 'a.b' t; grep -o '\W' t; grep -o '[[:punct:]]' t
  grep '\(^o\|e$\)' t; grep 'b\*$' t; grep -o '*' t; grep '^*' t; grep -E 'a{' t; grep -E '3)' t; grep 'a\)' t
  grep 'a\{1' t; grep -E 'o{,1}ne' t; grep -c '.\{1500\}' w; grep -o '^x\{999,1200\}' w; grep -c '^x\{1501,\}' w
  grep '[\]' t; grep -o '[a-]' t; grep -c '[^]x]' w; grep '[[:nope:]]' t; grep 'a\' t; grep -ac 'd. ' e/latin
  grep -a $'\xe9' e/latin; grep -ao '[^a ]*' e/latin; grep -n -e one -e '^$' -B1 t; wc big; wc -m big; grep -c é big
  grep -H one < t; grep one /dev/null t`;

/** Real tools go through a directory in the order of the disk. */
const unorderedLines = String.raw`
  grep -r one d; grep -R one d; grep -rl one; grep -rn one . --include='u*'; grep -r one t
  grep -rc one d --exclude='*.txt' --exclude-dir=sub
  find; find d/ e; find . -name '*.txt'; find -iname '*.txt'; find d -name '.*'; find none d/u
  find -type d -empty; find -type f,l -size -1; find . -size +100c; find -maxdepth 1 -mindepth 1
  find -path '*/sub/*'; find . -name d -prune -o -type f -print; find -L d -type f; find d/k d/k/
  find d ! -type d '(' -name u -o -name '[[:upper:]]*' ')'; find -perm -111 -type d; find -perm 644
  find d -type f -exec grep -l one {} ';'; find d -name u -exec wc -l {} +; find -mmin -5 -mtime 0
  find -type f -mmin +5; find d -name u -print0; find d -type f | wc -l; find -links 1 -name 'l*'
  find d -name; find d -type q; find d '(' -empty; find d -name u t
  find d -empty -delete -print; find d`;

const split = (text) => text.trim().split(/; |\n */);

function randomPattern(random, isExtended, depth = 0) {
  const spelt = (operator) => (isExtended ? operator : operator.replace(/[^\d,]/g, '\\$&'));
  const pieces = Array.from({ length: 1 + random.below(3) }, () => {
    const inner = () => randomPattern(random, isExtended, depth + 1);
    const atom =
      depth < 2 && random.chance(20)
        ? `${spelt('(')}${inner()}${spelt('|')}${inner()}${spelt(')')}`
        : random.pick([
            'a',
            'a',
            'b',
            'A',
            'é',
            '.',
            ' ',
            '\\.',
            '[ab]',
            '[^a]',
            '\\w',
            '[[:alpha:]]',
          ]);
    return atom + random.pick(['', '', '', '*', ...['+', '?', '{2}', '{1,2}'].map(spelt)]);
  });
  const edge = (signs) => (depth === 0 && random.chance(25) ? random.pick(signs) : '');
  return edge(['^', '\\<', '\\b']) + pieces.join('') + edge(['$', '\\>']);
}

describe.skipIf(!hasGnuTools())('beside the GNU tools', () => {
  const ours = testShell();
  let real;
  beforeAll(async () => {
    real = realShell();
    await ours.run('mkdir files; cd files');
    expect([await ours.run(files), (await real.run(files)).stderr]).toEqual(['', '']);
  });
  afterAll(() => real.close());

  async function both(line, arrange = (text) => text) {
    const { status, stdout, stderr } = await real.run(line);
    const complaints = await ours.run(`${line} > /out`);
    const ourStatus = Number(await ours.run('echo $?'));
    const printed = Buffer.from(ours.fs.root.readFile('out')).toString('latin1');
    // We give 2 for every wrong use, where find gives 1.
    const isWrongUse = line.startsWith('find') && ourStatus === 2;
    return [
      [isWrongUse ? 1 : ourStatus, arrange(printed), complaints !== ''],
      [status, arrange(stdout), stderr !== ''],
    ];
  }

  test.each(split(lines))('%s', async (line) => {
    const [actual, expected] = await both(line);
    expect(actual).toEqual(expected);
  });

  test.each(split(unorderedLines))('%s', async (line) => {
    const [actual, expected] = await both(line, (text) => text.split('\n').sort());
    expect(actual).toEqual(expected);
  });

  test('grep, with random patterns and options', { timeout: 0 }, async () => {
    const random = new Random(Number(process.env.STDLAB_SHELL_SEED ?? 1));
    const statuses = new Set();
    for (let count = 0; count < randomLines; count++) {
      const isExtended = random.chance(50);
      const options = random.pick(['', '-o', '-o', '-i', '-oi', '-w', '-x', '-vc', '-nA1']);
      // With -w, GNU passes over some matches that are empty, so those are left out.
      const pattern =
        options === '-w'
          ? `\\w${randomPattern(random, isExtended, 1)}`
          : randomPattern(random, isExtended);
      const line = `grep ${isExtended ? '-E' : ''} ${options} '${pattern}' abc`;
      // GNU's -o can end a match at a \> that is not there.
      if (/-o.*\\>/.test(line)) continue;
      const [actual, expected] = await both(line);
      expect(actual, line).toEqual(expected);
      statuses.add(expected[0]);
    }
    expect([...statuses].sort()).toEqual([0, 1]);
  });
});
