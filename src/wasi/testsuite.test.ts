// Runs WebAssembly/wasi-testsuite, whose branch prod/testsuite-base has the programs prebuilt.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { outsideData } from '../../scripts/testing/outside-data.ts';
import { FileSystem } from '../fs/index.ts';
import { runWasi } from './index.ts';
import { text } from './testing/helpers.ts';

const suite = outsideData('STDLAB_WASI_TESTSUITE_DIR', 'wasi-testsuite');
const programs = suite ? globSync('**/testsuite/wasm32-wasip1/*.wasm', { cwd: suite }).sort() : [];

function copyIn(fs, folder, path = '.') {
  for (const entry of readdirSync(join(folder, path), { withFileTypes: true })) {
    const inner = `${path}/${entry.name}`;
    if (!entry.isDirectory()) fs.root.writeFile(inner, readFileSync(join(folder, inner)));
    else {
      fs.root.makePath(inner);
      copyIn(fs, folder, inner);
    }
  }
}

describe.skipIf(!suite)('wasi-testsuite', () => {
  test('has all of its preview 1 programs', () => {
    expect(programs.length).toBeGreaterThanOrEqual(72);
  });

  test.each(programs)('%s', async (program) => {
    const path = join(suite, program);
    const specPath = path.replace(/\.wasm$/, '.json');
    const spec = existsSync(specPath) ? JSON.parse(readFileSync(specPath, 'utf8')) : {};
    const fs = new FileSystem();
    if (spec.root) copyIn(fs, join(dirname(path), spec.root));

    // Without this variable the Rust programs also accept the errnos of other systems.
    const strict = program.includes('rust/') ? { ERRNO_MODE_UNIX: '1' } : {};
    const result = await runWasi(readFileSync(path), {
      fs,
      args: [basename(path), ...(spec.args ?? [])],
      env: { ...spec.env, ...strict },
      preopens: spec.root ? { '/': '/' } : {},
    });

    expect(result.exitCode, `${result.trap}\n${text(result.stderr)}`).toBe(spec.exit_code ?? 0);
    for (const stream of ['stdout', 'stderr']) {
      if (spec[stream]) expect(text(result[stream])).toBe(spec[stream]);
    }
  });
});
