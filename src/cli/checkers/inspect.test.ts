import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { UsageError } from '../usage-error.ts';
import checker from './inspect.ts';

let folder;
beforeEach(async () => (folder = await mkdtemp(join(tmpdir(), 'stdlab-inspect-'))));
afterEach(async () => {
  vi.restoreAllMocks();
  await rm(folder, { recursive: true });
});

async function run(...args) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const code = await checker.run(args);
  return { code, output: log.mock.lastCall[0].replaceAll(`${folder}/`, '') };
}

async function fileOf(content) {
  await writeFile(join(folder, 'a.txt'), content);
  return join(folder, 'a.txt');
}

test('good text in an old encoding is named, and is no finding', async () => {
  const { code, output } = await run(await fileOf(Buffer.from('it\x92s a caf\xe9', 'latin1')));
  expect([code, output]).toEqual([
    0,
    expect.stringMatching(/^a\.txt: Windows-1252\. .*\nNothing odd\.$/),
  ]);
});

test('findings have lines and columns, and the text cannot drive the terminal', async () => {
  const { code, output } = await run(
    await fileOf('one\nun cafÃ©\n\u{e0061}\u{e001b}\u202e p\u0430y\x1b[2J'),
  );
  expect(code).toBe(1);
  expect(output).toContain('a.txt:2:7: Ã© → é');
  expect(output).toContain('a.txt:3:3: U+202E right-to-left override');
  expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
});

test('stdin is read when no file is named, and --json is for programs', async () => {
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from('a\n\u200b')]));
  const { code, output } = await run('--json');
  expect([code, JSON.parse(output)]).toMatchObject([
    1,
    {
      file: 'stdin',
      encoding: 'UTF-8',
      findings: [{ id: 'invisible', places: [{ line: 2, column: 1, start: 2 }] }],
    },
  ]);
});

test.each([true, false])(
  'with a terminal %s, a long search shows its progress or not',
  async (isTTY) => {
    const write = vi.fn();
    vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, write });
    const { output } = await run(await fileOf('word\n'.repeat(250_000)));
    const shown = write.mock.calls.join('');
    expect(output).toContain('Nothing odd');
    expect(shown).toMatch(isTTY ? /^\rInspecting: 0%.*9\d%\r.\[K$/s : /^$/);
  },
);

test('--encoding overrules the guess', async () => {
  const { code, output } = await run(await fileOf(Uint8Array.of(0x92)), '--encoding', 'ascii');
  expect([code, output]).toEqual([1, expect.stringMatching(/ASCII.*Bad bytes.*a\.txt:1:1: 92/s)]);
});

test('bytes that are no text are never called fine', async () => {
  const { code, output } = await run(
    await fileOf(
      Buffer.from('89504E470D0A1A0A0000000D49484452000000100000001008060000001FF3FF61', 'hex'),
    ),
  );
  expect([code, output]).toEqual([1, expect.stringContaining('binary data')]);
});

test.each([
  [['a', 'b'], 'takes one file'],
  [['--nope'], "'--nope'"],
  [['--encoding', 'klingon'], '"klingon" is not an encoding'],
])('%j is refused', async (args, message) => {
  await expect(checker.run(args)).rejects.toThrow(UsageError);
  await expect(checker.run(args)).rejects.toThrow(message);
});
