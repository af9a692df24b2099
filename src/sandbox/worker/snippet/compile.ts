import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { SourceMapInput } from '@jridgewell/trace-mapping';
import { parse, type Program } from 'acorn';
import { transform } from 'sucrase';
import { link, type Libraries } from './link.ts';
import { offsetOfEnginePosition, positionAt, type Position } from './position.ts';
import { SnippetError } from './snippet-error.ts';
import { explainSyntaxError, refuseNamespaces } from './unsupported.ts';

export interface CompiledSnippet {
  /** A JavaScript module. */
  readonly code: string;
  /** Where a position that the engine reports in `code` lies in the visitor's source. */
  locate(position: Position): Position;
}

/** Turns a visitor's TypeScript into a module. Throws `SnippetError` when it cannot run. */
export function compile(source: string, libraries: Libraries): CompiledSnippet {
  const stripped = stripTypes(source);
  refuseNamespaces(source, stripped.code);
  const inSource = (offset: number): Position =>
    mapBack(stripped.map, positionAt(stripped.code, offset));
  const linked = link(stripped.code, parseModule(stripped.code, inSource), libraries, inSource);

  return {
    code: linked.toString(),
    locate(position) {
      const linkMap = new TraceMap(linked.generateMap({ hires: true }) as SourceMapInput);
      return inSource(offsetOfEnginePosition(stripped.code, mapBack(linkMap, position)));
    },
  };
}

function stripTypes(source: string): { code: string; map: TraceMap } {
  try {
    const { code, sourceMap } = transform(source, {
      transforms: ['typescript'],
      disableESTransforms: true,
      filePath: 'snippet.ts',
      sourceMapOptions: { compiledFilename: 'snippet.js' },
    });
    return { code, map: new TraceMap(sourceMap as SourceMapInput) };
  } catch (error) {
    throw syntaxError(error, (offset) => positionAt(source, offset));
  }
}

/** Engines give no position for a module that does not parse, so it is parsed here first. */
function parseModule(code: string, inSource: (offset: number) => Position): Program {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (error) {
    throw syntaxError(error, inSource);
  }
}

function syntaxError(error: unknown, positionOf: (offset: number) => Position): unknown {
  if (!(error instanceof Error && 'pos' in error && typeof error.pos === 'number')) return error;
  const message = error.message.replace(/^Error transforming \S+ | \(\d+:\d+\)$/g, '');
  return new SnippetError('SyntaxError', explainSyntaxError(message), positionOf(error.pos));
}

/** Neither step moves code to another line, so a position with no mapping keeps its line. */
function mapBack(map: TraceMap, { line, column }: Position): Position {
  const needle = { line, column: column - 1 };
  const found =
    originalPositionFor(map, needle).column ??
    originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND }).column;
  return { line, column: (found ?? 0) + 1 };
}
