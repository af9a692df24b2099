/**
 * Rewrites a file into the body of a function, because the engine's own modules can run only once,
 * and only asynchronously. No name is changed and no code moves to another line, so the engine's
 * messages and stacks still fit the source.
 */
import type { AnyNode, ExportDefaultDeclaration, Identifier, Literal, Program } from 'acorn';
import { simple as walk } from 'acorn-walk';
import MagicString from 'magic-string';
import { boundNames, declaredNames } from './survey.ts';

/** The parameter through which linked code reaches its `ModuleHooks`. */
export const hooksName = 'stdlabModule';
const defaultName = 'stdlabDefault';

/** Reads an export of another module. With no name, it gives the whole namespace. */
type ReadExport = (name?: string) => unknown;

/** What linked code calls. */
export interface ModuleHooks {
  readonly meta: object;
  import(specifier: unknown): Promise<unknown>;
  /** Names the module's exports, each with a function that reads it. */
  exports(readers: Record<string, () => unknown>): void;
  /** Tells importers that these exports may have new values, and returns `result`. */
  changed(names: string[], result?: unknown): unknown;
  /** Calls `bind` once an import is loaded, and again whenever its exports change. */
  follow(importIndex: number, bind: (read: ReadExport) => void): void;
  /** Passes on every export of an import but its default. */
  exportAll(importIndex: number): void;
  /** Keeps the run open for a promise that the top level starts and does not await. */
  started(value: unknown): void;
  /** Returns `value`, remembering where it was thrown, since only an `Error` knows that itself. */
  thrown(offset: number, value: unknown): unknown;
  /** Throws if the process has ended, so that no `catch` can bring it back to life. */
  caught(): void;
}

/** An `import`, or an `export … from`. Offsets count in the code before it is linked. */
export interface StaticImport {
  readonly specifier: string;
  readonly offset: number;
  /** The exports that it needs. */
  readonly names: { readonly name: string; readonly offset: number }[];
}

export interface Linked {
  readonly body: MagicString;
  /** Declares the imported names and the exports. It runs before the imported files do. */
  readonly prologue: string;
  readonly imports: StaticImport[];
}

/** The names under which each variable is exported. */
type Exported = Map<string, string[]>;

const quote = JSON.stringify;
const nameOf = (node: Identifier | Literal): string =>
  node.type === 'Identifier' ? node.name : String(node.value);

export function link(code: string, program: Program, usesNode: boolean): Linked {
  const body = new MagicString(code);
  if (code.startsWith('#!')) body.update(0, 2, '//');
  const exported = exportedLocals(program);
  // Inner expressions are wrapped first, and then the statements around them.
  hookExpressions(body, program, exported);
  if (usesNode) hookCatches(body, program);
  // Node waits for no promise, only for the work behind one.
  if (!usesNode) hookLooseCalls(body, program);
  const { imports, bindings } = takeImports(body, program, exported);
  takeExports(body, program, exported);
  const readers = [...exported].flatMap(([local, names]) =>
    names.map((name) => `[${quote(name)}]: () => ${local}`),
  );
  const prologue = `${hooksName}.exports({ ${readers.join(', ')} }); ${bindings.join(' ')}`;
  return { body, prologue, imports };
}

/** The variable behind each export. One that is only passed on gets a variable of its own. */
function exportedLocals({ body }: Program): Exported {
  const exported: Exported = new Map();
  const add = (name: string, local: string): unknown =>
    exported.set(local, [...(exported.get(local) ?? []), name]);
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration') {
      add('default', declaredNames(node)[0] ?? defaultName);
    } else if (node.type === 'ExportAllDeclaration' && node.exported) {
      add(nameOf(node.exported), passedOnName(node));
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of declaredNames(node)) add(name, name);
      for (const part of node.specifiers) {
        add(nameOf(part.exported), node.source ? passedOnName(part) : nameOf(part.local));
      }
    }
  }
  return exported;
}

function passedOnName({ start }: AnyNode): string {
  return `stdlabExport${start}`;
}

/** The start of a call to `changed` for whichever of `locals` are exported, if any is. */
function startOfChanged(exported: Exported, locals: string[]): string | undefined {
  const names = locals.flatMap((local) => exported.get(local) ?? []);
  return names.length > 0 ? `${hooksName}.changed(${quote(names)}` : undefined;
}

