import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { glob } from 'tinyglobby';
import { assemble } from '../assemble.ts';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const folder = 'wasm/guests';
const output = 'src/wasi/guests/generated/guests.ts';

// With no abort handler a failed assertion traps, and the guests import nothing but WASI.
const flags = ['--exportStart', '_start', '--use', 'abort=', '-Os'];

async function filesIn(pattern: string): Promise<string[]> {
  return (await glob(pattern, { cwd: fromRoot(folder) })).sort();
}

function readSource(file: string): Promise<string> {
  return readFile(fromRoot(folder, file), 'utf8');
}

/** One export for each guest, so that a bundler keeps only those that are used. */
async function declareGuest(file: string): Promise<string> {
  const name = basename(file, '.ts');
  const identifier = name.replaceAll(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const base64 = Buffer.from(await assemble(`${folder}/${file}`, flags)).toString('base64');
  const guest = { name, source: await readSource(file), base64 };
  return `export const ${identifier} = ${JSON.stringify(guest)};`;
}

export default {
  name: 'WASI guests',
  inputs: [`${folder}/**`, 'scripts/build/generators/wasi-guests.ts'],
  outputs: [output],
  async run() {
    const lines: string[] = [];
    for (const file of await filesIn('*.ts')) lines.push(await declareGuest(file));
    const library: Record<string, string> = {};
    for (const file of await filesIn('lib/*.ts')) library[file] = await readSource(file);
    lines.push(`export const library = ${JSON.stringify(library)};`);
    await writeOutput(output, lines.join('\n') + '\n');
  },
} satisfies Step;
