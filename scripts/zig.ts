// Rebuilds the Zig programs, and says whether the committed ones match. `--write` replaces them.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fromRoot } from './build/paths.ts';

const VERSION = '0.11.0';
const zig = process.env.ZIG ?? 'zig';
const folder = fromRoot('wasm/zig');

const found = spawnSync(zig, ['version'], { encoding: 'utf8' }).stdout?.trim();
if (found !== VERSION) {
  const what = found ? `is ${found}` : 'could not be run';
  console.error(`This needs Zig ${VERSION}, and "${zig}" ${what}. Set ZIG to its path.`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'stdlab-zig-'));
const isProgram = (file: string): boolean =>
  file.endsWith('.zig') && readFileSync(join(folder, file), 'utf8').includes('pub fn main');

function build(name: string): Buffer {
  const flags = ['-target', 'wasm32-wasi', '-O', 'ReleaseSmall', '--global-cache-dir', scratch];
  execFileSync(zig, ['build-exe', join(folder, `${name}.zig`), ...flags], {
    cwd: scratch,
    stdio: 'inherit',
  });
  return readFileSync(join(scratch, `${name}.wasm`));
}

try {
  for (const file of readdirSync(folder).filter(isProgram)) {
    const name = basename(file, '.zig');
    const [built, path] = [build(name), join(folder, `${name}.wasm`)];
    if (existsSync(path) && built.equals(readFileSync(path))) {
      console.log(`${name}.wasm matches`);
    } else if (process.argv.includes('--write')) {
      writeFileSync(path, built);
      console.log(`${name}.wasm was written`);
    } else {
      console.log(`${name}.wasm differs`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
