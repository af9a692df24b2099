import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from './build/paths.ts';

const native = { version: '1', optional: true, os: [process.platform], cpu: [process.arch] };
const packages = {
  '': { version: '0' },
  'node_modules/tool': { version: '1' },
  'node_modules/binding-gnu': native,
  'node_modules/binding-musl': native,
  'node_modules/binding-elsewhere': { ...native, os: ['plan9'] },
  'node_modules/extra': { version: '1', optional: true },
};

/** Runs the script in a project of its own, where `npm` only says how it was called. */
function install(installed, nodeVersion = process.versions.node) {
  const folder = mkdtempSync(join(tmpdir(), 'stdlab-install-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const path of ['package.json', 'scripts/install.js']) {
    cpSync(fromRoot(path), join(folder, path));
  }
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify({ packages }));
  writeFileSync(join(folder, 'npm'), '#!/bin/sh\necho npm "$1"', { mode: 0o755 });
  for (const [name, version] of Object.entries(installed)) {
    mkdirSync(join(folder, 'node_modules', name), { recursive: true });
    writeFileSync(join(folder, 'node_modules', name, 'package.json'), JSON.stringify({ version }));
  }
  const setVersion = `Object.defineProperty(process.versions, 'node', { value: '${nodeVersion}' })`;
  const args = ['--import', `data:text/javascript,${setVersion}`, 'scripts/install.js'];
  const options = { cwd: folder, env: { PATH: folder }, encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, args, options);
  return [status, stderr];
}

test.each(['18.20.8', '20.18.3', '21.7.3', '22.0.0', '22.11.0'])(
  'Node %s is refused before anything is installed',
  (version) => {
    const message = `stdlab needs Node 20.19 or a later 20, or 22.12 or later. This is ${version}.\n`;
    expect(install({}, version)).toEqual([1, message]);
  },
);

test.each(['20.19.0', '22.12.0', '24.0.0'])('Node %s is accepted', (version) => {
  expect(install({ tool: '1', 'binding-musl': '1' }, version)).toEqual([0, '']);
});

test.each([
  ['a missing package', { 'binding-gnu': '1' }],
  ['an old package', { tool: '0', 'binding-gnu': '1' }],
  ['a native part that another Node left out', { tool: '1' }],
])('%s is installed again', (_, installed) => {
  expect(install(installed)).toEqual([0, 'Installing the dependencies\nnpm ci\n']);
});
