import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/build/paths.ts';

test.skipIf(!existsSync('/dev/full')).each([
  ['inspect --json', 2],
  ['inspect', 2],
  ['race --help', 2],
  ['check --help', 2],
  ['--version', 1],
])('stdlab %s fails if its output cannot be written', (args, code) => {
  const command = `"$0" "$1" ${args} > /dev/full`;
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', command, process.execPath, fromRoot('dist/cli/main.js')],
    { input: 'plain', encoding: 'utf8' },
  );
  expect([status, stderr]).toEqual([
    code,
    expect.stringMatching(/cannot write the output: ENOSPC/),
  ]);
});