function hookExpressions(body: MagicString, program: Program, exported: Exported): void {
  function assigns(node: AnyNode, locals: string[]): void {
    const changed = startOfChanged(exported, locals);
    if (changed) wrap(body, node, `${changed}, (`, '))');
  }

  walk(program, {
    AssignmentExpression: (node) => assigns(node, boundNames(node.left)),
    UpdateExpression: (node) => assigns(node, boundNames(node.argument)),
    ImportExpression: ({ start }) => void body.appendRight(start, `${hooksName}.`),
    MetaProperty({ meta }) {
      if (meta.name === 'import') body.update(meta.start, meta.end, hooksName);
    },
    ThrowStatement({ start, argument }) {
      const callee = argument.type === 'NewExpression' && argument.callee;
      if (callee && callee.type === 'Identifier' && callee.name.endsWith('Error')) return;
      wrap(body, argument, `${hooksName}.thrown(${start}, (`, '))');
    },
  });
}

function hookCatches(body: MagicString, program: Program): void {
  // A function's source may be sent to a worker, where there are no hooks.
  const check = `typeof ${hooksName} === 'object' && ${hooksName}.caught();`;
  walk(program, { CatchClause: (node) => void body.appendLeft(node.body.start + 1, check) });
}

function hookLooseCalls(body: MagicString, program: Program): void {
  for (const statement of program.body) {
    if (statement.type !== 'ExpressionStatement') continue;
    const { expression } = statement;
    const isVoided = expression.type === 'UnaryExpression' && expression.operator === 'void';
    const call = isVoided ? expression.argument : expression;
    if (call.type === 'CallExpression') wrap(body, call, `${hooksName}.started(`, ')');
  }
}

function takeImports(
  body: MagicString,
  program: Program,
  exported: Exported,
): { imports: StaticImport[]; bindings: string[] } {
  const imports: StaticImport[] = [];
  const bindings: string[] = [];
  for (const node of program.body) {
    if (!('source' in node && node.source)) continue;
    const index = imports.length;
    const taken = takenNames(node);
    imports.push({
      specifier: String(node.source.value),
      offset: node.source.start,
      // What is only passed on may be a type, which is gone by now.
      names: taken.flatMap(({ name, start }) =>
        name && node.type === 'ImportDeclaration' ? { name, offset: start } : [],
      ),
    });
    blank(body, node.start, node.end, ';');
    if (node.type === 'ExportAllDeclaration' && !node.exported) {
      bindings.push(`${hooksName}.exportAll(${index});`);
    }
    if (taken.length === 0) continue;
    const locals = taken.map(({ local }) => local);
    const reads = taken.map(({ local, name }) => `${local} = stdlabRead(${quote(name) ?? ''});`);
    const changed = startOfChanged(exported, locals);
    if (changed) reads.push(`${changed});`);
    bindings.push(
      `let ${locals.join(', ')};`,
      `${hooksName}.follow(${index}, (stdlabRead) => { ${reads.join(' ')} });`,
    );
  }
  return { imports, bindings };
}

/** What a statement takes from another module. With no `name`, that is the whole namespace. */
function takenNames(node: AnyNode): { local: string; name?: string; start: number }[] {
  if (node.type === 'ExportAllDeclaration') {
    return node.exported ? [{ local: passedOnName(node), start: node.start }] : [];
  }
  if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') return [];
  return node.specifiers.map((part) => {
    const { start } = part;
    const local = nameOf(part.local);
    if (part.type === 'ExportSpecifier') return { local: passedOnName(part), name: local, start };
    if (part.type === 'ImportSpecifier') return { local, name: nameOf(part.imported), start };
    return { local, name: part.type === 'ImportDefaultSpecifier' ? 'default' : undefined, start };
  });
}

function takeExports(body: MagicString, program: Program, exported: Exported): void {
  for (const node of program.body) {
    if ('source' in node && node.source) continue;
    let locals = declaredNames(node);
    if (node.type === 'ExportDefaultDeclaration' && locals.length === 0) {
      nameDefault(body, node);
      locals = [defaultName];
    } else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
      blank(body, node.start, node.declaration?.start ?? node.end, ';');
    }
    const changed = startOfChanged(exported, locals);
    if (changed) body.appendLeft(node.end, `;${changed});`);
  }
}

/** Goes by way of a property, so that a nameless function or class is called `default`. */
function nameDefault(body: MagicString, { start, declaration }: ExportDefaultDeclaration): void {
  blank(body, start, declaration.start, `;const ${defaultName} = { default: `);
  body.appendLeft(declaration.end, ' }.default');
}

function wrap(body: MagicString, { start, end }: AnyNode, before: string, after: string): void {
  body.prependRight(start, ` ${before}`).appendLeft(end, after);
}

/** Replaces a stretch of code, and keeps its line ends. */
function blank(body: MagicString, start: number, end: number, replacement: string): void {
  body.update(start, end, replacement + body.original.slice(start, end).replace(/./g, ''));
}
