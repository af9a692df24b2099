import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { COMMANDS_PER_ROUND, compareRound } from '../../testing/against-coreutils.ts';
import { hasGnuTools, realShell } from '../../testing/real-shell.ts';

// Where we differ on purpose is listed in content/labs/terminal.md.
const commands = Number(process.env.STDLAB_SHELL_COMMANDS ?? 1000);
const firstSeed = Number(process.env.STDLAB_SHELL_SEED ?? 1);

describe.skipIf(!hasGnuTools())('random commands, in our shell and with GNU coreutils', () => {
  let real;
  beforeAll(() => void (real = realShell()));
  afterAll(() => real.close());

  test('succeed or fail together, and leave the same trees', { timeout: 0 }, async () => {
    const outcomes = new Set();
    for (let round = 0; round < commands / COMMANDS_PER_ROUND; round++) {
      for (const outcome of await compareRound(real, firstSeed + round)) outcomes.add(outcome);
    }
    // Agreement means little unless each command both works and fails, in the ways that lose files.
    const tools = ['cp', 'mv', 'ln', 'ln -s', 'rm', 'rmdir', 'mkdir', 'touch', 'chmod', 'echo >'];
    expect([...outcomes]).toEqual(
      expect.arrayContaining([
        ...tools.flatMap((tool) => [`${tool} ok`, `${tool} failed`]),
        ...['same file', 'just-created', 'dangling symlink', 'Permission denied', 'not empty'],
      ]),
    );
  });

  test('tell a cp that follows links from one that does not', { timeout: 0 }, async () => {
    const rewrite = (line) => line.replace('cp -r ', 'cp -rL ');
    const rounds = async () => {
      for (let seed = -1; seed > -20; seed--)
        await compareRound(real, seed * 2 ** 20 + 2 ** 31, rewrite);
    };
    await expect(rounds()).rejects.toThrow(/cp -r [^;]+\nGNU:/);
  });
});
