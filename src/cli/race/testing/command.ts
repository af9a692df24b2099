// Runs the built command, as a user would.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const inProject = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
const scratch = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/stdlab-race-`));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** A new folder with these files, a small tree, and the project's packages. */
export function project(files) {
  const folder = fs.mkdtempSync(`${scratch}/project `);
  const all = {
    'tree/settings': 'old',
    'tree/etc/a.conf': 'a = 1',
    'tree/etc/b.conf': 'b = 1',
    ...files,
  };
  for (const [path, contents] of Object.entries(all)) {
    fs.mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    fs.writeFileSync(`${folder}/${path}`, contents);
  }
  fs.symlinkSync(inProject('node_modules'), `${folder}/node_modules`);
  return folder;
}

export function shell(cwd, line) {
  const command = `stdlab() { "${process.execPath}" "${inProject('dist/cli/main.js')}" "$@"; }; ${line}`;
  return new Promise((resolve) =>
    execFile('sh', ['-c', command], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

export const race = (files, rest = '--tree tree') =>
  shell(project(files), `stdlab race ${Object.keys(files)[0]} ${rest}`);
