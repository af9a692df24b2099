import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { Errno, errnoMessage, errnoName, errnoSets, FileSystem } from '../index.ts';
import { bytes, codeOf, text, treeOf } from '../testing/helpers.ts';

test("errnos have Linux's numbers and words", () => {
  expect([Errno.ENOENT, Errno.ENOTEMPTY, errnoName(-21), errnoName(999)]).toEqual([
    2,
    39,
    'EISDIR',
    undefined,
  ]);
  expect([errnoMessage('EROFS'), errnoMessage(-999)]).toEqual([
    'Read-only file system',
    'Unknown error 999',
  ]);
});

test('a success carries its value', () => {
  const { sys } = treeOf(['a/file']);
  sys.symlinkat('a/file', 3, 'link');
  expect(sys.fstatat(3, 'link').value).toMatchObject({ kind: 'file', size: 6, nlink: 1 });
  expect(sys.readlinkat(3, 'link')).toEqual({ ok: true, value: bytes('a/file') });
  expect(sys.chdir('a')).toEqual({ ok: true, value: undefined });
  expect(text(sys.getcwd().value)).toBe('/a');
});

test("each of a call's errnos comes through as itself, with no retry", () => {
  const fs = new FileSystem();
  for (const errno of errnoSets.mkdirat) {
    fs.intercept({ nth: 1, fail: errno });
    expect(fs.sys.mkdirat(3, 'a')).toEqual({ ok: false, errno, number: Errno[errno] });
  }
});

test.each([Errno.EXDEV, 9999])('errno %i is outside the set, and keeps its number', (number) => {
  const fs = new FileSystem();
  fs.intercept({ fail: number });
  expect(fs.sys.mkdirat(3, 'a')).toEqual({ ok: false, errno: 'UNEXPECTED', number });
});

test('ioctl tells a terminal from a file, and follows its size', () => {
  const fs = new FileSystem();
  const written = [];
  const screen = { rows: 24, columns: 80, write: (data) => written.push(text(data)) };
  const [terminal, file] = [fs.openTerminal(screen), fs.root.createFile('a')];
  screen.columns = 300;
  expect(fs.sys.windowSize(terminal.fd).value).toEqual({ rows: 24, columns: 300 });
  expect(fs.sys.windowSize(file.fd).errno).toBe('ENOTTY');
  expect([fs.sys.isatty(terminal.fd).value, fs.sys.isatty(file.fd).value]).toEqual([true, false]);
  expect([terminal.isTty(), file.isTty(), fs.sys.isatty(99).errno]).toEqual([true, false, 'EBADF']);
  terminal.writeAll('hello');
  expect([written, terminal.readToEnd(), terminal.stat().kind]).toEqual([
    ['hello'],
    bytes(''),
    'terminal',
  ]);
  expect(codeOf(() => terminal.seekTo(0))).toBe('Unseekable');
});

test('the compiler checks a switch over the errnos of a call', () => {
  const sample = fileURLToPath(new URL('../testing/exhaustive-switch.ts', import.meta.url));
  const program = ts.createProgram([sample], {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2023.d.ts'],
    types: [],
  });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(sample));
  expect(
    problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '')),
  ).toEqual([
    expect.stringMatching(/^Type '"EXDEV"' is not comparable/),
    expect.stringMatching(/^Type '"ENOENT"' is not assignable to type 'never'/),
  ]);
});
