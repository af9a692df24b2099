// Reads the shape of a visitor's TypeScript, without changing it.
import { originalPositionFor, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping';
import { parse, type AnyNode, type Program } from 'acorn';
import { full } from 'acorn-walk';
import { transform } from 'sucrase';
import { boundNames } from '../../worker/modules/survey.ts';
import { positionAt, type Position } from '../../worker/snippet/position.ts';
import { explainSyntaxError, SnippetError } from '../../worker/snippet/snippet-error.ts';

export interface Parsed {
  /** The tree of the code without its types. */
  readonly program: Program;
  /** Where the token at an offset of that tree begins in the source. */
  inSource(offset: number): number;
}

/** Allows `return` at the top level. Throws a `SnippetError` for bad syntax. */
export function parseTypeScript(source: string): Parsed {
  let inSource = (offset: number): number => offset;
  try {
    const { code, sourceMap } = transform(source, {
      transforms: ['typescript'],
      disableESTransforms: true,
      keepUnusedImports: true,
      filePath: 'snippet.ts',
      sourceMapOptions: { compiledFilename: 'snippet.js' },
    });
    const map = new TraceMap(sourceMap as SourceMapInput);
    // Removing types moves nothing to another line.
    inSource = (offset) => {
      const { line, column } = positionAt(code, offset);
      const original = originalPositionFor(map, { line, column: column - 1 });
      return offsetAt(source, { line, column: (original.column ?? 0) + 1 });
    };
    const options = { sourceType: 'module', allowReturnOutsideFunction: true } as const;
    return { program: parse(code, { ecmaVersion: 'latest', ...options }), inSource };
  } catch (error) {
    if (!(error instanceof Error && 'pos' in error && typeof error.pos === 'number')) throw error;
    const message = error.message.replace(/^Error transforming \S+ | \(\d+:\d+\)$/g, '');
    const position = positionAt(source, inSource(error.pos));
    throw new SnippetError('SyntaxError', explainSyntaxError(message), position);
  }
}

/** What can't be parsed, such as the text of a built-in, counts as an empty program. */
export function programOf(source: string): Program {
  try {
    return parseTypeScript(source).program;
  } catch {
    return programOf('');
  }
}

/** A statement without its `export`. */
export function unexported(node: AnyNode): AnyNode {
  const isExport =
    node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  return (isExport && node.declaration) || node;
}

/** A node and everything in it, the inner ones first. */
export function nodesIn(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  full(root, (node) => nodes.push(node));
  return nodes;
}

/** Every name that a node reads, writes or declares. */
export function namesIn(root: AnyNode): string[] {
  return nodesIn(root).flatMap((node) => (node.type === 'Identifier' ? node.name : []));
}

/** The variables and parameters that are declared anywhere in a node. */
export function localsIn(root: AnyNode): string[] {
  return nodesIn(root).flatMap((node) => {
    if ('params' in node) return node.params.flatMap(boundNames);
    return node.type === 'VariableDeclarator' ? boundNames(node.id) : [];
  });
}

/** The reverse of `positionAt`. */
export function offsetAt(text: string, { line, column }: Position): number {
  return text.split('\n', line - 1).reduce((sum, before) => sum + before.length + 1, column - 1);
}
