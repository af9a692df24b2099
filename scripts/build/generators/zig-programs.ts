import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { glob } from 'tinyglobby';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const folder = 'wasm/zig';
const output = 'src/sandbox/tasks/race/generated/zig.ts';
/** It serves a guide, and not the race lab. */
const notReaders = ['vanish.wasm'];

/** The binaries are committed, since their compiler is too large to ask for. See `scripts/zig.ts`. */
export default {
  name: 'Zig programs',
  inputs: [`${folder}/**`, 'scripts/build/generators/zig-programs.ts'],
  outputs: [output],
  async run() {
    const programs: Record<string, string> = {};
    for (const file of (
      await glob('*.wasm', { cwd: fromRoot(folder), ignore: notReaders })
    ).sort()) {
      programs[basename(file, '.wasm')] = await readFile(fromRoot(folder, file), 'base64');
    }
    await writeOutput(output, `export const zigPrograms = ${JSON.stringify(programs)};\n`);
  },
} satisfies Step;
