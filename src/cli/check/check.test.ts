import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { differences } from './compare.ts';
import { examplesIn, isCandidate, obstacleTo } from './examples.ts';

const projectRoot = new URL('../../../', import.meta.url).pathname;
const scratch = fs.mkdtempSync(`${tmpdir()}/stdlab-check-`);
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const example = (code, stated) => `${fence('ts', code)}\n${fence('output', stated)}\n`;

/** Runs the built command, as a user would. */
function stdlabCheck(cwd, args) {
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [`${projectRoot}dist/cli/main.js`, 'check', '--timeout', '90', ...args],
      { cwd },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr, cwd }),
    ),
  );
}

function check(files, args = ['.']) {
  const folder = fs.mkdtempSync(`${scratch}/docs `);
  for (const [path, contents] of Object.entries(files)) {
    fs.mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    fs.writeFileSync(`${folder}/${path}`, contents);
  }
  return stdlabCheck(folder, args);
}

test('our own docs print what they state', { timeout: 600_000 }, async () => {
  const { code, stdout } = await stdlabCheck(projectRoot, ['content', 'README.md']);
  expect(stdout).toMatch(/^Checked \d\d+ examples in \d+ files: all passed/m);
  expect(code).toBe(0);
});

describe('finding examples', () => {
  const found = (document) =>
    examplesIn(document)
      .filter(isCandidate)
      .map((one) => obstacleTo(one) ?? [one.codeLine, one.code, one.stated?.text]);
  const [code, output] = [fence('ts', 'a'), fence('output', 'b')];
  const indented = (text, by) => text.replace(/^(?=.)/gm, by);

  test.each([
    ['prose between', `${code}\nIt prints:\n\n${output}`, [[2, 'a', 'b']]],
    ['CRLF', (code + output).replaceAll('\n', '\r\n'), [[2, 'a', 'b']]],
    [
      'tildes and extras',
      `~~~JS{1} title="x"\na\n~~~\n${fence('text output', 'b')}`,
      [[2, 'a', 'b']],
    ],
    ['a list', `- Do:\n\n${indented(code + output, '  ')}`, [[4, 'a', 'b']]],
    ['a quote', indented(code + output, '> '), [[2, 'a', 'b']]],
    [
      'indented JSX',
      `<Tabs>\n  <Tab>\n${indented(code + output, '    ')}  </Tab>`,
      [[4, 'a', 'b']],
    ],
    ['a quote in indented JSX', `<Tab>\n${indented(code + output, '      > ')}`, [[3, 'a', 'b']]],
    [
      'a fence on the line of its item',
      `1. ${indented(code + output, '   ').trim()}`,
      [[2, 'a', 'b']],
    ],
    ['code left of its fence', `    \`\`\`ts\na\n    \`\`\`\n${output}`, [[2, 'a', 'b']]],
    ['a fence that its item ends', `- \`\`\`ts\n  a\n${output}`, [[2, 'a', 'b']]],
    ['a rule between', `${code}\n---\n\n${output}`, [[2, 'a', 'b']]],
    [
      'an underlined heading',
      `${code}H\n--\n${output}`,
      ['with no output block', 'with no block of code'],
    ],
    ['a stray backtick', `A \` b\n\n<std-lab><pre>a</pre></std-lab> \``, [[3, 'a', undefined]]],
    [
      'a stray backtick before a list',
      `A \` b\n1. \`<!--\`\n\n${code}${output}\`-->\``,
      [[5, 'a', 'b']],
    ],
    ['a live block', fence('ts live', 'a'), [[2, 'a', undefined]]],
    ['a tag', `<std-lab>\n\n${code}\n</std-lab>\n\n${output}`, [[4, 'a', 'b']]],
    ['a <pre>', `<std-lab><pre>\n  1 &lt; 2\n</pre></std-lab>\n\n${output}`, [[2, '1 < 2', 'b']]],
    ['a mention of the tag', `Use \`<std-lab>\`.\n\n${code}`, ['with no output block']],
    ['comments', `<!--\n${code + output}-->\n\n{/*\n${code + output}*/}`, []],
    ['a longer fence around', `\`\`\`\`md\n${code + output}\`\`\`\``, []],
    [
      'a heading between',
      `${code}# H\n${output}`,
      ['with no output block', 'with no block of code'],
    ],
    ['another block between', code + fence('sh', 'x') + output, ['with no output block', 'in sh']],
    ['other languages', fence('c', 'x') + fence('python', 'x') + output, ['in c', 'in python']],
    ['a tag in C', `<std-lab lang="c">\n\n${code}\n</std-lab>`, ['in c']],
    ['a state', `<std-lab state="1.x">\n\n${code}\n</std-lab>`, ['given as a state']],
    [
      'a URL',
      `<std-lab>\n\n${code}\n<a data-file="x" href="/x" />\n</std-lab>`,
      ['with code or files at a URL'],
    ],
  ])('%s', (_, document, expected) => expect(found(document)).toEqual(expected));
});

