import type { AnyNode, Expression, Pattern, Program, SpreadElement } from 'acorn';
import { ancestor as walk } from 'acorn-walk';

/** What a file's syntax says about how to run it. */
export interface Survey {
  /** It has `import`, `export`, `import.meta` or a top-level `await`. */
  isModule: boolean;
  hasTopLevelAwait: boolean;
  /** It uses something that only Node has, or imports by a name that is not known beforehand. */
  mayNeedNode: boolean;
  /** It looks likely to use `/tmp`. */
  mentionsTmp: boolean;
  /** Every specifier that it is known to import or require, at once or later. */
  specifiers: string[];
}

/** The globals that Node has and a worker lacks. */
const nodeGlobals = new Set([
  ...['require', 'module', 'exports', '__filename', '__dirname'],
  ...['process', 'Buffer', 'global', 'setImmediate', 'clearImmediate'],
]);

/** `words` are the program's names and strings, and nothing from its comments. */
export function survey(program: Program, words: string[]): Survey {
  const found: Survey = {
    isModule: program.body.some(({ type }) => /^(Import|Export)/.test(type)),
    hasTopLevelAwait: false,
    // Only Node's timers have this method.
    mayNeedNode: words.includes('unref'),
    mentionsTmp: words.some((word) => /^(tmpdir$|\/tmp(\/|$))/.test(word)),
    specifiers: [],
  };
  const declared = new Set(program.body.flatMap(declaredNames));

  function awaits(ancestors: AnyNode[]): void {
    if (ancestors.some(({ type }) => type.includes('Function'))) return;
    found.isModule = found.hasTopLevelAwait = true;
  }

  function imports(source: Expression | SpreadElement | null | undefined): void {
    if (source?.type === 'Literal') found.specifiers.push(String(source.value));
    else if (source) found.mayNeedNode = true;
  }

  walk(program, {
    ImportDeclaration: ({ source }) => imports(source),
    ImportExpression: ({ source }) => imports(source),
    ExportAllDeclaration: ({ source }) => imports(source),
    ExportNamedDeclaration: ({ source }) => imports(source),
    CallExpression({ callee, arguments: [source] }) {
      if (callee.type === 'Identifier' && callee.name === 'require') imports(source);
    },
    MetaProperty({ meta }) {
      found.isModule ||= meta.name === 'import';
    },
    AwaitExpression: (_node, _state, ancestors) => awaits(ancestors as AnyNode[]),
    ForOfStatement(node, _state, ancestors) {
      if (node.await) awaits(ancestors as AnyNode[]);
    },
    VariableDeclaration({ kind }, _state, ancestors) {
      if (kind === 'await using') awaits(ancestors as AnyNode[]);
    },
    Identifier({ name }) {
      found.mayNeedNode ||= nodeGlobals.has(name) && !declared.has(name);
    },
  });
  return found;
}

/** The names that a top-level statement declares. */
export function declaredNames(node: AnyNode): string[] {
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => boundNames(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return node.id ? [node.id.name] : [];
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name);
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return node.declaration ? declaredNames(node.declaration) : [];
    default:
      return [];
  }
}

/** The variables that a declaration or an assignment gives a value. */
export function boundNames(target: Pattern | Expression | null): string[] {
  switch (target?.type) {
    case 'Identifier':
      return [target.name];
    case 'ArrayPattern':
      return target.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return target.properties.flatMap((part) =>
        boundNames(part.type === 'Property' ? part.value : part),
      );
    case 'AssignmentPattern':
      return boundNames(target.left);
    case 'RestElement':
      return boundNames(target.argument);
    default:
      return [];
  }
}
