// Compiles a C file with what it includes. The compiler sees only a copy of those files.

import { readFileSync } from 'node:fs';
import { basename, dirname, join, posix, relative, resolve, sep } from 'node:path';
import { FileSystem } from '../../fs/index.ts';
import { openLanguage } from '../languages.ts';
import { UsageError } from '../usage-error.ts';
import { isFile, textOf } from './user-files.ts';

const INCLUDE = /^[ \t]*#[ \t]*(?:include|embed)[ \t]*(["<])([^">\n]+)/gm;
const DEFINES_MAIN = /^(\w+\s+)?main\s*\([^)]*\)\s*\{/m;
const OUTPUT = '/.program.wasm';

const pathInCopy = (path: string): string => resolve(path).replace(/^\w:/, '').replaceAll(sep, '/');

export async function loadC(file: string, cflags = ''): Promise<Uint8Array> {
  const { kit, toolchain } = await openLanguage('c');
  const words = cflags.replace(/(^|\s)-I\s+/g, '$1-I').match(/\S+/g) ?? [];
  const isSource = (word: string): boolean => /^[^-].*\.c$/.test(word);
  const folders = words.filter((word) => word.startsWith('-I')).map((word) => word.slice(2));
  const { files, units } = sourcesOf([file, ...words.filter(isSource)], folders);

  const fs = new FileSystem();
  const directory = pathInCopy('');
  fs.root.makePath(directory);
  for (const path of files) {
    fs.root.makePath(posix.dirname(pathInCopy(path)));
    fs.root.writeFile(pathInCopy(path), readFileSync(path));
  }
  const printed: Buffer[] = [];
  const { exitCode, trap } = await toolchain.runCommand(kit, {
    fs,
    directory,
    stdin: new Uint8Array(),
    args: [
      ...units.map((unit) => relative('', unit).replaceAll(sep, '/').replace(/^-/, './-')),
      ...words.filter((word) => !isSource(word)),
      '-o',
      OUTPUT,
    ],
    write: (_, data) => void printed.push(Buffer.from(data)),
    run: () => Promise.reject(new Error('A compiler runs nothing.')),
  });
  if (exitCode !== 0) throw new UsageError(firstError(Buffer.concat(printed).toString(), trap));
  const program = fs.root.readFile(OUTPUT);
  // The linker does not miss `main`. It puts a function of this name there, which traps.
  if (Buffer.from(program).includes('undefined_weak:main'))
    throw new UsageError(`${file} has no main function.`);
  return program;
}

/** Every file that these lead to, and those to compile: `store.h` brings the `store.c` beside it. */
function sourcesOf(given: string[], folders: string[]): { files: Set<string>; units: string[] } {
  const units = new Set(given.map((path) => resolve(path)));
  const files = new Set(units);
  const included = new Set<string>();
  const [main] = units;
  for (const file of files) {
    for (const [, quote, name] of textOf(file).matchAll(INCLUDE)) {
      const places = quote === '"' ? [dirname(file), ...folders] : folders;
      const header = places.map((folder) => resolve(folder, name)).find(isFile);
      if (!header) continue;
      files.add(header);
      included.add(header);
      const unit = header.replace(/\.h$/, '.c');
      const twin = [unit, join(dirname(main), basename(unit))].find(isFile);
      if (unit === header || !twin || DEFINES_MAIN.test(textOf(twin))) continue;
      files.add(twin);
      units.add(twin);
    }
  }
  return { files, units: [...units].filter((unit) => unit === main || !included.has(unit)) };
}

function firstError(messages: string, trap: string | null): string {
  const line = /^.*\berror: .*/m.exec(messages)?.[0] ?? `The compiler failed: ${trap ?? messages}`;
  const symbol = /undefined symbol: (\S+)$/.exec(line)?.[1];
  if (symbol) return `Nothing defines ${symbol}. If a file of yours does, name it in --cflags.`;
  const hint = line.endsWith('file not found') ? '. If it is yours, give --cflags -IFOLDER.' : '';
  return line.replace(/^\.\//, '') + hint;
}