describe('comparing', () => {
  test.each([
    ['a\nb', 'a  \r\nb\n\n'],
    ['took … ms, …', 'took 1.5 ms, twice'],
    ['a…', 'a…'],
    ['', '\n'],
  ])('%j agrees with %j', (stated, printed) => expect(differences(stated, printed)).toEqual([]));

  test.each([
    ['a', ' a', ['- a', '+  a']],
    ['a…a', 'aa', ['- a…a', '+ aa']],
    ['…', 'a\nb', ['  a', '+ b']],
    ['.*', 'a', ['- .*', '+ a']],
    ['', 'a', ['+ a']],
    ['é', 'e\u0301', ['- \\u{e9}', '+ e\\u{301}']],
    ['1\n2\n3\n4\n5\n6', '0\n2\n3\n4\n5\n6', ['- 1', '+ 0', '  2', '  3', '  ⋮']],
  ])('%j differs from %j', (stated, printed, diff) =>
    expect(differences(stated, printed)).toEqual(diff),
  );
});

describe('the command', () => {
  test('reports the file and line of each fault, and goes on', async () => {
    const { code, stdout } = await check({
      'a/wrong.mdx': `# Title\n\n${example('console.log(1 + 1)', '3')}`,
      'b.md':
        example('console.log(1);\nnull.x', '1') +
        example('throw new RangeError("meant")', 'RangeError: meant') +
        example('process.exit(3)', '') +
        fence('zig', 'x'),
      'node_modules/c.md': example('1', '2'),
    });
    expect(stdout).toContain(
      'a/wrong.mdx:3: it prints something else\n  - stated at line 7, + printed\n  - 3\n  + 2\n',
    );
    expect(stdout).toContain('b.md:3: it fails with TypeError: Cannot read properties of null');
    expect(stdout).toContain('b.md:18: it fails with exit code 3.');
    expect(stdout).toContain('Checked 4 examples in 2 files: 3 failed.\nNot checked: 1 in zig.');
    expect(code).toBe(1);
  });

  test('stops endless code, whether or not it gives way', async () => {
    const document = example('for (;;);', '') + example('setInterval(() => {}, 1)', '');
    const { code, stdout } = await check({ 'a.md': document }, ['a.md', '--timeout', '1']);
    expect(stdout.match(/^a\.md:\d+: it was stopped after 1 second$/gm)).toHaveLength(2);
    expect(code).toBe(1);
  });

  test('gives each example fresh files, and never the disk', async () => {
    const change = `import fs from 'node:fs';
      console.log(fs.existsSync('a.md'), fs.existsSync('new'), fs.readdirSync('data').length);
      fs.writeFileSync('new', ''); fs.rmSync('data', { recursive: true });`;
    const embed = `<std-lab>\n\n${fence('ts', 'console.log(require("fs").readdirSync("/"), require("./b/c.js"))')}
      <pre data-file="b/c.js">module.exports = 1 &lt; 2</pre>\n</std-lab>\n\n${fence('output', "[ 'b' ] true")}`;
    const document = example(change, 'false false 3').repeat(2) + embed;
    const { code, stdout, cwd } = await check({ 'a.md': document, 'data/mine': '' });
    expect([code, stdout]).toEqual([0, 'Checked 3 examples in 1 file: all passed.\n']);
    expect(fs.readdirSync(cwd, { recursive: true }).sort()).toEqual(['a.md', 'data', 'data/mine']);
  });

  test('reads what Windows saves, and names what it cannot read', async () => {
    const document = example('console.log("é")', 'é').replaceAll('\n', '\r\n');
    const { code, stdout, stderr } = await check({
      'bom.md': `\ufeff${document}`,
      'wide.md': Buffer.from(`\ufeff${document}`, 'utf16le'),
      'latin.md': Buffer.from(document, 'latin1'),
      'unmarked.md': Buffer.from(example('1', '2'), 'utf16le'),
    });
    expect(stdout).toBe('Checked 2 examples in 2 files: all passed.\n');
    expect(stderr).toMatch(/latin\.md was not checked.*UTF-8[^]*unmarked\.md.*byte order mark/);
    expect(code).toBe(2);
  });

  test.each([
    [['a.md'], 'Nothing was checked'],
    [['nope.md'], 'There is no file or folder nope.md'],
    [[], 'Name a file or a folder'],
    [['a.md', '--timeout', 'soon'], 'not "soon"'],
  ])('%j cannot do the job', async (args, message) => {
    const { code, stderr } = await check({ 'a.md': fence('ts', '1') }, args);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
