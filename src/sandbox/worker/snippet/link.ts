import type { Identifier, ImportDeclaration, Literal, Program } from 'acorn';
import { simple as walk } from 'acorn-walk';
import MagicString from 'magic-string';
import type { Position } from './position.ts';
import { SnippetError } from './snippet-error.ts';

/** The modules that a snippet can import, by specifier. */
export type Libraries = ReadonlyMap<string, { readonly url: string; readonly names: string[] }>;

/** The global through which linked code reaches `SnippetHooks`. */
export const hooksName = 'stdlabSnippet';

export interface SnippetHooks {
  import(specifier: unknown): Promise<unknown>;
  /** Keeps the run open for a promise that the top level starts and does not await. */
  started(value: unknown): void;
  /** Returns `value`, remembering where it was thrown, since only an `Error` knows that itself. */
  thrown(line: number, column: number, value: unknown): unknown;
}

export function unknownModuleMessage(specifier: unknown, libraries: Libraries): string {
  const known = [...libraries.keys()].join(', ');
  return `Cannot import "${String(specifier)}". The sandbox has no network, and offers: ${known}.`;
}

/** Points a snippet's imports at our libraries, and marks where it throws or starts loose work. */
export function link(
  code: string,
  program: Program,
  libraries: Libraries,
  inSource: (offset: number) => Position,
): MagicString {
  const linked = new MagicString(code);

  function linkSource(source: Literal, imported: (Identifier | Literal)[]): void {
    const library = libraries.get(String(source.value));
    if (!library) {
      const message = unknownModuleMessage(source.value, libraries);
      throw new SnippetError('ImportError', message, inSource(source.start));
    }
    for (const node of imported) {
      const name = node.type === 'Identifier' ? node.name : String(node.value);
      if (library.names.includes(name)) continue;
      const message = `${source.value} has no export named "${name}".`;
      throw new SnippetError('ImportError', message, inSource(node.start));
    }
    linked.update(source.start, source.end, JSON.stringify(library.url));
  }

  walk(program, {
    ImportDeclaration: (node) => linkSource(node.source, importedNames(node)),
    ExportAllDeclaration: (node) => linkSource(node.source, []),
    ExportNamedDeclaration({ source, specifiers }) {
      const names = specifiers.map(({ local }) => local);
      if (source) linkSource(source, names);
    },
    ImportExpression({ start }) {
      linked.appendRight(start, `${hooksName}.`);
    },
    ThrowStatement({ start, argument }) {
      if (argument.type === 'NewExpression' && /^new \w*Error\b/.test(code.slice(argument.start))) {
        return;
      }
      const { line, column } = inSource(start);
      linked.prependRight(argument.start, ` ${hooksName}.thrown(${line}, ${column}, (`);
      linked.appendLeft(argument.end, '))');
    },
  });
  for (const statement of program.body) {
    if (statement.type !== 'ExpressionStatement') continue;
    const { expression } = statement;
    const call =
      expression.type === 'UnaryExpression' && expression.operator === 'void'
        ? expression.argument
        : expression;
    if (call.type !== 'CallExpression') continue;
    linked.prependRight(call.start, ` ${hooksName}.started(`);
    linked.appendLeft(call.end, ')');
  }
  return linked;
}

function importedNames({ specifiers }: ImportDeclaration): (Identifier | Literal)[] {
  return specifiers.flatMap((specifier) => {
    if (specifier.type === 'ImportSpecifier') return [specifier.imported];
    if (specifier.type === 'ImportNamespaceSpecifier') return [];
    return [{ ...specifier.local, name: 'default' }];
  });
}
