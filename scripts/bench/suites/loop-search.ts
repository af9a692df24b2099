import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectRoot } from '../../build/paths.ts';
import { printTable } from '../table.ts';

const SCRIPT = `const fs = require('node:fs');
for (const name of fs.readdirSync('data')) {
  const record = JSON.parse(fs.readFileSync('data/' + name, 'utf8'));
  fs.writeFileSync('data/' + name, JSON.stringify({ ...record, version: 2 }));
}`;

/** The whole command, with every threat, on a script that rewrites so many files. */
function secondsFor(count: number): number {
  const cwd = mkdtempSync(join(tmpdir(), 'stdlab-bench-'));
  try {
    mkdirSync(join(cwd, 'tree/data'), { recursive: true });
    writeFileSync(join(cwd, 'rewrite.cjs'), SCRIPT);
    for (let n = 0; n < count; n++) writeFileSync(join(cwd, `tree/data/${n}.json`), `{"n":${n}}`);
    const command = [
      join(projectRoot, 'dist/cli/main.js'),
      'race',
      'rewrite.cjs',
      '--tree',
      'tree',
    ];
    const began = performance.now();
    const { status, stderr } = spawnSync(process.execPath, command, { cwd });
    if (status !== 1) throw new Error(`The search should have findings: ${stderr}`);
    return (performance.now() - began) / 1000;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export default async function benchLoopSearch(): Promise<void> {
  const [few, many] = [30, 300].map(secondsFor);
  const row = [`${few.toFixed(1)} s`, `${many.toFixed(1)} s`, `${(many / few).toFixed(1)}×`];
  printTable(['30 files', '300 files', 'Ratio'], [row]);
}
