import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { InputError, parsePaste } from '../index.ts';
import { parseBytes } from '../notations/index.ts';
import { hexOf } from '../testing/bytes.ts';
import { mayBePaste } from '../basics/index.ts';

/** What Text offers, which is also what Hex and Escapes must give. */
function read(source) {
  const paste = parsePaste(source);
  if (!paste) return null;
  expect(mayBePaste(source), source).toBe(true);
  for (const box of ['hex', 'escapes']) expect(parseBytes(source, box)).toEqual(paste);
  return hexOf(paste.bytes);
}

const has = (tool) => spawnSync('sh', ['-c', `command -v ${tool}`]).status === 0;

function inScratch() {
  const cwd = mkdtempSync(join(tmpdir(), 'stdlab-paste-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  return cwd;
}

const samples = [
  Buffer.from('\ufeffok\r\n'),
  Buffer.from('café  naïve \\ "x" it\'s   dead beef |a| >b< 日本 😀 \n'),
  Buffer.from([...Array(256).keys()]),
  Buffer.concat([Buffer.from('a'), Buffer.alloc(70), Buffer.from('é ')]),
  Buffer.from('caf\xe9 cr\xe8me', 'latin1'),
];

const python = (expression) =>
  `python3 -c 'import sys, pprint; d = sys.stdin.buffer.read(); print(${expression})'`;

// prettier-ignore
const commands = [
  'od', 'od -c', 'od -b', 'od -x', 'od -d', 'od -tx1', 'od -Ax -tx1z', 'od -Ad -c', 'od -tu1', 'od -td1',
  'od -tx4', 'od -tx1 -c', 'od -c -tx1', 'od -xc', 'od -c -w8', 'od -An -v -tx1', 'od -An -v -c',
  'hexdump', 'hexdump -C', 'hexdump -c', 'hexdump -b', 'hexdump -d', 'hexdump -o', 'hexdump -x',
  'xxd', 'xxd -b', 'xxd -p', 'xxd -i', 'xxd -u -g1', 'xxd -g4', 'xxd -e', 'xxd -a', 'xxd -c32', 'base64',
  python('[hex(byte) for byte in d]'), python('d.splitlines(True)'), python('__import__("array").array("B", d)'),
  python('d'), python('pprint.pformat(d)'), python('list(d)'),
];

for (const command of commands) {
  test.skipIf(!has(command.split(' ')[0]))(`what ${command} prints is read back`, () => {
    for (const input of samples) {
      const printed = execFileSync('sh', ['-c', command], { input, encoding: 'utf8' });
      const tidied = printed.replace(/ +$/gm, '').replaceAll('\n', '\r\n').trim();
      expect(read(printed), printed).toBe(hexOf(input));
      if (!command.includes('-An')) expect(read(tidied), tidied).toBe(hexOf(input));
      const session = `me@box:~/src$ ${command}\n${printed}me@box:~/src$ `;
      for (const paste of [session, `\`\`\`console\n${session}\n\`\`\`\n`])
        expect(read(paste), paste).toBe(hexOf(input));
    }
  });
}

const anyBytes = (options) =>
  fc.uint8Array({ minLength: 17, maxLength: 70, size: 'max', ...options });

const shown = (command, input) => execFileSync('sh', ['-c', command], { input, encoding: 'utf8' });

// prettier-ignore
test.each([
  'od -tx1', 'od -c', 'od -An -v -x', 'hexdump', 'hexdump -C', 'xxd', 'xxd -g1', 'xxd -i',
].filter((command) => has(command.split(' ')[0])))('any bytes that %s prints are read back', (command) => {
  const even = anyBytes().map((bytes) => bytes.subarray(bytes.length % 2));
  const property = fc.property(even, (bytes) => {
    const printed = shown(command, bytes);
    expect(read(printed) ?? hexOf(parseBytes(printed, 'hex').bytes), printed).toBe(hexOf(bytes));
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test.each(
  ['xxd', 'xxd -b -c16', 'hexdump', 'hexdump -C', 'od -tx1'].filter((command) =>
    has(command.split(' ')[0]),
  ),
)('%s of 36 bytes is refused without its middle line', (command) => {
  const lines = shown(command, 'The quick brown fox jumps over a dog').split('\n');
  const source = lines.toSpliced(1, 1).join('\n');
  for (const parse of [
    parsePaste,
    (some) => parseBytes(some, 'hex'),
    (some) => parseBytes(some, 'escapes'),
  ])
    expect(() => parse(source), source).toThrow('Part of this dump is missing');
});

test.skipIf(!has('gdb') || !has('cc'))('any bytes that gdb prints are read back', () => {
  const cwd = inScratch();
  const arrays = [
    samples[2],
    ...fc.sample(anyBytes({ minLength: 24, maxLength: 24 }), { seed: 3, numRuns: 8 }),
  ];
  const source = arrays.map((bytes, at) => `char a${at}[] = {${[...new Int8Array(bytes)]}};`);
  writeFileSync(join(cwd, 'a.c'), `${source.join('\n')}\nint main() {}`);
  execFileSync('cc', ['-g', 'a.c'], { cwd });
  const asked = arrays.flatMap((bytes, at) =>
    [
      ['xb', 1],
      ['db', 1],
      ['ub', 1],
      ['ob', 1],
      ['tb', 1],
      ['cb', 1],
      ['xh', 2],
      ['xw', 4],
      ['xg', 8],
    ]
      .map(([format, size]) => `x/${bytes.length / size}${format} a${at}`)
      .concat(at > 0 ? `p/x a${at}` : [])
      .map((command) => ({ command, bytes })),
  );
  const script = asked.flatMap(({ command }) => ['-ex', command, '-ex', 'echo @@@']);
  const answers = execFileSync('gdb', ['-nx', '-batch', ...script, 'a.out'], {
    cwd,
    encoding: 'utf8',
  }).split('@@@');
  for (const [at, { command, bytes }] of asked.entries()) {
    for (const paste of [answers[at], `(gdb) ${command}\n${answers[at]}(gdb) `])
      expect(read(paste), paste).toBe(hexOf(bytes));
  }
});

test.skipIf(!has('tcpdump'))('any packet that tcpdump prints from a file is read back', () => {
  const property = fc.property(anyBytes(), fc.constantFrom('-X', '-x'), (payload, flag) => {
    // A capture of one bare IP packet, of a protocol that is for experiments.
    const header = Buffer.from('450000000000000040fd0000c0000201c0000202', 'hex');
    const packet = Buffer.concat([header, payload]);
    packet.writeUInt16BE(packet.length, 2);
    const fields = [0xa1b2c3d4, 0x40002, 0, 0, 0xffff, 101, 0, 0, packet.length, packet.length];
    const capture = Buffer.concat([Buffer.from(Uint32Array.from(fields).buffer), packet]);
    const printed = shown(`tcpdump -n ${flag} -r - 2>&1`, capture);
    expect(read(printed), printed).toBe(hexOf(packet));
  });
  fc.assert(property, { seed: 2, numRuns: 15 });
});

test.skipIf(!has('git'))('a name that git quotes is read back', () => {
  const cwd = inScratch();
  writeFileSync(join(cwd, 'naïve 日'), '');
  execFileSync('git', ['init', '-q'], { cwd });
  const status = execFileSync('git', ['-c', 'core.quotePath=true', 'status', '--short'], {
    cwd,
    encoding: 'utf8',
  });
  expect(read(status)).toBe(hexOf(Buffer.from('naïve 日')));
});

test('what Node prints is read back', () => {
  const bytes = samples[0];
  for (const value of [
    bytes,
    new Uint8Array(bytes),
    new Int8Array(bytes),
    new Uint8Array(bytes).buffer,
    { name: 'a', body: bytes },
  ]) {
    expect(read(inspect(value)), inspect(value)).toBe(hexOf(bytes));
  }
  expect(read(JSON.stringify(bytes))).toBe(hexOf(bytes));
  const text = `it's "é"\x85\n`.repeat(12);
  expect(read(inspect(text))).toBe(hexOf(Buffer.from(text)));
});

test.each([
  ['0000000 357 273 277   o   k  \\r  \\n\n0000007', 'efbbbf6f6b0d0a'],
  ['$ od -c f\n0000000    c   a   f   é  **  \\n\n0000006\n$', '636166c3a90a'],
  ['00000000: 01101111 01101011  ok', '6f6b'],
  ['00000000: 01101111 01101011  ........', '0110111101101011'],
  [
    '   Label: String (System.String) <1A2B>\n\n          Offset Bytes                                           Ascii\n                 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n          ------ ----------------------------------------------- -----\n0000000000000000 41 42 20 43 44 20 41 42 20 43 44 20 41 42 20 43 AB CD AB CD AB C\n0000000000000010 C3 A9                                           Ã©',
    '41422043442041422043442041422043c3a9',
  ],
  [
    '\n           Path: C:\\a.txt\n\n           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n\n00000000   FF FE 41 00                                      .þA.',
    'fffe4100',
  ],
  [String.raw`b'\xff\xfeo\x00k\x00'`, 'fffe6f006b00'],
  [String.raw`bytearray(b'100%41\n')`, '3130302534310a'],
  [String.raw`(b'a\xe9'` + '\n' + String.raw` b'b')`, '61e962'],
  [String.raw`UnicodeDecodeError('utf-8', b'caf\xe9', 3, 4, 'unexpected end of data')`, '636166e9'],
  [String.raw`'caf\udce9'`, '636166e9'],
  [String.raw`'5\xa0km'`, '35c2a06b6d'],
  [String.raw`"it's\xa0"`, '69742773c2a0'],
  [String.raw`'caf\xc3\xa9'`, '636166c3a9'],
  [String.raw`"\ud83d\udce9"`, 'f09f93a9'],
  [String.raw`"caf\xe9\u00a0"`, '636166e9c2a0'],
  [String.raw`Ok("e\u{301}\01")`, '65cc810031'],
  [String.raw`"na\303\257ve.txt"`, '6e61c3af76652e747874'],
  [String.raw`	modified:   "\303\251"`, 'c3a9'],
  ['+caf<E9>', '2b636166e9'],
  ['Error { bytes: [104, 233], valid_up_to: 1 }', '68e9'],
  ['Err(FromUtf8Error { bytes: [72, 69], error: Utf8Error { valid_up_to: 0 } })', '4845'],
  ['[68, e9, a]', '68e90a'],
  ['[\n    0x68,\n    0xe9,\n]', '68e9'],
  ['[104 233]', '68e9'],
  ['[]byte{0x68, 0x0}', '6800'],
  ['[104, -23]', '68e9'],
  ['$1 ==> byte[2] { 104, -23 }', '68e9'],
  ['new byte[]{0x68, (byte) 0xE9}', '68e9'],
  ['{ 104, 233 }', '68e9'],
  ['[src/main.rs:4:5] name.as_bytes() = [\n    104,\n    233,\n]', '68e9'],
  ['Uint8Array(2) [104, 233, buffer: ArrayBuffer(2), byteLength: 2, length: 2]', '68e9'],
  [JSON.stringify(Uint8Array.of(104, 233)), '68e9'],
  ['[74, 68, 65, 20, 63, 61, 74, 20, 73, 61, 74]', '7468652063617420736174'],
  [">>> name.encode()\nb'caf\\xc3\\xa9'\n>>> ", '636166c3a9'],
  ['In [2]: list(data)\nOut[2]: [104, 233]', '68e9'],
  ['$ base64 name.txt\nY2Fmw6k=\n$', '636166c3a9'],
  ...[
    '(venv) me@box:~/my files$',
    '[me@box src]#',
    'me@mac src %',
    '➜  src',
    'PS C:\\>',
    '(Pdb)',
  ].map((prompt) => [`${prompt} show\nb'caf\\xe9'\n${prompt} `, '636166e9']),
  ['Out[2]: [104, 233]', '68e9'],
  ["`b'caf\\xe9'`", '636166e9'],
  [inspect(`'"\x85`), '2722c285'],
  [String.raw`B'\xe9'`, 'e9'],
  [String.raw`b'''a'\xe9'''`, '6127e9'],
  ['     157 153', '6f6b'],
  [`    ${'   a'.repeat(16)}\n       b`, `${'61'.repeat(16)}62`],
  ['&#55357;&#xDE00; &#xd83d;', 'f09f988020eda0bd'],
  ['> a\n=C3=A9', '3e20610ac3a9'],
  [String.raw`'caf'$'\351''.txt'`, '636166e92e747874'],
  [String.raw`\x636166e9`, '636166e9'],
  [
    'Content-Type: text/plain; charset=iso-8859-2\nContent-Transfer-Encoding: quoted-printable\n\nza=BF',
    '7a61bf',
  ],
  ['Content-Transfer-Encoding: base64\r\n\r\nY2Fm\r\nw6k=\r\n--part--', '636166c3a9'],
  ['C3 A9', 'c3a9'],
  ['00: 68 65 6c 6c 6f 20 77 6f\n08: 72 6c', '68656c6c6f20776f726c'],
  ['08: 72 6c', '726c'],
  ['0x7fffffffe0a0: 0x63    0x61    0xc3    0xa9', '6361c3a9'],
  ['0x100003f9a: 63 61 66 c3 a9 00                                caf...', '636166c3a900'],
  ['99,97,102,233', '636166e9'],
  ['-61, -87', 'c3a9'],
  [String.raw`caf\uffffffc3\uffffffa9`, '636166c3a9'],
  [String.raw`"\xffffffc3\xffffffa9"`, 'c3a9'],
  ['63 61 66 ffffffc3 ffffffa9', '636166c3a9'],
  ['ffffffc3 ffffffa9', 'ffffffc3ffffffa9'],
  [String.raw`b'\xd0\x9f, \xd0\xbc'`, 'd09f2c20d0bc'],
  [String.raw`$1 = "caf\303\251"`, '636166c3a9'],
  ['U+0065 U+0301', '65cc81'],
  [String.raw`caf\xC3\xA9`, '636166c3a9'],
  ['caf%C3%A9', '636166c3a9'],
  ['Y2Fmw6k=', '636166c3a9'],
  ['aGVsbG8gd29ybGQh', '68656c6c6f20776f726c6421'],
  ['gr=C3=BCn, sch=\r\n=C3=B6n', '6772c3bc6e2c20736368c3b66e'],
  ['caf=E9 noir', '636166e9206e6f6972'],
  ['=?UTF-8?Q?gr=C3=BCn?=', '6772c3bc6e'],
  ['=?utf-8?B?ww==?=\r\n =?utf-8?q?=A9_a?=', 'c3a92061'],
  ['=?iso-8859-1?Q?=E9?= =?koi8-r?Q?=D1?=', 'c3a9d18f'],
  ['caf&eacute; &#146;&#x1F600;', '636166c3a920e28099f09f9880'],
])('%j is %s', (source, hex) => {
  expect(read(source)).toBe(hex);
});

test('a paste says what it is, and names its encoding if it has one', () => {
  expect(parsePaste('=?ISO-8859-2?Q?=F5?=')).toMatchObject({
    notation: 'encoded words',
    encoding: 'ISO-8859-2',
  });
  expect(parsePaste('0000000   o   k\n0000003').note).toContain('taken to end in spaces');
});

test.each([
  ['0000000 111 107\n0000002', '0000000 157 153\n0000002', 'could also be decimal'],
  ['       o   k', '   o   k', 'unless the paste was indented'],
  [String.raw`{1: b'\xe9', 2: b'\xe8'}`, String.raw`it's \xe9`, 'were kept as text'],
])('%j is in doubt, and %j is not', (doubtful, sure, note) => {
  expect(parsePaste(doubtful).note).toContain(note);
  expect(parsePaste(sure).note).toBeUndefined();
});

test.each([
  ['00000000: 6162 6364  abcd\n00000008: 6162  ab', 'offset 00000000 holds 4 bytes'],
  ['0000000 61 62 63\n0000005', 'does not lead to the next offset, 0000005'],
  ['0000000 a b c\n0000040', 'Part of this dump is missing'],
  ['00000000  61 62  |ab|\n00000010  63  |c|\n00000011', 'Part of this dump is missing'],
  ['0000000   c   a   f   C   )  nl\n0000006', 'od -a drops the top bit'],
  [inspect(Buffer.alloc(60)), 'Node left the last 10 out'],
  [inspect(new Uint8Array(120)), 'Node left the last 20 out'],
  ['Uint8Array(3) [ 1, 2 ]', 'says that it has 3 bytes, but holds 2'],
  ['$2 = {0x61, 0x0 <repeats 15 times>}', 'gdb left part'],
  ['0x4010 <a>:\t0x61\t0x62\n0x4018 <a+8>:\t0x63', 'Part of this dump is missing'],
  ['[B@1b6d3586', 'names a Java array'],
  [String.raw`b'\xff\xfe`, 'no closing quote'],
  [String.raw`b'\xf'`, 'needs two hex digits'],
  ['=?UTF-8?B?Y2Fmw?=', 'character missing'],
])('%j is refused', (source, cause) => {
  expect(() => parsePaste(source)).toThrow(cause);
});

// prettier-ignore
test.each([
  '', 'Just words.', 'café', 'decade', 'deadbeat', 'Internationalization', 'getElementById', 'MiB', '2026',
  '2024-01-15', '12:30:45', '10 20 30', '100, 200', '-5, -10', '10: be good', '1234567 people came', '100000 200000', '[1]', '[2019, 2020]',
  '"quoted"', "it's Bob's", "b and b's", 'n=80', 'COLOR=FF0000', '--file=DATA', 'key=', '50% off', '%s: %d', 'AT&T',
  'a && b;', String.raw`C:\users\x64\new`, String.raw`"C:\new\table"`, 'See U+00E9 for more', '<p>a</p>',
  '`code`', '```\nwords\n```', inspect(new DataView(new ArrayBuffer(4), 1, 2)),
  'usr/local/bin/node', '123e4567-e89b-12d3-a456-426614174000',
])('%j is plain text', (text) => {
  expect(parsePaste(text)).toBeNull();
});

test('any paste gives bytes, null or an error that names its cause', () => {
  const unit = fc.constantFrom(
    '0000000',
    '0000020',
    '00000010:',
    ' ',
    '   ',
    '\n',
    '*',
    'b',
    "'",
    '"',
    '\\',
    'x',
    'e9',
    '357',
    '[',
    ']',
    ',',
    '=',
    '?',
    '=?utf-8?B?',
    '%',
    '&',
    '\ud800',
    '🔥',
  );
  const property = fc.property(fc.string({ unit, maxLength: 16, size: 'max' }), (source) => {
    try {
      return (parsePaste(source)?.bytes ?? new Uint8Array()) instanceof Uint8Array;
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
});
