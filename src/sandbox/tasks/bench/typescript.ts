// Reads the shape of a visitor's TypeScript, without changing it.
import { originalPositionFor, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping';
import { parse, type AnyNode, type Program } from 'acorn';
import { transform } from 'sucrase';
import { positionAt } from '../../worker/snippet/position.ts';
import { SnippetError } from '../../worker/snippet/snippet-error.ts';
import { explainSyntaxError } from '../../worker/snippet/unsupported.ts';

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
      const lineStart = source
        .split('\n', line - 1)
        .reduce((sum, text) => sum + text.length + 1, 0);
      return lineStart + (originalPositionFor(map, { line, column: column - 1 }).column ?? 0);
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

/** A statement without its `export`. */
export function unexported(node: AnyNode): AnyNode {
  const isExport =
    node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  return (isExport && node.declaration) || node;
}

/** The names that a statement, or a pattern, declares. */
export function namesDeclaredBy(statement: AnyNode): string[] {
  const node = unexported(statement);
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return node.id ? [node.id.name] : [];
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name);
    default:
      return [];
  }
}

function namesBoundBy(pattern: AnyNode | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesBoundBy);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesBoundBy);
    case 'Property':
      return namesBoundBy(pattern.value);
    case 'RestElement':
      return namesBoundBy(pattern.argument);
    case 'AssignmentPattern':
      return namesBoundBy(pattern.left);
    default:
      return [];
  }
}
