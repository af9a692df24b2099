// The line editor against a real xterm, which needs no DOM until it is opened.
import xterm from '@xterm/xterm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileSystem } from '../../../fs/index.ts';
import { History, ShellConsole } from '../../../shell/index.ts';
import { utf8 } from '../../../text/index.ts';
import { useOurWidths } from './xterm/unicode.ts';

const [UP, DOWN, RIGHT, LEFT, BACKSPACE] = ['\x1b[A', '\x1b[B', '\x1b[C', '\x1b[D', '\x7f'];
const paste = (text) => `\x1b[200~${text}\x1b[201~`;
const graphemes = ['a', '長', '🔥', '❤️', '👨‍👩‍👧', '🇺🇸', '👍🏽', '1️⃣', 'e\u0301', '각', 'क्षि', 'स्त्री'];

function openXterm(cols, rows = 12) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true, convertEol: true });
  useOurWidths(terminal);
  const drained = () => new Promise((resolve) => terminal.write('', resolve));
  return { terminal, buffer: terminal.buffer.active, drained };
}

function openShell(columns = 40, rows = 12) {
  const { terminal, buffer, drained } = openXterm(columns, rows);
  const fs = new FileSystem();
  const write = (text) => terminal.write(text);
  let settling = 0;
  const settle = () => (settling++, drained());
  const host = { columns, rows, write, print: write, announce() {}, settle };
  const shell = new ShellConsole(fs, host, new History());
  /** Sends each piece, waits until all is quiet, and gives the rows. */
  async function type(...pieces) {
    for (const piece of pieces) shell.receive(piece);
    for (let seen = -1; seen !== settling; await drained()) {
      seen = settling;
      await drained();
    }
    const lines = Array.from({ length: buffer.length }, (_, y) => buffer.getLine(y));
    return lines
      .map((line) => line.translateToString(true).trimEnd())
      .join('\n')
      .trimEnd();
  }
  const underCursor = () =>
    buffer
      .getLine(buffer.baseY + buffer.cursorY)
      .getCell(buffer.cursorX)
      .getChars();
  return { fs, shell, type, underCursor, write };
}

test.each([...graphemes, 'a\u200bb'])(
  'xterm gives %s the width that stdlab/text does',
  async (text) => {
    const { terminal, buffer, drained } = openXterm(40);
    terminal.write(text);
    await drained();
    expect(buffer.cursorX).toBe(utf8.from(text).terminalWidth());
  },
);

test('after any edits at any width, the screen shows the line and the cursor is on its grapheme', async () => {
  const key = fc.constantFrom(
    ...graphemes,
    ...graphemes,
    LEFT,
    LEFT,
    LEFT,
    RIGHT,
    BACKSPACE,
    '\x01',
  );
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 7, max: 14 }),
      fc.array(key, { minLength: 10, maxLength: 30 }),
      async (columns, keys) => {
        const line = [];
        let cursor = 0;
        for (const pressed of keys) {
          if (pressed === LEFT) cursor = Math.max(0, cursor - 1);
          else if (pressed === RIGHT) cursor = Math.min(line.length, cursor + 1);
          else if (pressed === '\x01') cursor = 0;
          else if (pressed !== BACKSPACE) line.splice(cursor++, 0, pressed);
          else if (cursor > 0) line.splice(--cursor, 1);
        }
        const { type, underCursor } = openShell(columns, 30);
        expect((await type(...keys)).replace(/\s/g, '')).toBe(`/$${line.join('')}`);
        expect([...underCursor()][0]).toBe([...(line[cursor] ?? ' ')][0]);
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

test.each([
  ['words', ['one two/three', '\x1bb', '\x0b', '\x01', '\x19', '\x1bf', '!'], 'threeone! two/'],
  ['Ctrl+W and Alt+D', ['a b/c d', '\x17', '\x17', 'x y', '\x01', '\x1bd'], ' x y'],
  [
    'Ctrl+U, Delete and Ctrl+T',
    ['ab🔥cd', LEFT, LEFT, LEFT, '\x15', '\x1b[3~', '\x05', '\x14'],
    'dc',
  ],
  ['unknown keys', ['a\x1b[15~\x1b', '\x00b'], 'ab'],
  ['a pasted tab and escape', [paste('a\tb\x1b[2J')], 'a␉b␛[2J'],
])('%s', async (_name, keys, line) => {
  expect(await openShell().type(...keys)).toBe(`/ $ ${line}`);
});

test('history recalls and searches, and keeps what was being typed', async () => {
  const { type } = openShell();
  await type('echo one\r', 'echo two\r', 'echo two\r', '\x0c');
  expect(await type('dra', UP, UP, UP)).toBe('/ $ echo one');
  expect(await type(DOWN, DOWN, 'ft')).toBe('/ $ draft');
  expect(await type('\x12ech', '\x12')).toBe('search: ech → echo one');
  expect(await type('z')).toBe('not found: echz → echo one');
  expect(await type('\x07')).toBe('/ $ draft');
  expect(await type('\x03\x12one\r')).toBe('/ $ draft^C\n/ $ echo one\none\n/ $');
});

test.each([
  ['getd', '/ $ getdents |'],
  ['strace rmd', '/ $ strace rmdir |'],
  ['ls; pr', '/ $ ls; prog.wasm |'],
  ['cd m', "/ $ cd 'my dir'/|"],
  ["cat 'my dir'/", "/ $ cat $'my dir/\\xe9' |"],
  ['cat "my f', "/ $ cat 'my file' |"],
  ['echo >p', '/ $ echo >prog.wasm |'],
  ['cat 日', '/ $ cat 日\n日曜  日本\n/ $ cat 日|'],
  ['cat nothing/', '/ $ cat nothing/|'],
])('Tab completes %s', async (typed, screen) => {
  const { fs, type } = openShell();
  fs.root.makeOpenPath('my dir').writeFile(Uint8Array.of(0xe9), '');
  for (const name of ['my file', 'prog.wasm', '日本', '日曜']) fs.root.writeFile(name, '');
  expect(await type(`${typed}\t|`)).toBe(screen);
});

test('a paste runs line by line, goes on inside quotes, and leaves its last line to edit', async () => {
  const { type } = openShell();
  expect(await type(paste("mkdir d\rcd d\recho 'a\rb'\rpw"))).toBe(
    "/ $ mkdir d\n/ $ cd d\n/d $ echo 'a\n> b'\na\nb\n/d $ pw",
  );
});

test('a line taller than the screen can be edited at its start', async () => {
  const { type } = openShell(10, 4);
  expect(await type('x'.repeat(100), '\x01', '#')).toMatch(/^\/ \$ #x{5}(\nx{10}){3}$/);
  expect(await type('\x0b')).toBe('/ $ #');
});

test('a line past the limit is dropped with the rest of its paste', async () => {
  const { fs, type } = openShell(200);
  await type(paste(`touch a #${'x'.repeat(19_991)}\r`));
  expect(await type(paste(`touch b #${'x'.repeat(19_992)}\rtouch c\r`))).toContain('20,000');
  expect([...fs.root.iterate()].map(({ name }) => name)).toEqual(['a']);
});

test('a job has the terminal until Ctrl+C, and then the line comes back', async () => {
  const { shell, type, write } = openShell();
  await type('half');
  const ended = shell.takeOver(
    (signal) => new Promise((resolve) => (signal.onabort = () => resolve(write('\n')))),
  );
  expect(await type('dropped')).toBe('');
  shell.receive('\x03');
  await ended;
  expect(await type()).toBe('^C\n/ $ half');
});
