// Runs the built command, as a user would.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const odd = 'a\x1b[31m\u009b\u202e\rz';
const cwd = fs.mkdtempSync(join(tmpdir(), 'stdlab-escape-'));
fs.writeFileSync(join(cwd, odd), '```ts\nconsole.log(1)\n```\n```output\n2\n```\n');
afterAll(() => fs.rmSync(cwd, { recursive: true }));

test.for([
  [odd],
  ['--port', odd],
  ['export', odd],
  ['race', `${odd}.js`],
  ['race', odd, `--${odd}`],
  ['inspect', odd],
  ['inspect', odd, '--json'],
  ['inspect', `${odd}.txt`],
  ['check', odd],
  ['check', `${odd}.md`],
])('controls are shown escaped by %j %j', (args) => {
  const main = join(import.meta.dirname, '../../dist/cli/main.js');
  const { stdout, stderr } = spawnSync(process.execPath, [main, ...args], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout + stderr).toMatch(/a.+31m.+z/);
  expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\p{Bidi_Control}]/u);
});
