import ts from 'typescript';
import { libraryNames } from '../../build/libraries.ts';
import { fromRoot } from '../../build/paths.ts';

/** A public name of a library, or a member of one, with its doc comment. */
export interface ApiEntry {
  readonly name: string;
  readonly kind: 'class' | 'function' | 'constant' | 'type' | 'member';
  readonly signature: string;
  readonly description: string;
  readonly tags: { name: string; text: string }[];
  readonly members: ApiEntry[];
  /** The other libraries that export something else under this name. */
  readonly namesakes?: string[];
}

const printer = ts.createPrinter({ removeComments: true });

/** The exports of each library, read from its built declarations. */
export function readApi(): Map<string, ApiEntry[]> {
  const entryFile = (name: string): string => fromRoot('dist/lib', name, 'index.d.ts');
  const program = ts.createProgram(libraryNames.map(entryFile), {
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const exportsOf = (library: string): Map<string, ts.Symbol> => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(entryFile(library))!)!;
    const resolve = (symbol: ts.Symbol): ts.Symbol =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return new Map(checker.getExportsOfModule(module).map((each) => [each.name, resolve(each)]));
  };
  const exports = new Map(libraryNames.map((library) => [library, exportsOf(library)]));
  const read = ([name, symbol]: [string, ts.Symbol]): ApiEntry => ({
    ...readExport(name, symbol, checker),
    namesakes: libraryNames.filter((other) => (exports.get(other)!.get(name) ?? symbol) !== symbol),
  });
  return new Map([...exports].map(([library, symbols]) => [library, [...symbols].map(read)]));
}

function readExport(exported: string, symbol: ts.Symbol, checker: ts.TypeChecker): ApiEntry {
  const [declaration] = symbol.declarations!;
  const entry = { ...readSymbol(symbol, checker), name: exported };
  if (!ts.isClassDeclaration(declaration) && !ts.isInterfaceDeclaration(declaration)) return entry;

  const members = membersOf(symbol, checker).map((member) => readSymbol(member, checker));
  const typeParameters = declaration.typeParameters?.map(print).join(', ');
  const name = typeParameters ? `${entry.name}<${typeParameters}>` : entry.name;
  const keyword = entry.kind === 'class' ? 'class' : 'interface';
  return { ...entry, signature: `${keyword} ${name}`, members };
}

/** With inherited ones, since a class may be built from layers that are not exported. */
function membersOf(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol[] {
  const constructor = symbol.members?.get(ts.InternalSymbolName.Constructor);
  return [
    ...(constructor ? [constructor] : []),
    ...(symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol).getProperties() : []),
    ...checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
  ].filter(isOursAndPublic);
}

function isOursAndPublic(member: ts.Symbol): boolean {
  const [declaration] = member.declarations ?? [];
  if (!declaration || member.name.startsWith('#')) return false;
  const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
  return (
    !(ts.getCombinedModifierFlags(declaration) & hidden) &&
    !ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === 'internal') &&
    !declaration.getSourceFile().fileName.includes('/node_modules/typescript/')
  );
}

function readSymbol(symbol: ts.Symbol, checker: ts.TypeChecker): ApiEntry {
  const declarations = symbol.declarations!;
  const kind = kindOf(declarations[0]);
  const signature = declarations.map(print).join('\n');
  return {
    name: ts.getNameOfDeclaration(declarations[0])?.getText() ?? 'constructor',
    kind,
    signature: kind === 'constant' ? `const ${signature}` : signature,
    description: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    tags: symbol
      .getJsDocTags(checker)
      .map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) })),
    members: [],
  };
}

function kindOf(declaration: ts.Declaration): ApiEntry['kind'] {
  if (ts.isClassDeclaration(declaration)) return 'class';
  if (ts.isFunctionDeclaration(declaration)) return 'function';
  if (ts.isVariableDeclaration(declaration)) return 'constant';
  const isType = ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
  return isType ? 'type' : 'member';
}

function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(?:export )?(?:declare )?|import\("[^"]+"\)\.|;$/g, '')
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2));
}
