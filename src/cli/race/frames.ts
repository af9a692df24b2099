// Leads a stack frame back to the user's own source.

import { readFileSync, realpathSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { StackFrame } from '../../race/index.ts';

type Mapper = (line: number, column: number) => Omit<StackFrame, 'name'> | undefined;

const ownFolder = fileURLToPath(new URL('.', import.meta.url));
const mappers = new Map<string, Mapper | undefined>();

export function mapFrame(frame: StackFrame): StackFrame | undefined {
  const { file = '', line = 1, column = 1 } = frame;
  if (file.startsWith(ownFolder)) return undefined;
  if (!isAbsolute(file)) return frame;
  if (!mappers.has(file)) mappers.set(file, mapperOf(file));
  const mapped = { ...frame, file, ...mappers.get(file)?.(line, column) };
  const near = relative('', mapped.file);
  return near.startsWith('..') ? mapped : { ...mapped, file: near };
}

/** A package's own sources are seldom installed, so its maps are not followed. */
function mapperOf(file: string): Mapper | undefined {
  if (/[\\/]node_modules[\\/]/.test(file)) return undefined;
  let map: SourceMap, base: URL;
  try {
    const comments = readFileSync(file, 'utf8').matchAll(/\/\/[#@] sourceMappingURL=(\S+)\s*$/gm);
    const address = [...comments].at(-1)?.[1];
    if (!address) return undefined;
    const inline = /^data:[^,]*base64,(.*)/.exec(address)?.[1];
    base = new URL(inline ? '' : address, pathToFileURL(realpathSync(file)));
    map = new SourceMap(
      JSON.parse(`${inline ? Buffer.from(inline, 'base64') : readFileSync(base)}`),
    );
  } catch {
    // As in Node, a map that is missing or damaged leaves the built file's lines.
    return undefined;
  }
  const folder = fileURLToPath(new URL('.', base));
  return (line, column) => {
    const entry = map.findEntry(line - 1, column - 1) as Partial<SourceMapping>;
    const { generatedLine, originalSource: source, originalLine = 0, originalColumn = 0 } = entry;
    if (!source || generatedLine !== line - 1) return undefined;
    // webpack's sources are URLs of its own, which begin at the project's folder.
    const inProject = /^webpack:\/\/[^/]*\/(.*)/.exec(source)?.[1];
    const path = source.startsWith('file:') ? fileURLToPath(source) : source;
    return {
      file: inProject ? resolve(inProject) : resolve(folder, map.payload.sourceRoot ?? '', path),
      line: originalLine + 1,
      column: originalColumn + 1,
    };
  };
}
